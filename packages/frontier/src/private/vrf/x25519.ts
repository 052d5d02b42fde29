// The function's outputs in bulk, with the multiplication done by Node's X25519.
//
// That gives only the Montgomery u of 8·Gamma = x·(8·H). A second multiplication, by x + 8, gives the u of
// 8·Gamma + 64·H, and the two fix the missing coordinate (Okeya and Sakurai's recovery).
import type { KeyObject } from 'node:crypto';
import type { EdwardsPoint } from '@noble/curves/abstract/edwards.js';
import { ed25519 } from '@noble/curves/ed25519.js';
import { bytesToNumberLE, numberToBytesLE } from '@noble/curves/utils.js';
import { concatBytes, fromHex, getBackend } from '@x/hash';
import { evaluate, outputOfCleared, POINT_SIZE, pointOf, type VrfKey } from './ecvrf.js';

type NodeCrypto = typeof import('node:crypto');
/** From the u of a point P, those of x·P and (x + 8)·P. */
type Ladders = (u: bigint) => bigint[];

const MONTGOMERY_A = 486662n;
/** What precedes the 32 bytes of an X25519 key in PKCS #8. */
const KEY_HEADER = '302e020100300506032b656e04220420';

function importScalar(crypto: NodeCrypto, scalar: Uint8Array): KeyObject {
  const der = concatBytes(fromHex(KEY_HEADER), scalar);
  try {
    return crypto.createPrivateKey({ key: der as never, format: 'der', type: 'pkcs8' });
  } finally {
    der.fill(0);
  }
}

function plusEight(scalar: Uint8Array): Uint8Array {
  let carry = 8;
  return scalar.map((byte) => {
    const sum = byte + carry;
    carry = sum >> 8;
    return sum;
  });
}

const base64Url = (bytes: Uint8Array): string =>
  btoa(String.fromCharCode(...bytes))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');

function laddersOf(scalar: Uint8Array): Ladders | undefined {
  const crypto = getBackend() === 'js' ? undefined : globalThis.process?.getBuiltinModule?.('node:crypto');
  const next = plusEight(scalar);
  try {
    // X25519 would clear the top bit, into which the greatest scalar carries.
    if (!crypto || next[POINT_SIZE - 1] > 127) return undefined;
    const privateKeys = [importScalar(crypto, scalar), importScalar(crypto, next)];
    const ladders: Ladders = (u) => {
      // Node reads a JWK many times as fast as DER.
      const key = { kty: 'OKP', crv: 'X25519', x: base64Url(numberToBytesLE(u, POINT_SIZE)) };
      const publicKey = crypto.createPublicKey({ key, format: 'jwk' });
      return privateKeys.map((privateKey) => bytesToNumberLE(crypto.diffieHellman({ privateKey, publicKey })));
    };
    ladders(9n);
    return ladders;
  } catch {
    // Builds with FIPS, and runtimes that only resemble Node, may lack X25519.
    return undefined;
  } finally {
    next.fill(0);
  }
}

/** The Montgomery u of each point. One inversion serves them all. */
function montgomeryUs(points: EdwardsPoint[]): bigint[] {
  const { Fp } = ed25519.Point;
  const inverses = Fp.invertBatch(points.map(({ Y, Z }) => Fp.sub(Z, Y)));
  return points.map(({ Y, Z }, at) => Fp.mul(Z + Y, inverses[at]));
}

/** The encoding of 8·Gamma for each `H`. */
function clearedGammas(ladders: Ladders, points: EdwardsPoint[]): Uint8Array[] {
  const { Fp } = ed25519.Point;
  const bases = points.map((point) => point.clearCofactor());
  const offsets = bases.map((base) => base.clearCofactor());
  const us = montgomeryUs([...bases, ...offsets]);
  const fractions = offsets.map(({ X, Z }, at) => {
    const [u, uOfSum] = ladders(us[at]);
    const a = us[bases.length + at];
    // With 64·H = (a, b), this is 2·b·v. Then Edwards x = r·u/v and b = r·a·Z/X, and r² = -(A + 2) needs no root.
    const twiceBV = Fp.create((a * u + 1n) * (a + u + 2n * MONTGOMERY_A) - 2n * MONTGOMERY_A - (a - u) ** 2n * uOfSum);
    const [xAbove, xBelow] = [Fp.create(-2n * (MONTGOMERY_A + 2n) * u * a * Z), Fp.mul(X, twiceBV)];
    return { x: xAbove * (u + 1n), y: (u - 1n) * xBelow, below: Fp.mul(xBelow, u + 1n) };
  });
  const inverses = Fp.invertBatch(fractions.map(({ below }) => below));
  return fractions.map(({ x, y }, at) =>
    numberToBytesLE(Fp.mul(y, inverses[at]) | ((Fp.mul(x, inverses[at]) & 1n) << 255n), POINT_SIZE),
  );
}

/** `evaluate` for several inputs at a time, in the fastest way that works here. */
export function evaluatorOf(key: VrfKey): (inputs: Uint8Array[]) => Uint8Array[] {
  const ladders = laddersOf(key.scalar);
  return (inputs) => {
    if (!ladders) return inputs.map((input) => evaluate(key, input));
    const points = inputs.map((input) => pointOf(key.publicKey, input));
    return clearedGammas(ladders, points).map(outputOfCleared);
  };
}
