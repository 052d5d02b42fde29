// A file, a pipe or standard input as a source of blocks.
import { closeSync, openSync, readSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { BLOCK_BYTES, type Blocks, type Decoder, inBlocks, type Source } from '../source/source.js';
import { fileError, statOf } from './system.js';

/** Then timers and signals get their turn. */
const BLOCKS_IN_A_TURN = 16;

/** A pipe may keep a read waiting, so it is read off this thread. */
async function* pipeBlocks(path: string): Blocks {
  const file = await open(path);
  try {
    const block = Buffer.allocUnsafe(BLOCK_BYTES);
    for (;;) {
      const { bytesRead } = await file.read(block, 0, BLOCK_BYTES, null);
      if (bytesRead === 0) return;
      yield block.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

/** On this thread, a block lands in the cache of the core that will hash it, and no thread has to be woken. */
async function* fileBlocks(path: string): Blocks {
  const file = openSync(path, 'r');
  try {
    const block = Buffer.allocUnsafe(BLOCK_BYTES);
    for (let count = 1, length = readSync(file, block); length > 0; count++, length = readSync(file, block)) {
      yield block.subarray(0, length);
      if (count % BLOCKS_IN_A_TURN === 0) await new Promise(setImmediate);
    }
  } finally {
    closeSync(file);
  }
}

const decoderOf: Decoder = ({ buffer, byteOffset, length }) => {
  const bytes = Buffer.from(buffer, byteOffset, length);
  return (start, end) => bytes.toString('utf8', start, end);
};

/** Opens a file, or standard input for `-`. */
export function openSource(path: string): Source {
  const name = path === '-' ? 'standard input' : path;
  async function* blocks(size?: number): Blocks {
    try {
      const read = size === undefined ? pipeBlocks : fileBlocks;
      for await (const block of path === '-' ? (process.stdin as Blocks) : read(path)) yield* inBlocks(block);
    } catch (error) {
      throw fileError('read', name, error);
    }
  }
  try {
    const stats = statOf(path === '-' ? 0 : path);
    // Node would present a directory on standard input as an empty stream; a read gives the system's error.
    if (path === '-' && stats.isDirectory()) readSync(0, Buffer.alloc(1));
    const size = stats.isFile() ? Number(stats.size) : undefined;
    const reread = path !== '-' && stats.isFile() ? (): Blocks => blocks(size) : undefined;
    return { name, size, blocks: blocks(size), reread, decoderOf };
  } catch (error) {
    throw fileError('read', name, error);
  }
}
