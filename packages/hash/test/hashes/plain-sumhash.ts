// Sumhash512 bit by bit, with no table.
import { createHash } from 'node:crypto';

const seed = Buffer.concat([Buffer.from('400008000004', 'hex'), Buffer.from('Algorand')]);
const words = createHash('shake256', { outputLength: 65536 }).update(seed).digest();
const matrix = BigUint64Array.from({ length: 8192 }, (_, at) => words.readBigUInt64LE(8 * at));

export function plainCompress(input) {
  const sums = new BigUint64Array(8);
  for (let bit = 0; bit < 1024; bit++) {
    if ((input[bit >> 3] >> (bit & 7)) & 1) for (let row = 0; row < 8; row++) sums[row] += matrix[row * 1024 + bit];
  }
  return new Uint8Array(sums.buffer);
}

export function plainSumhash(message) {
  const padded = Buffer.alloc(Math.ceil((message.length + 17) / 64) * 64);
  padded.set([...message, 1]);
  padded.writeBigUInt64LE(BigInt(8 * message.length), padded.length - 16);
  let state = new Uint8Array(64);
  for (let at = 0; at < padded.length; at += 64) state = plainCompress([...state, ...padded.subarray(at, at + 64)]);
  return state;
}
