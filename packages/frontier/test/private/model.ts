// RFC 9381 written out plainly, with the freedoms that a dishonest owner has.
import { createHash, randomFillSync } from 'node:crypto';
import { ed25519, ed25519_hasher } from '@noble/curves/ed25519.js';
import { onTestFinished, vi } from 'vitest';
import { concat, hex, range, seededBytes, unhex, utf8 } from '../../../../presets/testing.js';

export const { Point } = ed25519;
export const Q = 2n ** 252n + 27742317777372353535851937790883648493n;
export const ORDER_EIGHT = Point.fromHex('c7176a703d4dd84fba3c0b760d10670f2a2053fa2c39ccc64ec7fd7792ac037a');

export const numberOf = (bytes) => BigInt(`0x${hex(bytes.toReversed())}`);
export const bytesOf = (number, size = 32) => unhex(number.toString(16).padStart(2 * size, '0')).reverse();
export const hashed = (name, ...parts) =>
  new Uint8Array(
    createHash(name)
      .update(concat(...parts))
      .digest(),
  );
const suiteHash = (purpose, ...parts) => hashed('sha512', Uint8Array.of(4, purpose), ...parts, Uint8Array.of(0));

export const scalarOf = (secret) => ((numberOf(hashed('sha512', secret)) & (2n ** 254n - 8n)) | (2n ** 254n)) % Q;
const inputPoint = (publicKey, input) =>
  ed25519_hasher.encodeToCurve(concat(publicKey, input), { DST: utf8('ECVRF_edwards25519_XMD:SHA-512_ELL2_NU_\x04') });
const outputOf = (gamma) => suiteHash(3, gamma.double().double().double().toBytes());

export function modelOutput(secret, input) {
  const x = scalarOf(secret);
  return outputOf(inputPoint(Point.BASE.multiply(x).toBytes(), input).multiplyUnsafe(x));
}

/** A proof by the scalar `x`, with `twist` added to Gamma. It tries nonces until the challenge `suits`. */
export function craft({ x, input, publicKey, twist = Point.ZERO, suits = () => true }) {
  const point = inputPoint(publicKey, input);
  const gamma = point.multiplyUnsafe(x).add(twist);
  for (let k = 1n; ; k++) {
    const points = [point, gamma, Point.BASE.multiplyUnsafe(k), point.multiplyUnsafe(k)];
    const c = suiteHash(2, publicKey, ...points.map((one) => one.toBytes())).subarray(0, 16);
    if (!suits(numberOf(c))) continue;
    return { proof: concat(gamma.toBytes(), c, bytesOf((k + numberOf(c) * x) % Q)), output: outputOf(gamma) };
  }
}

export const names = (count, stem = 'member') => range(count).map((index) => `${stem} ${index}`);

/** Makes the secrets of this test the same in every run. Returns the arrays that they were drawn into. */
export function seedSecrets(seed) {
  const drawn = [];
  const spy = vi.spyOn(crypto, 'getRandomValues').mockImplementation((bytes) => {
    if (bytes.length !== 32) return randomFillSync(bytes);
    bytes.set(seededBytes(32, seed + drawn.length));
    drawn.push(bytes);
    return bytes;
  });
  onTestFinished(() => spy.mockRestore());
  return drawn;
}
