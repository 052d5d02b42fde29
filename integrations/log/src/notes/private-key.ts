import { concatBytes, fromHex, MerkleError } from '@x/hash';
import { checkOptions, describeValue } from '@x/hash/internal';
import { KeyType, SIGNING, uint64 } from './algorithms.js';
import { toBase64 } from './encoding.js';
import { formatVerifierKey, isKeyName, PRIVATE_PREFIX, splitKey } from './verifier-key.js';

const SEED_BYTES = 32;

type Role = 'log' | 'witness';

export interface KeyOptions {
  /** By default `ed25519`. `ml-dsa-44` is post-quantum, and its signatures take 3 KB of each checkpoint. */
  type?: 'ed25519' | 'ml-dsa-44';
}

export interface NoteSigner {
  name: string;
  verifierKey: string;
  /** The signature line for a text that ends in a newline. A type that signs a time signs the present one. */
  signLine(text: string): string;
  destroy(): void;
}

export function makeKey(name: string, role: Role, options?: KeyOptions): { privateKey: string; verifierKey: string } {
  if (typeof name !== 'string' || !isKeyName(name)) {
    throw new MerkleError(
      'invalid-key-name',
      "A key's name is text without spaces, control characters or +, such as example.com/log.",
    );
  }
  const { type = 'ed25519' } = options ?? {};
  if (type !== 'ed25519' && type !== 'ml-dsa-44') {
    throw new MerkleError('invalid-option', `\`type\` must be ed25519 or ml-dsa-44, not ${describeValue(type)}.`);
  }
  const secret = crypto.getRandomValues(new Uint8Array(1 + SEED_BYTES));
  const classical = role === 'log' ? KeyType.ed25519 : KeyType.cosignature;
  secret[0] = type === 'ed25519' ? classical : KeyType.mlDsaCosignature;
  try {
    const { publicKey, destroy } = SIGNING[secret[0]](secret.slice(1), name);
    destroy();
    const verifierKey = formatVerifierKey(name, secret[0], publicKey);
    return { privateKey: `${PRIVATE_PREFIX}${name}+${verifierKey.split('+')[1]}+${toBase64(secret)}`, verifierKey };
  } finally {
    secret.fill(0);
  }
}

/** A new key for a log. The name is usually the log's URL, without the scheme. */
export function generateKey(name: string): { privateKey: string; verifierKey: string };
export function generateKey(name: string, options?: KeyOptions): { privateKey: string; verifierKey: string };
export function generateKey(name: string, options?: KeyOptions): { privateKey: string; verifierKey: string } {
  // `names.map(generateKey)` passes an index.
  if (typeof options === 'number') return makeKey(name, 'log');
  checkOptions(options, ['type'], { strict: true });
  return makeKey(name, 'log', options);
}

/** A witness may hold a log's type of Ed25519 key, as in Go's tools. It then signs as a cosignature key. */
export function parsePrivateKey(text: string, role?: Role): NoteSigner {
  const isMarked = typeof text === 'string' && text.trim().startsWith(PRIVATE_PREFIX);
  const parts = isMarked ? splitKey(text.trim().slice(PRIVATE_PREFIX.length)) : undefined;
  if (!parts || !(parts.type in SIGNING) || parts.bytes.length !== SEED_BYTES) {
    parts?.bytes.fill(0);
    throw new MerkleError(
      'invalid-key',
      `The private key must be ${PRIVATE_PREFIX}NAME+ID+BASE64, as generateKey gives it, with no space or newline inside.`,
    );
  }
  const { name, bytes: seed } = parts;
  const type = role === 'witness' && parts.type === KeyType.ed25519 ? KeyType.cosignature : parts.type;
  const { publicKey, sign, destroy } = SIGNING[type](seed, name);
  function refuse(problem: string): never {
    destroy();
    throw new MerkleError('invalid-key', `The private key ${problem}.`);
  }
  if (!formatVerifierKey(name, parts.type, publicKey).startsWith(`${name}+${parts.id}+`)) {
    refuse('does not match its own id: it was changed');
  }
  if (role === 'log' && type === KeyType.cosignature) refuse("is a witness's key. Give the log's own");
  const verifierKey = formatVerifierKey(name, type, publicKey);
  const id = fromHex(verifierKey.split('+')[1]);
  let isDestroyed = false;
  return {
    name,
    verifierKey,
    signLine(signed: string): string {
      if (isDestroyed) throw new MerkleError('invalid-key', 'This copy of the private key has been zeroed.');
      const time = BigInt(Math.max(1, Math.floor(Date.now() / 1000)));
      const start = type === KeyType.ed25519 ? id : concatBytes(id, uint64(time));
      return `— ${name} ${toBase64(concatBytes(start, sign({ name, text: signed, time })))}\n`;
    },
    destroy(): void {
      isDestroyed = true;
      destroy();
    },
  };
}

export function verifierKeyOf(privateKey: string): string {
  const signer = parsePrivateKey(privateKey);
  signer.destroy();
  return signer.verifierKey;
}
