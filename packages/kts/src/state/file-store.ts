import { constants } from 'node:fs';
import { open } from 'node:fs/promises';
import { MerkleError } from '@x/hash';
import { describeValue } from '@x/hash/internal';
import { anchored, replaceFileIf, unlessMissing } from './durable-file.js';
import { checkSwap, type StateStore, sameState } from './store.js';

const OWNER_ONLY = 0o600;
const MAX_STATE_SIZE = 0x1000_0000;

/** Keeps the state in one file on a local disk, which any number of processes may share. */
export function fileStore(path: string): StateStore {
  if (typeof path !== 'string' || path === '' || path.includes('\0')) {
    throw new MerkleError('invalid-path', `A path is a string, not empty and without NUL. Got ${describeValue(path)}.`);
  }
  // Fixed now, so that a later chdir does not move the store.
  const absolute = anchored(process.cwd(), path);
  return {
    load: async () => (await readState(absolute))?.state,
    async swap(expected: Uint8Array | undefined, next: Uint8Array): Promise<boolean> {
      checkSwap(expected, next);
      checkSize(absolute, next.length);
      const wanted = expected && new Uint8Array(expected);
      const replacement = new Uint8Array(next);
      try {
        return await replaceFileIf(absolute, replacement, OWNER_ONLY, (file) => holds(file, wanted));
      } finally {
        wanted?.fill(0);
        replacement.fill(0);
      }
    },
  };
}

async function holds(file: string, expected: Uint8Array | undefined): Promise<boolean> {
  const found = await readState(file);
  const same = sameState(found?.state, expected);
  found?.state.fill(0);
  if (same && found && found.links > 1) {
    throw new MerkleError(
      'unsafe-store',
      `${JSON.stringify(file)} has other hard links, which would keep the used index. Remove them, or use symbolic links.`,
    );
  }
  return same;
}

async function readState(file: string): Promise<{ state: Uint8Array; links: number } | undefined> {
  // Opening a named pipe would otherwise wait for a writer.
  const handle = await unlessMissing(open(file, constants.O_RDONLY | constants.O_NONBLOCK));
  if (!handle) return undefined;
  try {
    const stats = await handle.stat();
    if (!stats.isFile()) {
      throw new MerkleError('invalid-path', `${JSON.stringify(file)} is not a regular file. Name the key's file.`);
    }
    checkSize(file, stats.size);
    const contents = await handle.readFile();
    const state = new Uint8Array(contents);
    contents.fill(0);
    return { state, links: stats.nlink };
  } finally {
    await handle.close();
  }
}

function checkSize(file: string, size: number): void {
  if (size > MAX_STATE_SIZE) {
    throw new MerkleError('state-too-large', `${JSON.stringify(file)}: a state is at most 256 MiB, not ${size} bytes.`);
  }
}
