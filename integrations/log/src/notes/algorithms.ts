// What each type of key signs, and how.
import { ed25519 } from '@noble/curves/ed25519.js';
import { p256 } from '@noble/curves/nist.js';
import { ml_dsa44 } from '@noble/post-quantum/ml-dsa.js';
import { concatBytes, MerkleError, sha256, toHex } from '@x/hash';
import { toBytes } from '@x/hash/internal';
import { readDecimal, readHash } from './encoding.js';

export const KeyType = { ed25519: 1, ecdsa: 2, cosignature: 4, mlDsaCosignature: 6 } as const;

export interface Signed {
  name: string;
  text: string;
  /** Unix seconds; 0 for the types that sign no time. */
  time: bigint;
}

export interface Algorithm {
  /** A time stands before the signature. */
  isTimed: boolean;
  isKey(publicKey: Uint8Array): boolean;
  /** May throw for a malformed signature. */
  verify(publicKey: Uint8Array, signed: Signed, signature: Uint8Array): boolean;
}

/** The DER before an uncompressed point of P-256. */
const P256_SPKI = '3059301306072a8648ce3d020106082a8648ce3d030107034200';
const P256_POINT_AT = P256_SPKI.length / 2;
const ML_DSA_KEY_BYTES = 1312;

function verifyEd25519(publicKey: Uint8Array, text: string, signature: Uint8Array): boolean {
  return ed25519.verify(signature, toBytes(text), publicKey, { zip215: false });
}

export function uint64(value: bigint): Uint8Array {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setBigUint64(0, value);
  return bytes;
}

const cosignedText = ({ text, time }: Signed): string => `cosignature/v1\ntime ${time}\n${text}`;

/** Only the first three lines of a checkpoint are in it. */
function subtreeMessage({ name, text, time }: Signed): Uint8Array | undefined {
  const [originLine, sizeLine = '', rootLine = ''] = text.split('\n', 3);
  const [signer, origin, size, root] = [toBytes(name), toBytes(originLine), readDecimal(sizeLine), readHash(rootLine)];
  if (signer.length > 255 || origin.length > 255 || size === undefined || !root) return undefined;
  const counted = (bytes: Uint8Array): Uint8Array => concatBytes(Uint8Array.of(bytes.length), bytes);
  const range = concatBytes(uint64(0n), uint64(BigInt(size)));
  return concatBytes(toBytes('subtree/v1\n\0'), counted(signer), uint64(time), counted(origin), range, root);
}

export const ALGORITHMS: Record<number, Algorithm | undefined> = {
  [KeyType.ed25519]: {
    isTimed: false,
    isKey: (publicKey) => publicKey.length === 32,
    verify: (publicKey, { text }, signature) => verifyEd25519(publicKey, text, signature),
  },
  [KeyType.ecdsa]: {
    isTimed: false,
    isKey: (spki) => spki.length === P256_POINT_AT + 65 && toHex(spki).startsWith(`${P256_SPKI}04`),
    verify: (spki, { text }, signature) =>
      p256.verify(signature, sha256.digest(text), spki.subarray(P256_POINT_AT), {
        format: 'der',
        prehash: false,
        lowS: false,
      }),
  },
  [KeyType.cosignature]: {
    isTimed: true,
    isKey: (publicKey) => publicKey.length === 32,
    verify: (publicKey, signed, signature) => verifyEd25519(publicKey, cosignedText(signed), signature),
  },
  [KeyType.mlDsaCosignature]: {
    isTimed: true,
    isKey: (publicKey) => publicKey.length === ML_DSA_KEY_BYTES,
    verify(publicKey: Uint8Array, signed: Signed, signature: Uint8Array): boolean {
      const message = subtreeMessage(signed);
      return message !== undefined && ml_dsa44.verify(signature, message, publicKey);
    },
  },
};

interface KeyPair {
  publicKey: Uint8Array;
  sign(signed: Signed): Uint8Array;
  /** Zeroes the secret. */
  destroy(): void;
}

function ed25519Pair(seed: Uint8Array, textOf: (signed: Signed) => string): KeyPair {
  return {
    publicKey: ed25519.getPublicKey(seed),
    sign: (signed) => ed25519.sign(toBytes(textOf(signed)), seed),
    destroy: (): void => void seed.fill(0),
  };
}

function mlDsaPair(seed: Uint8Array, name: string): KeyPair {
  const { publicKey, secretKey } = ml_dsa44.keygen(seed);
  seed.fill(0);
  const destroy = (): void => void secretKey.fill(0);
  if (toBytes(name).length > 255) {
    destroy();
    throw new MerkleError('invalid-key-name', 'The name of an ML-DSA-44 key has at most 255 bytes.');
  }
  function sign(signed: Signed): Uint8Array {
    const message = subtreeMessage(signed);
    if (message) return ml_dsa44.sign(message, secretKey);
    throw new MerkleError('invalid-origin', 'ML-DSA-44 signs only checkpoints whose origin has at most 255 bytes.');
  }
  return { publicKey, sign, destroy };
}

/** By type, for the types that sign here. Each takes over the seed. Apart from `ALGORITHMS`, so that readers' bundles omit it. */
export const SIGNING: Record<number, (seed: Uint8Array, name: string) => KeyPair> = {
  1: (seed) => ed25519Pair(seed, ({ text }) => text),
  4: (seed) => ed25519Pair(seed, cosignedText),
  6: mlDsaPair,
};
