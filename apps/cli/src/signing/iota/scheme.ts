// IOTA's coordinator signatures, as a scheme of the command.
import * as codecs from '@x/codec/kts';
import { type Job, MerkleError } from '@x/hash';
import { hashMessage, type IotaPublicKey, type IotaSignature, IotaSigner, verifySignature } from '@x/kts/iota';
import { complain, type Facts, quote } from '../../io/terminal.js';
import { saveSigner, splitKey, withSigner } from '../scheme/kts-keys.js';
import { type MessageOptions, readMessage } from '../scheme/message.js';
import { required } from '../scheme/required.js';
import type { SignatureScheme, Split, Verdict } from '../scheme/types.js';

interface Flags {
  depth?: number;
  securityLevel?: number;
  hashTrytes?: string;
}

async function generate(path: string, { depth, securityLevel }: Flags, job: Job): Promise<IotaPublicKey> {
  return saveSigner(
    path,
    await IotaSigner.create({ depth: required(depth, 'iota', '--depth N'), securityLevel, ...job }),
  );
}

function readKey(path: string): Promise<{ publicKey: IotaPublicKey; facts: Facts }> {
  return withSigner(IotaSigner, path, ({ publicKey, remaining }: IotaSigner) => ({
    publicKey,
    facts: { 'uses left': `${remaining} of ${2 ** publicKey.depth}` },
  }));
}

async function readHash(options: MessageOptions & Flags): Promise<string> {
  const trytes = options.hashTrytes?.trim();
  if (trytes === undefined) return hashMessage(await readMessage(options));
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

async function sign(path: string, hash: string, { hashTrytes }: Flags): Promise<IotaSignature> {
  const signature = await withSigner(IotaSigner, path, (signer: IotaSigner) => signer.sign(hash));
  if (hashTrytes !== undefined) complain(`warning: ${unsignedTrytes(signature.fragments.length)}`);
  return signature;
}

async function verify(
  publicKey: IotaPublicKey,
  hash: string,
  signature: IotaSignature,
  { hashTrytes }: Flags,
): Promise<Verdict> {
  if (!verifySignature(publicKey, hash, signature)) {
    return { valid: false, detail: 'this is not a signature of that message by that key.' };
  }
  const warning = hashTrytes === undefined ? undefined : unsignedTrytes(publicKey.securityLevel);
  return { valid: true, detail: `signed with leaf ${signature.leafIndex}.`, warning };
}

function describePublicKey({ root, securityLevel, depth }: IotaPublicKey): Facts {
  return { root, 'security level': securityLevel, depth };
}

function describeSignature({ leafIndex, fragments, auditPath }: IotaSignature): Facts {
  return { leaf: leafIndex, 'security level': fragments.length, depth: auditPath.length };
}

export const iota: SignatureScheme<IotaPublicKey, IotaSignature, string, Flags> = {
  publicKey: codecs.iotaPublicKey,
  signature: codecs.iotaSignature,
  generate,
  readKey,
  readMessage: readHash,
  sign,
  verify,
  split: (path: string, uses: number): Promise<Split> => splitKey(IotaSigner, path, uses),
  describePublicKey,
  describeSignature,
};
