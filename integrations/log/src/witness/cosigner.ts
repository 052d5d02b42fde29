// A witness's private key, and the cosignatures (c2sp.org/tlog-cosignature) that it makes.
import { ed25519 } from '@noble/curves/ed25519.js';
import { ml_dsa44 } from '@noble/post-quantum/ml-dsa.js';
import { concatBytes, fromHex, MerkleError } from '@x/hash';
import { checkOptions, describeValue, toBytes } from '@x/hash/internal';
import { KeyType, type Signed, subtreeMessage, uint64 } from '../notes/algorithms.js';
import { toBase64 } from '../notes/encoding.js';
import { formatVerifierKey, isKeyName, PRIVATE_PREFIX, splitKey } from '../notes/verifier-key.js';

const SEED_BYTES = 32;
const TYPES = new Map<unknown, number>([
  ['ed25519', KeyType.cosignature],
  ['ml-dsa-44', KeyType.mlDsaCosignature],
]);
/** ML-DSA signs the name and the origin, each after its length in one byte. */
export const MOST_ML_DSA_NAME_BYTES = 255;

export interface Cosigner {
  type: number;
  verifierKey: string;
  /** The signature line for a checkpoint's text, at a time in Unix seconds. */
  cosign(text: string, time: bigint): string;
  destroy(): void;
}

interface KeyPair {
  publicKey: Uint8Array;
  secretKey: Uint8Array;
}

const idOf = (verifierKey: string): string => verifierKey.split('+')[1];

function keyPairOf(type: number, seed: Uint8Array): KeyPair {
  if (type === KeyType.mlDsaCosignature) return ml_dsa44.keygen(seed);
  return { publicKey: ed25519.getPublicKey(seed), secretKey: seed.slice() };
}

function sign(type: number, signed: Signed, secretKey: Uint8Array): Uint8Array {
  if (type === KeyType.mlDsaCosignature) return ml_dsa44.sign(subtreeMessage(signed) as Uint8Array, secretKey);
  return ed25519.sign(toBytes(`cosignature/v1\ntime ${signed.time}\n${signed.text}`), secretKey);
}

/** A new key for a witness, by default Ed25519. The name is usually the witness's URL, without the scheme. */
export function generateWitnessKey(
  name: string,
  options?: { type?: 'ed25519' | 'ml-dsa-44' },
): { privateKey: string; verifierKey: string } {
  checkOptions(options, ['type'], { strict: true });
  const type = TYPES.get(options?.type ?? 'ed25519');
  if (!type)
    throw new MerkleError('invalid-option', `\`type\` is ed25519 or ml-dsa-44, not ${describeValue(options?.type)}.`);
  if (typeof name !== 'string' || !isKeyName(name) || toBytes(name).length > MOST_ML_DSA_NAME_BYTES) {
    const rule = 'up to 255 bytes of text without spaces, control characters or +';
    throw new MerkleError('invalid-key-name', `A witness's name is ${rule}, such as example.com/witness.`);
  }
  const secret = crypto.getRandomValues(new Uint8Array(1 + SEED_BYTES));
  secret[0] = type;
  const { publicKey, secretKey } = keyPairOf(type, secret.subarray(1));
  const verifierKey = formatVerifierKey(name, type, publicKey);
  const privateKey = `${PRIVATE_PREFIX}${name}+${idOf(verifierKey)}+${toBase64(secret)}`;
  secret.fill(0);
  secretKey.fill(0);
  return { privateKey, verifierKey };
}

export function parseCosigner(text: string): Cosigner {
  const isMarked = typeof text === 'string' && text.trim().startsWith(PRIVATE_PREFIX);
  const parts = isMarked ? splitKey(text.trim().slice(PRIVATE_PREFIX.length)) : undefined;
  // Go's tools give a witness a plain Ed25519 key, which then signs under the id of a cosignature key.
  const type = parts?.type === KeyType.ed25519 ? KeyType.cosignature : (parts?.type ?? 0);
  if (![...TYPES.values()].includes(type) || parts?.bytes.length !== SEED_BYTES) {
    parts?.bytes.fill(0);
    const form = `${PRIVATE_PREFIX}NAME+ID+BASE64, as generateWitnessKey returns it`;
    throw new MerkleError('invalid-key', `A witness's private key must be ${form}, with no space or newline inside.`);
  }
  const { name } = parts;
  const { publicKey, secretKey } = keyPairOf(type, parts.bytes);
  parts.bytes.fill(0);
  if (idOf(formatVerifierKey(name, parts.type, publicKey)) !== parts.id) {
    secretKey.fill(0);
    throw new MerkleError('invalid-key', 'The private key does not match its own id: it was changed.');
  }
  const verifierKey = formatVerifierKey(name, type, publicKey);
  const id = fromHex(idOf(verifierKey));
  return {
    type,
    verifierKey,
    cosign: (signed, time) =>
      `— ${name} ${toBase64(concatBytes(id, uint64(time), sign(type, { name, text: signed, time }, secretKey)))}\n`,
    destroy: (): void => void secretKey.fill(0),
  };
}

/** The verifier key of a witness's private key, for readers to put in their policies. */
export function witnessKeyOf(privateKey: string): string {
  const cosigner = parseCosigner(privateKey);
  cosigner.destroy();
  return cosigner.verifierKey;
}
