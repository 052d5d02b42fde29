import { type FileHandle, open } from 'node:fs/promises';
import { replaceFileIf } from '../state/files/replace-if.js';
import { decodeTree, encodeTree, HEADER_BYTES, readHeader } from './tree-format.js';
import type { IotaTree } from './types.js';

/** One read takes less than 2 GiB, and a tree can be longer. */
const MOST_READ_BYTES = 2 ** 30;

async function readStart(file: FileHandle, length: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(length);
  let at = 0;
  while (at < length) {
    const { bytesRead } = await file.read(bytes, at, Math.min(length - at, MOST_READ_BYTES), at);
    if (bytesRead === 0) break;
    at += bytesRead;
  }
  return bytes.subarray(0, at);
}

/** Writes the tree in iota.go's format. After a crash, the path holds the old file or the new one, whole. */
export async function storeTreeFile(path: string, tree: IotaTree): Promise<void> {
  // Unlike a plain replacement, this clears away the draft of a writer that crashed, which can be gigabytes.
  await replaceFileIf(path, encodeTree(tree), async () => true, { mode: 0o644, allowUnflushed: true });
}

/** Reads and checks a tree file, as `decodeTree` does. What follows the tree is never read. */
export async function loadTreeFile(path: string): Promise<IotaTree> {
  const file = await open(path);
  try {
    const { length } = readHeader(await readStart(file, HEADER_BYTES), (await file.stat()).size);
    return decodeTree(await readStart(file, length));
  } finally {
    await file.close();
  }
}
