// The bytes of a file, a pipe or a `Blob`, as a stream of blocks.
import { MerkleError } from '@x/hash';
import { joinBytes } from '@x/hash/internal';

/** The most that one read brings: small enough for a block and its digests to stay in cache. */
export const BLOCK_BYTES: number = 256 * 1024;
export const MAX_WHOLE_BYTES: number = 128 * 2 ** 20;

/** A block may be overwritten once the next is asked for. */
export type Blocks = AsyncIterable<Uint8Array>;

/** Returns what decodes a part of these bytes as UTF-8, with U+FFFD for what is not. */
export type Decoder = (bytes: Uint8Array) => (start: number, end: number) => string;

export interface Source {
  /** What messages call it. */
  name: string;
  /** Unknown for a pipe. */
  size?: number;
  blocks: Blocks;
  /** The same bytes again, unless they come from a pipe. */
  reread?(): Blocks;
  /** Where the platform has a quicker way than `TextDecoder` for a short line. */
  decoderOf?: Decoder;
}

/** The same bytes, in pieces of at most a block. */
export function* inBlocks(bytes: Uint8Array): Iterable<Uint8Array> {
  for (let at = 0; at < bytes.length; at += BLOCK_BYTES) yield bytes.subarray(at, at + BLOCK_BYTES);
}

/** The first `length` bytes or all that there are, and blocks that still begin with them. */
export async function peek(unread: Blocks, length: number): Promise<[Uint8Array, Blocks]> {
  const rest = unread[Symbol.asyncIterator]();
  const held: Uint8Array[] = [];
  for (let heldBytes = 0; heldBytes < length; ) {
    const next = await rest.next();
    if (next.done) break;
    held.push(new Uint8Array(next.value));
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
  return [joinBytes(held).subarray(0, length), blocks()];
}

/** `remedy` ends the message for a source that is too large. */
export function pastLimit(name: string, limit: number, remedy: string): MerkleError {
  return new MerkleError('too-large', `${name} is past the limit of ${limit / 2 ** 20} MiB: ${remedy}.`, {
    details: { limit },
  });
}

export async function readAll(
  { name, size = 0, blocks }: Source,
  remedy: string,
  limit: number = MAX_WHOLE_BYTES,
): Promise<Uint8Array> {
  if (size > limit) throw pastLimit(name, limit, remedy);
  const pieces: Uint8Array[] = [];
  let length = 0;
  for await (const block of blocks) {
    length += block.length;
    if (length > limit) throw pastLimit(name, limit, remedy);
    pieces.push(new Uint8Array(block));
  }
  return joinBytes(pieces);
}
