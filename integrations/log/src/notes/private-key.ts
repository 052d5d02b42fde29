import { ed25519 } from '@noble/curves/ed25519.js';
import { concatBytes, fromHex, MerkleError } from '@x/hash';
import { toBytes } from '@x/hash/internal';
import { KeyType } from './algorithms.js';
import { toBase64 } from './encoding.js';
import { formatVerifierKey, isKeyName, PRIVATE_PREFIX, splitKey } from './verifier-key.js';

const SEED_BYTES = 32;

export interface NoteSigner {
  name: string;
  verifierKey: string;
  /** The note of a text that ends in a newline. */
  sign(text: string): string;
  destroy(): void;
}

const verifierKeyOfSeed = (name: string, seed: Uint8Array): string =>
  formatVerifierKey(name, KeyType.ed25519, ed25519.getPublicKey(seed));

/** A new Ed25519 key. The name is usually the log's URL, without the scheme. */
export function generateKey(name: string): { privateKey: string; verifierKey: string } {
  if (typeof name !== 'string' || !isKeyName(name)) {
    throw new MerkleError(
      'invalid-key-name',
      "A key's name is text without spaces, control characters or +, such as example.com/log.",
    );
  }
  const secret = crypto.getRandomValues(new Uint8Array(1 + SEED_BYTES));
  secret[0] = KeyType.ed25519;
  const verifierKey = verifierKeyOfSeed(name, secret.subarray(1));
  const privateKey = `${PRIVATE_PREFIX}${name}+${verifierKey.split('+')[1]}+${toBase64(secret)}`;
  secret.fill(0);
  return { privateKey, verifierKey };
}

export function parsePrivateKey(text: string): NoteSigner {
  const isMarked = typeof text === 'string' && text.trim().startsWith(PRIVATE_PREFIX);
  const parts = isMarked ? splitKey(text.trim().slice(PRIVATE_PREFIX.length)) : undefined;
  if (parts?.type !== KeyType.ed25519 || parts.bytes.length !== SEED_BYTES) {
    parts?.bytes.fill(0);
    throw new MerkleError(
      'invalid-key',
      `The private key must be ${PRIVATE_PREFIX}NAME+ID+BASE64, as generateKey gives it, with no space or newline inside.`,
    );
  }
  const { name, id, bytes: seed } = parts;
  const verifierKey = verifierKeyOfSeed(name, seed);
  if (!verifierKey.startsWith(`${name}+${id}+`)) {
    seed.fill(0);
    throw new MerkleError('invalid-key', 'The private key does not match its own id: it was changed.');
  }
  return {
    name,
    verifierKey,
    sign: (signed) =>
      `${signed}\n— ${name} ${toBase64(concatBytes(fromHex(id), ed25519.sign(toBytes(signed), seed)))}\n`,
    destroy: (): void => void seed.fill(0),
  };
}

export function verifierKeyOf(privateKey: string): string {
  const signer = parsePrivateKey(privateKey);
  signer.destroy();
  return signer.verifierKey;
}
