// IOTA's coordinator signatures, as a scheme of the command.
import { type Job, MerkleError } from '@x/hash';
import { hashMessage, type IotaPublicKey, type IotaSignature, IotaSigner, verifySignature } from '@x/kts/iota';
import { complain, type Facts, quote } from '../../io/terminal.js';
import { saveSigner, splitKey, withSigner } from './kts-keys.js';
import {
  type MessageOptions,
  MISMATCH,
  readMessage as readBytes,
  required,
  type Split,
  type Verdict,
} from './scheme.js';

interface Flags {
  depth?: number;
  securityLevel?: number;
  hashTrytes?: string;
}

export async function generate(path: string, { depth, securityLevel }: Flags, job: Job): Promise<IotaPublicKey> {
  const signer = await IotaSigner.create({ depth: required(depth, 'iota', '--depth N'), securityLevel, ...job });
  return saveSigner(path, signer);
}

export function readKey(path: string): Promise<{ publicKey: IotaPublicKey; facts: Facts }> {
  return withSigner(IotaSigner, path, ({ publicKey, remaining }: IotaSigner) => ({
    publicKey,
    facts: { 'uses left': `${remaining} of ${2 ** publicKey.depth}` },
  }));
}

export async function readMessage(options: MessageOptions & Flags): Promise<string> {
  const trytes = options.hashTrytes?.trim();
  if (trytes === undefined) return hashMessage(await readBytes(options));
  if (/^[9A-Z]{81}$/.test(trytes)) return trytes;
  const found = `${quote(trytes, 100)}, which has ${trytes.length}`;
  throw new MerkleError('bad-usage', `--hash-trytes must be 81 characters, each 9 or A to Z, not ${found}.`);
}

/** Only a hash function's output is safe to sign, and trytes from the caller may be anything. */
function unsignedTrytes(securityLevel: number): string {
  const dropped = ['tryte 0', 'trytes 0 and 27', 'trytes 0, 27 and 54'][securityLevel - 1];
  const rest = securityLevel < 3 ? `, nor any from ${27 * securityLevel} on` : '';
  const remedy = 'give the output of a hash function, never data';
  return `the signature does not cover ${dropped} of --hash-trytes${rest}, and often misses others: ${remedy}.`;
}

export async function sign(path: string, hash: string, { hashTrytes }: Flags): Promise<IotaSignature> {
  const signature = await withSigner(IotaSigner, path, (signer: IotaSigner) => signer.sign(hash));
  if (hashTrytes !== undefined) complain(`warning: ${unsignedTrytes(signature.fragments.length)}`);
  return signature;
}

export async function verify(
  publicKey: IotaPublicKey,
  hash: string,
  signature: IotaSignature,
  { hashTrytes }: Flags,
): Promise<Verdict> {
  if (!verifySignature(publicKey, hash, signature)) return { valid: false, detail: MISMATCH };
  const warning = hashTrytes === undefined ? undefined : unsignedTrytes(publicKey.securityLevel);
  return { valid: true, detail: `signed with leaf ${signature.leafIndex}.`, warning };
}

export function describePublicKey({ root, securityLevel, depth }: IotaPublicKey): Facts {
  return { root, 'security level': securityLevel, depth };
}

export function describeSignature({ leafIndex, fragments, auditPath }: IotaSignature): Facts {
  return { leaf: leafIndex, 'security level': fragments.length, depth: auditPath.length };
}

export const split = (path: string, uses: number): Promise<Split> => splitKey(IotaSigner, path, uses);
