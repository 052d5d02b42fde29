import { closeSync, openSync, readSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { MerkleError } from '@x/hash';
import { fileError } from './file-error.js';
import { statOf } from './stat.js';

/** The most that one read brings: small enough for a block and its digests to stay in cache. */
export const BLOCK_BYTES = 256 * 1024;
export const MAX_VALUE_BYTES = 16 * 2 ** 20;
/** Of a key, a receipt or a checkpoint as text. The largest note fits, in UTF-16 and with CRLF. */
export const MAX_SHORT_TEXT_BYTES = 4 * 2 ** 20;
const MAX_WHOLE_BYTES = 128 * 2 ** 20;
/** Then timers and signals get their turn. */
const BLOCKS_IN_A_TURN = 16;

/** A block may be overwritten once the next is asked for. */
export type Blocks = AsyncIterable<Buffer>;

export interface Source {
  /** What messages call it. */
  name: string;
  /** Unknown for a pipe. */
  size?: number;
  blocks: Blocks;
  /** The same bytes again, where they are those of a named file. */
  reread?(): Blocks;
}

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

/** Opens a file, or standard input for `-`. */
export function openSource(path: string, onRead?: (done: number, total?: number) => void): Source {
  const name = path === '-' ? 'standard input' : path;
  async function* blocks(size?: number, report?: typeof onRead): Blocks {
    let done = 0;
    try {
      const read = size === undefined ? pipeBlocks : fileBlocks;
      for await (const block of path === '-' ? (process.stdin as Blocks) : read(path)) {
        for (let at = 0; at < block.length; at += BLOCK_BYTES) yield block.subarray(at, at + BLOCK_BYTES);
        done += block.length;
        report?.(done, size);
      }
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
    return { name, size, blocks: blocks(size, onRead), reread };
  } catch (error) {
    throw fileError('read', name, error);
  }
}

/** The first `length` bytes or all that there are, and a source that still begins with them. */
export async function peek(source: Source, length: number): Promise<[Buffer, Source]> {
  const rest = source.blocks[Symbol.asyncIterator]();
  const held: Buffer[] = [];
  for (let heldBytes = 0; heldBytes < length; ) {
    const next = await rest.next();
    if (next.done) break;
    held.push(Buffer.from(next.value));
    heldBytes += next.value.length;
  }
  async function* blocks(): Blocks {
    try {
      yield* held;
      yield* { [Symbol.asyncIterator]: () => rest };
    } finally {
      await rest.return?.();
    }
  }
  return [Buffer.concat(held).subarray(0, length), { ...source, blocks: blocks() }];
}

export interface Content {
  name: string;
  bytes: Buffer;
}

/** `remedy` ends the message for a source that is too large. */
export function pastLimit(name: string, limit: number, remedy: string): MerkleError {
  return new MerkleError('too-large', `${name} is past the limit of ${limit / 2 ** 20} MiB: ${remedy}.`);
}

export async function readAll(
  { name, size = 0, blocks }: Source,
  remedy: string,
  limit: number = MAX_WHOLE_BYTES,
): Promise<Buffer> {
  const tooLarge = pastLimit(name, limit, remedy);
  if (size > limit) throw tooLarge;
  const pieces: Buffer[] = [];
  let length = 0;
  for await (const block of blocks) {
    length += block.length;
    if (length > limit) throw tooLarge;
    pieces.push(Buffer.from(block));
  }
  return Buffer.concat(pieces);
}

/** All of a file, or of standard input. */
export async function readWhole(path: string, remedy: string, limit?: number): Promise<Content> {
  const source = openSource(path);
  return { name: source.name, bytes: await readAll(source, remedy, limit) };
}
