// IOTA's coordinator signatures, as a scheme of the command.
import * as codecs from '@x/codec/kts';
import { type Job, MerkleError } from '@x/hash';
import { hashMessage, type IotaPublicKey, type IotaSignature, IotaSigner, verifySignature } from '@x/kts/iota';
import { type Facts, quote } from '../../io/terminal.js';
import { saveSigner, withSigner } from '../scheme/kts-keys.js';
import { type MessageOptions, readMessage } from '../scheme/message.js';
import { required } from '../scheme/required.js';
import type { SignatureScheme, Verdict } from '../scheme/types.js';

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

function sign(path: string, hash: string): Promise<IotaSignature> {
  return withSigner(IotaSigner, path, (signer: IotaSigner) => signer.sign(hash));
}

async function verify(publicKey: IotaPublicKey, hash: string, signature: IotaSignature): Promise<Verdict> {
  return verifySignature(publicKey, hash, signature)
    ? { valid: true, detail: `signed with leaf ${signature.leafIndex}.` }
    : { valid: false, detail: 'this is not a signature of that message by that key.' };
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
  describePublicKey,
  describeSignature,
};
