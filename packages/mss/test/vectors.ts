// go-algorand's known answers, turned from msgpack into this package's data.
import { createHash } from 'node:crypto';
import { Secrets } from '@x/mss';
import { keygen } from '@x/mss/falcon';
import { concat, fixture, hex, unhex, utf8 } from '../../../presets/testing.js';

export const falconVectors = fixture(import.meta.url, 'falcon.json');
export const falconTrace = fixture(import.meta.url, 'falcon-trace.json');
export const mssVectors = fixture(import.meta.url, 'mss.json');

export const sha256Hex = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** A deterministic signature as one of ordinary Falcon, which spells out the salt. */
export const ordinaryForm = (signature) =>
  concat(Uint8Array.of(0x3a, signature[1], 10), utf8('FALCON_DET'), new Uint8Array(28), signature.subarray(2));

/** Four ready keys, so that most tests need make none. */
export const readyKeys = () =>
  falconVectors.keys.map((key) => ({ publicKey: unhex(key.publicKey), secretKey: unhex(key.privateKey) }));

/** Keys for the rounds 256, 512, 768 and 1024. */
export const readySecrets = () => Secrets.fromKeys({ firstValid: 200, keys: readyKeys() });

export const secretsOf = ({ firstValid, keyLifetime, keySeeds }) =>
  Secrets.fromKeys({
    firstValid: BigInt(firstValid),
    keyLifetime: BigInt(keyLifetime),
    keys: keySeeds.map((seed) => keygen(unhex(seed))),
  });

/** The same public key mod q, with one coefficient out of range. */
export function raisedByQ(publicKey) {
  const bits = BigInt(`0x${hex(publicKey)}`);
  let shift = 0n;
  while (((bits >> shift) & 0x3fffn) + 12289n > 0x3fffn) shift += 14n;
  return unhex(`0${(bits + (12289n << shift)).toString(16)}`);
}

/** The part of msgpack that the vectors use. Integers come as bigints. */
function unpack(text) {
  const bytes = unhex(text);
  let at = 0;
  function take(length) {
    at += length;
    return bytes.slice(at - length, at);
  }
  const integer = (length) => take(length).reduce((sum, byte) => sum * 256n + BigInt(byte), 0n);
  const list = (length, item) => Array.from({ length: Number(length) }, item);
  function next() {
    const tag = bytes[at++];
    if (tag < 0x80) return BigInt(tag);
    if (tag < 0x90) return Object.fromEntries(list(tag - 0x80, () => [next(), next()]));
    if (tag < 0xa0) return list(tag - 0x90, next);
    if (tag < 0xc0) return new TextDecoder().decode(take(tag - 0xa0));
    if (tag === 0xc3) return true;
    if (tag === 0xc4 || tag === 0xc5) return take(Number(integer(tag - 0xc3)));
    if (tag >= 0xcc && tag <= 0xcf) return integer(2 ** (tag - 0xcc));
    if (tag === 0xdc) return list(integer(2), next);
    throw new Error(`Unexpected msgpack tag ${tag}.`);
  }
  return next();
}

export function verifierFrom(text) {
  const { cmt, lf = 0n } = unpack(text);
  return { commitment: cmt, keyLifetime: lf };
}

export function signatureFrom(text) {
  const { idx = 0n, prf = {}, sig = new Uint8Array(0), vkey } = unpack(text);
  const proof = { hashType: Number(prf.hsh?.t ?? 0), path: prf.pth ?? [], depth: Number(prf.td ?? 0) };
  return { signature: sig, index: idx, proof, publicKey: vkey?.k ?? new Uint8Array(1793) };
}

export function contextFrom(text) {
  const { fv = 0n, iv, tree } = unpack(text);
  return {
    firstValid: fv,
    keyLifetime: iv,
    tree: { hashType: Number(tree.hsh.t), levels: tree.lvls, size: tree.nl ?? 0n, vectorCommitment: tree.vc },
  };
}
