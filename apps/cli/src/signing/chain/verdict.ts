// Checks a chain's signature. The Verifier decides; the rest only explains.
import { MerkleError } from '@x/hash';
import { type PublicKey, type Signature, Verifier } from '@x/kts';
import { showSeconds, showTime } from '../scheme/time.js';
import type { Verdict } from '../scheme/types.js';
import { readState } from './state.js';

const DEFAULT_MAX_SKIP = 1024;
const SLOT_SHARE_FOR_CLOCK_ERROR = 10;
const REPLAY_UNSEEN = 'without --state, a replay cannot be seen';
const ONLY_FIRST_SLOT = `${REPLAY_UNSEEN}, only slot 0 can be checked, and anyone who has a later signature can forge this one`;

export interface VerifyOptions {
  state?: string;
  /** In milliseconds. */
  clockError?: number;
  maxSkip?: number;
}

interface Tolerance {
  clockError: number;
  maxSkip: number;
}

function toleranceOf({ schedule }: PublicKey, { clockError, maxSkip }: VerifyOptions): Tolerance {
  if (!schedule) {
    if (clockError === undefined && maxSkip === undefined) return { clockError: 0, maxSkip: 0 };
    const flag = clockError === undefined ? '--max-skip' : '--clock-error';
    throw new MerkleError('bad-usage', `${flag} is for a key with a schedule, and this has none: leave it out.`);
  }
  if (clockError !== undefined && clockError >= schedule.interval) {
    throw new MerkleError(
      'bad-usage',
      `--clock-error must be less than the key's interval, ${showSeconds(schedule.interval)}.`,
    );
  }
  return {
    clockError: clockError ?? schedule.interval / SLOT_SHARE_FOR_CLOCK_ERROR,
    maxSkip: maxSkip ?? DEFAULT_MAX_SKIP,
  };
}

function whyRefused(
  { uses, schedule }: PublicKey,
  slot: number,
  next: number,
  options: Tolerance & VerifyOptions,
): string {
  if (slot >= uses) return `the key has no slot ${slot}.`;
  if (slot < next) return `slot ${slot} is used or passed, so this is a replay or a forgery.`;
  if (schedule) {
    const opens = schedule.start + slot * schedule.interval - options.clockError;
    const closes = opens + schedule.interval;
    if (Date.now() < opens) return `slot ${slot} is not accepted before ${showTime(opens)}.`;
    if (Date.now() >= closes) return `slot ${slot} was accepted only until ${showTime(closes)}.`;
    if (slot - next > options.maxSkip) return `slot ${slot} is too far ahead to check: add --max-skip ${slot - next}.`;
  } else if (slot > next) {
    return options.state === undefined
      ? `this is slot ${slot}, and without --state only slot 0 can be checked.`
      : `this is slot ${slot}, but slot ${next} is next, and a key with no schedule cannot skip.`;
  }
  return 'this is not a signature of that message by that key.';
}

export async function verifyChain(
  publicKey: PublicKey,
  message: Uint8Array,
  signature: Signature,
  options: VerifyOptions,
): Promise<Verdict> {
  const { state } = options;
  const tolerance = toleranceOf(publicKey, options);
  const signed = `signed in slot ${signature.slot}`;
  for (;;) {
    const saved = state === undefined ? undefined : await readState(state, publicKey);
    const verifier = new Verifier(publicKey, { position: saved?.position, ...tolerance });
    if (!verifier.verify(message, signature)) {
      return {
        valid: false,
        detail: whyRefused(publicKey, signature.slot, verifier.position.next, { state, ...tolerance }),
      };
    }
    if (!saved) {
      return { valid: true, detail: `${signed}.`, warning: `${publicKey.schedule ? REPLAY_UNSEEN : ONLY_FIRST_SLOT}.` };
    }
    // If another run has moved the file meanwhile, the signature is judged again from there.
    if (await saved.moveTo(verifier.position)) {
      return { valid: true, detail: `${signed}, and recorded in ${saved.position ? 'the' : 'a new'} state file.` };
    }
  }
}
