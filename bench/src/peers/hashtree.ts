// @chainsafe/hashtree: SHA-256 of 64-byte messages in assembly, the fastest that JavaScript can call.
import type { Work } from '../suite.js';

const MESSAGES_PER_CALL = 4096;

/** That many compressions, in buffers that stay in cache. Each of its messages takes two. */
export async function bareCompressions(count: number, answer: string): Promise<Work> {
  const { hashInto } = await import('@chainsafe/hashtree');
  const [input, output] = [new Uint8Array(64 * MESSAGES_PER_CALL), new Uint8Array(32 * MESSAGES_PER_CALL)];
  return () => {
    for (let done = 0; done < count; done += 2 * MESSAGES_PER_CALL) hashInto(input, output);
    return { answer };
  };
}

/** As the hash of another library's pairs. It beats `node:crypto`, but takes nothing other than 64 bytes. */
export async function hashtreeOfPairs(): Promise<(pair: Uint8Array) => Buffer> {
  const { hashInto } = await import('@chainsafe/hashtree');
  return (pair) => {
    const digest = Buffer.allocUnsafe(32);
    hashInto(pair, digest);
    return digest;
  };
}
