// Messages that come in pieces.
import { type HashStream, MerkleError } from '@x/hash';
import { describeValue, isBytes } from '@x/hash/internal';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export function isChunks(message: unknown): message is Chunks {
  if (typeof message !== 'object' || message === null || ArrayBuffer.isView(message)) return false;
  if (Array.isArray(message)) return message.every(isBytes);
  return Symbol.asyncIterator in message || Symbol.iterator in message;
}

/** A Node stream that fails before it is read would end the process. With a listener, reading it throws instead. */
export function holdErrors(chunks: Chunks): void {
  (chunks as { on?(event: 'error', listener: () => void): void }).on?.('error', () => {});
}

/** For chunks that will not be read: a file would otherwise stay open for each bad signature. */
export function abandon(chunks: Chunks): void {
  const source = chunks as { on?: unknown; close?(): void };
  // Not Node's destroy(), which would also cut off the answer to an HTTP request.
  if (source.on) source.close?.();
  else if (chunks instanceof ReadableStream) chunks.cancel().catch(() => {});
}

/** Each chunk is hashed before the next is asked for, so a source may use one buffer for all. */
export async function digestChunks(hash: HashStream, chunks: Chunks, signal?: AbortSignal): Promise<Uint8Array> {
  for await (const chunk of chunks) {
    signal?.throwIfAborted();
    // Text that a stream has decoded need not give its bytes back.
    if (!isBytes(chunk)) {
      throw new MerkleError('invalid-input', `A message's chunks are Uint8Arrays, not ${describeValue(chunk)}.`);
    }
    hash.update(chunk);
  }
  return hash.digest();
}
