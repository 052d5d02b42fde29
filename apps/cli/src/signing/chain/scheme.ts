// The Merkle-Winternitz chain, as a scheme of the command.
import * as codecs from '@x/codec/kts';
import { type Job, MerkleError, toHex } from '@x/hash';
import { type PublicKey, type Schedule, type Signature, Signer } from '@x/kts';
import type { Facts } from '../../io/terminal.js';
import { saveSigner, withSigner } from '../scheme/kts-keys.js';
import { readMessage } from '../scheme/message.js';
import { required } from '../scheme/required.js';
import { showSeconds, showTime } from '../scheme/time.js';
import type { SignatureScheme } from '../scheme/types.js';
import { type VerifyOptions, verifyChain } from './verdict.js';

interface KeyOptions {
  uses?: number;
  /** In milliseconds, as is `start`. */
  interval?: number;
  start?: number;
}

function scheduleOf({ interval, start }: KeyOptions, uses: number): Schedule | undefined {
  if (interval === undefined) {
    if (start === undefined) return undefined;
    throw new MerkleError('bad-usage', '--start needs --interval SECONDS.');
  }
  if (interval === 0) throw new MerkleError('bad-usage', '--interval must be more than 0 seconds.');
  if (start !== undefined && uses > 0 && start + uses * interval <= Date.now()) {
    const end = showTime(start + uses * interval);
    throw new MerkleError('bad-usage', `The last slot ended at ${end}, so the key could sign nothing: start later.`);
  }
  return { start: start ?? Date.now(), interval };
}

async function generate(path: string, options: KeyOptions, job: Job): Promise<PublicKey> {
  const uses = required(options.uses, 'chain', '--uses N');
  return saveSigner(path, await Signer.create({ uses, schedule: scheduleOf(options, uses), ...job }));
}

function readKey(path: string): Promise<{ publicKey: PublicKey; facts: Facts }> {
  return withSigner(Signer, path, ({ publicKey, remaining }: Signer) => ({
    publicKey,
    facts: { 'uses left': `${remaining} of ${publicKey.uses}` },
  }));
}

function sign(path: string, message: Uint8Array): Promise<Signature> {
  return withSigner(Signer, path, (signer: Signer) => signer.sign(message));
}

function describePublicKey({ anchor, nonce, uses, schedule }: PublicKey): Facts {
  const facts = { anchor: toHex(anchor), nonce: toHex(nonce), uses };
  if (!schedule) return { ...facts, schedule: 'none' };
  const { start, interval } = schedule;
  return { ...facts, interval: showSeconds(interval), start: showTime(start), end: showTime(start + uses * interval) };
}

export const chain: SignatureScheme<PublicKey, Signature, Uint8Array, KeyOptions & VerifyOptions> = {
  publicKey: codecs.publicKey,
  signature: codecs.signature,
  generate,
  readKey,
  readMessage,
  sign,
  verify: verifyChain,
  describePublicKey,
  describeSignature: ({ slot }: Signature): Facts => ({ slot }),
};
