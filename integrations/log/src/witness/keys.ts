// A witness's keys, which make cosignatures (c2sp.org/tlog-cosignature).
import { MerkleError } from '@x/hash';
import { checkOptions, toBytes } from '@x/hash/internal';
import { shown } from '../notes/encoding.js';
import { type KeyOptions, makeKey, type NoteSigner, parsePrivateKey } from '../notes/private-key.js';
import { keyTypeOf } from '../notes/verifier-key.js';

/** ML-DSA signs the origin after its length in one byte. */
const MOST_ML_DSA_ORIGIN_BYTES = 255;

/** A new key for a witness. The name is usually the witness's URL, without the scheme. */
export function generateWitnessKey(name: string, options?: KeyOptions): { privateKey: string; verifierKey: string } {
  checkOptions(options, ['type'], { strict: true });
  return makeKey(name, 'witness', options);
}

/** The verifier key under which a private key cosigns, for logs and readers to put in their policies. */
export function witnessKeyOf(privateKey: string): string {
  const signer = parsePrivateKey(privateKey, 'witness');
  signer.destroy();
  return signer.verifierKey;
}

/** Throws now for what would otherwise fail each request. */
export function cosignersOf(privateKeys: readonly string[], origins: string[]): NoteSigner[] {
  if (!Array.isArray(privateKeys) || privateKeys.length === 0)
    throw new MerkleError('invalid-key', "`privateKeys` must be an array of one or more of the witness's keys.");
  const verifierKeys = privateKeys.map((key) => witnessKeyOf(key));
  if (new Set(verifierKeys).size < verifierKeys.length)
    throw new MerkleError('invalid-key', 'The witness has one key twice. Give each once.');
  const tooLong = origins.find((origin) => toBytes(origin).length > MOST_ML_DSA_ORIGIN_BYTES);
  if (tooLong && verifierKeys.some((key) => keyTypeOf(key) === 'ml-dsa-44'))
    throw new MerkleError('invalid-origin', `ML-DSA-44 cannot cosign ${shown(tooLong)}, which has over 255 bytes.`);
  return privateKeys.map((key) => parsePrivateKey(key, 'witness'));
}
