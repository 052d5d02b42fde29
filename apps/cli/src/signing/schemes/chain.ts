// The Merkle-Winternitz chain, as a scheme of the command. The library decides, and this puts it into words.
import { verifierStateFormat } from '@x/codec/signatures';
import { type Job, MerkleError, toHex } from '@x/hash';
import { keyKindOf } from '@x/hash/text';
import {
  acceptSignature,
  memoryStore,
  type PublicKey,
  type Refusal,
  type Schedule,
  type Signature,
  Signer,
  type StateStore,
} from '@x/kts';
import { fileStore } from '@x/kts/node';
import { fileError } from '@x/lists/internal/node';
import { checkNamesFile } from '../../io/output.js';
import { irreversibly } from '../../io/scratch.js';
import type { Facts } from '../../io/terminal.js';
import { saveSigner, withSigner } from './kts-keys.js';
import { MISMATCH, required, showTime, type Verdict } from './scheme.js';

export { readMessage } from './scheme.js';

const REPLAY_UNSEEN = 'without --state, a replay cannot be seen';
const ONLY_FIRST_SLOT = `${REPLAY_UNSEEN}, only slot 0 can be checked, and anyone who has a later signature can forge this one`;

interface KeyOptions {
  uses?: number;
  /** In milliseconds, as is `start`. */
  interval?: number;
  start?: number;
}

interface VerifyFlags {
  state?: string;
  /** In milliseconds. */
  clockError?: number;
  maxSkip?: number;
}

const showSeconds = (milliseconds: number): string => `${milliseconds / 1000} s`;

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

export async function generate(path: string, options: KeyOptions, job: Job): Promise<PublicKey> {
  const uses = required(options.uses, 'chain', '--uses N');
  return saveSigner(path, await Signer.create({ uses, schedule: scheduleOf(options, uses), ...job }));
}

export function readKey(path: string): Promise<{ publicKey: PublicKey; facts: Facts }> {
  return withSigner(Signer, path, ({ publicKey, remaining }: Signer) => ({
    publicKey,
    facts: { 'uses left': `${remaining} of ${publicKey.uses}` },
  }));
}

export function sign(path: string, message: Uint8Array): Promise<Signature> {
  return withSigner(Signer, path, (signer: Signer) => signer.sign(message));
}

export function describePublicKey({ anchor, nonce, uses, schedule }: PublicKey): Facts {
  const facts = { anchor: toHex(anchor), nonce: toHex(nonce), uses };
  if (!schedule) return { ...facts, schedule: 'none' };
  const { start, interval } = schedule;
  return { ...facts, interval: showSeconds(interval), start: showTime(start), end: showTime(start + uses * interval) };
}

export const describeSignature = ({ slot }: Signature): Facts => ({ slot });

function checkScheduleFlags({ schedule }: PublicKey, { clockError, maxSkip }: VerifyFlags): void {
  if (!schedule && (clockError !== undefined || maxSkip !== undefined)) {
    const flag = clockError === undefined ? '--max-skip' : '--clock-error';
    throw new MerkleError('bad-usage', `${flag} is for a key with a schedule, and this has none: leave it out.`);
  }
  if (schedule && clockError !== undefined && clockError >= schedule.interval) {
    const interval = showSeconds(schedule.interval);
    throw new MerkleError('bad-usage', `--clock-error must be less than the key's interval, ${interval}.`);
  }
}

function explain(refusal: Refusal, slot: number, hasState: boolean): string {
  switch (refusal.reason) {
    case 'no-such-slot':
      return `the key has no slot ${slot}.`;
    case 'slot-passed':
      return `slot ${slot} is used or passed, so this is a replay or a forgery.`;
    case 'too-early':
      return `slot ${slot} is not accepted before ${showTime(refusal.from)}.`;
    case 'too-late':
      return `slot ${slot} was accepted only until ${showTime(refusal.until)}.`;
    case 'too-far-ahead':
      return `slot ${slot} is more than ${refusal.maxSkip} ahead, too far to check: add --max-skip ${refusal.skipped}.`;
    case 'out-of-order':
      return hasState
        ? `this is slot ${slot}, but slot ${refusal.next} is next, and a key with no schedule cannot skip.`
        : `this is slot ${slot}, and without --state only slot 0 can be checked.`;
    case 'broken-clock':
      throw new MerkleError('invalid-clock', "The system's clock gives no time, so the slot cannot be checked.");
    case 'malformed':
    case 'mismatch':
      return MISMATCH;
  }
}

function stateFile(path: string): StateStore {
  checkNamesFile(path);
  const store = fileStore(path);
  return {
    async load(): Promise<Uint8Array | undefined> {
      const bytes = await store.load().catch((error: unknown) => Promise.reject(fileError('read', path, error)));
      if (!bytes || !keyKindOf(bytes)) return bytes;
      // The JSON parser's message would quote it.
      throw new MerkleError('bad-usage', `${path} is a secret key: give --state another file.`);
    },
    swap: (expected, next) =>
      irreversibly(() => store.swap(expected, next), {
        maybe: `The signature is valid, and may have been recorded in ${path}.`,
        done: (isMoved) => (isMoved ? `The signature is valid, and was recorded in ${path}.` : ''),
      }).catch((error: unknown) => Promise.reject(fileError('write', path, error))),
  };
}

export async function verify(
  publicKey: PublicKey,
  message: Uint8Array,
  signature: Signature,
  flags: VerifyFlags,
  isTrial?: true,
): Promise<Verdict> {
  const { state, clockError, maxSkip } = flags;
  checkScheduleFlags(publicKey, flags);
  const { load, swap } = state === undefined ? memoryStore() : stateFile(state);
  let isNew = true;
  async function record(expected: Uint8Array | undefined, next: Uint8Array): Promise<boolean> {
    isNew = !expected;
    return isTrial ?? swap(expected, next);
  }
  const format = verifierStateFormat(publicKey, { name: state });
  try {
    await acceptSignature(publicKey, message, signature, {
      store: { load, swap: record },
      format,
      clockError,
      maxSkip,
    });
  } catch (error) {
    if (!(error instanceof MerkleError) || error.code !== 'signature-refused') throw error;
    return { valid: false, detail: explain(error.details as Refusal, signature.slot, state !== undefined) };
  }
  const signed = `signed in slot ${signature.slot}`;
  if (state) return { valid: true, detail: `${signed}, and recorded in ${isNew ? 'a new' : 'the'} state file.` };
  return { valid: true, detail: `${signed}.`, warning: `${publicKey.schedule ? REPLAY_UNSEEN : ONLY_FIRST_SLOT}.` };
}
