// Inputs that look random and are the same in every process.

export const VALUE_SIZE = 32;
export const IOTA_SEED = 'BENCH'.padEnd(81, '9');

function xorshift(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return (): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
}

/** `count` values of `VALUE_SIZE` bytes, end to end. */
export function flatValues(count: number): Buffer {
  const next = xorshift(count);
  const words = new Uint32Array((count * VALUE_SIZE) / 4);
  for (let at = 0; at < words.length; at++) words[at] = next();
  return Buffer.from(words.buffer);
}

/** `count` different indices below `size`. */
export function scatteredIndices(count: number, size: number): number[] {
  const next = xorshift(size + count);
  const indices = new Set<number>();
  while (indices.size < count) indices.add(Math.floor((next() / 2 ** 32) * size));
  return [...indices];
}

/** The same values as `flatValues`, one buffer for each. */
export function separateValues(count: number): Buffer[] {
  const data = flatValues(count);
  return Array.from({ length: count }, (_, at) => data.subarray(at * VALUE_SIZE, (at + 1) * VALUE_SIZE));
}

/** A seed of the one length that noble's Falcon takes. */
export function falconSeed(number: number): Uint8Array {
  const next = xorshift(number + 1);
  return new Uint8Array(Uint32Array.from({ length: 12 }, next).buffer);
}
