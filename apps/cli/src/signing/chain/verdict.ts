// Checks a chain's signature. The Verifier decides and gives the reason; this puts it into words.
import { MerkleError } from '@x/hash';
import { type PublicKey, type Refusal, type Signature, Verifier } from '@x/kts';
import { showSeconds, showTime } from '../scheme/time.js';
import type { Trial, Verdict } from '../scheme/types.js';
import { readState } from './state.js';

const REPLAY_UNSEEN = 'without --state, a replay cannot be seen';
const ONLY_FIRST_SLOT = `${REPLAY_UNSEEN}, only slot 0 can be checked, and anyone who has a later signature can forge this one`;

export interface VerifyOptions extends Trial {
  state?: string;
  /** In milliseconds. */
  clockError?: number;
  maxSkip?: number;
}

function checkScheduleFlags({ schedule }: PublicKey, { clockError, maxSkip }: VerifyOptions): void {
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
      return 'this is not a signature of that message by that key.';
  }
}

export async function verifyChain(
  publicKey: PublicKey,
  message: Uint8Array,
  signature: Signature,
  options: VerifyOptions,
): Promise<Verdict> {
  const { state, clockError, maxSkip } = options;
  checkScheduleFlags(publicKey, options);
  const signed = `signed in slot ${signature.slot}`;
  for (;;) {
    const saved = state === undefined ? undefined : await readState(state, publicKey);
    const verifier = new Verifier(publicKey, { position: saved?.position, clockError, maxSkip });
    const verdict = verifier.check(message, signature);
    if (!verdict.valid) return { valid: false, detail: explain(verdict, signature.slot, saved !== undefined) };
    if (options.isTrial) return { valid: true, detail: `${signed}.` };
    if (!saved) {
      return { valid: true, detail: `${signed}.`, warning: `${publicKey.schedule ? REPLAY_UNSEEN : ONLY_FIRST_SLOT}.` };
    }
    // If another run has moved the file meanwhile, the signature is judged again from there.
    if (await saved.moveTo(verdict.position)) {
      return { valid: true, detail: `${signed}, and recorded in ${saved.position ? 'the' : 'a new'} state file.` };
    }
  }
}
