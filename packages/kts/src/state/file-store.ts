import { type BigIntStats, closeSync, constants, fstatSync, openSync, readFileSync, type Stats } from 'node:fs';
import { lstat, open, readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { MerkleError } from '@x/hash';
import { describeValue } from '@x/hash/internal';
import { isDraftName } from './files/draft.js';
import { anchored } from './files/real-path.js';
import { replaceFileIf } from './files/replace-if.js';
import { hasCode, unlessMissing } from './files/system-errors.js';
import { checkSwap, type StateStore, sameState } from './store.js';

const OWNER_ONLY = 0o600;
const MAX_STATE_SIZE = 0x1000_0000;
/** Opening a named pipe would otherwise wait for a writer. */
const READ_WITHOUT_WAITING = constants.O_RDONLY | constants.O_NONBLOCK;

/** Keeps the state in one file on a local disk, which any number of processes may share. */
export function fileStore(path: string): StateStore {
  if (typeof path !== 'string' || path === '' || path.includes('\0')) {
    throw new MerkleError('invalid-path', `A path is a string, not empty and without NUL. Got ${describeValue(path)}.`);
  }
  // Fixed now, so that a later chdir does not move the store.
  const absolute = anchored(process.cwd(), path);
  return {
    load: async () => (await readState(absolute))?.state,
    loadSync: () => readStateSync(absolute),
    async swap(expected: Uint8Array | undefined, next: Uint8Array): Promise<boolean> {
      checkSwap(expected, next);
      checkSize(absolute, next.length);
      const wanted = expected && new Uint8Array(expected);
      const replacement = new Uint8Array(next);
      try {
        return await replaceFileIf(absolute, replacement, (file) => holds(file, wanted), { mode: OWNER_ONLY });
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
    const draft = await draftLinkedTo(file).catch(() => undefined);
    const remedy = draft
      ? `Remove ${JSON.stringify(draft)}, a temporary file that was left when the key was made`
      : 'Remove them, or use symbolic links';
    const message = `${JSON.stringify(file)} has other hard links, which would keep the used index. ${remedy}.`;
    throw new MerkleError('unsafe-store', message, { details: { draft } });
  }
  return same;
}

/** A new file is linked to its name before its draft is removed, so a kill between the two leaves both. */
async function draftLinkedTo(file: string): Promise<string | undefined> {
  const { ino } = await lstat(file, { bigint: true });
  for (const name of (await readdir(dirname(file))).filter(isDraftName)) {
    const draft = join(dirname(file), name);
    if ((await unlessMissing(lstat(draft, { bigint: true })))?.ino === ino) return draft;
  }
  return undefined;
}

async function readState(file: string): Promise<{ state: Uint8Array; links: number } | undefined> {
  const handle = await unlessMissing(open(file, READ_WITHOUT_WAITING));
  if (!handle) return undefined;
  try {
    const stats = await handle.stat();
    checkFile(file, stats);
    return { state: takeBytes(await handle.readFile()), links: stats.nlink };
  } finally {
    await handle.close();
  }
}

function readStateSync(file: string): Uint8Array | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, READ_WITHOUT_WAITING);
    checkFile(file, fstatSync(descriptor, { bigint: true }));
    return takeBytes(readFileSync(descriptor));
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return undefined;
    throw error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A small Buffer shares its memory with others, so the secret moves out of it. */
function takeBytes(contents: Buffer): Uint8Array {
  const state = new Uint8Array(contents);
  contents.fill(0);
  return state;
}

function checkFile(file: string, stats: Stats | BigIntStats): void {
  if (!stats.isFile()) {
    throw new MerkleError('invalid-path', `${JSON.stringify(file)} is not a regular file. Name the key's file.`, {
      details: { path: file },
    });
  }
  checkSize(file, Number(stats.size));
}

function checkSize(file: string, size: number): void {
  if (size > MAX_STATE_SIZE) {
    throw new MerkleError(
      'state-too-large',
      `${JSON.stringify(file)}: a state is at most 256 MiB, not ${size} bytes.`,
      { details: { path: file, size, limit: 2 ** 28 } },
    );
  }
}
