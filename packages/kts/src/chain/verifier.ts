import { equalBytes, type Input, MerkleError } from '@x/hash';
import {
  checkOptions,
  describeValue,
  hasSize,
  isBytes,
  isNumeric,
  isObject,
  isWhole,
  type KnownOption,
  toBytes,
} from '@x/hash/internal';
import { CHAINS, HASH_SIZE, keyIdOf, linkOf, NONCE_SIZE, recoverSlotKey, slotKeyOf, type Terms } from './hashes.js';
import { CLOCK, checkClock, checkTerms, opensAt, slotAt } from './terms.js';
import type { Clock, Position, PublicKey, Refusal, Signature, Verdict } from './types.js';

export interface VerifierOptions {
  /** From `verifier.position` or `verifier.forward`; the start of the chain if left out. */
  position?: Position;
  clock?: Clock;
  /** The most milliseconds by which this clock may be behind the signer's; a tenth of the interval if left out. */
  clockError?: number;
  /** The most slots that one signature may skip, at 8,705 hashes each; 1,024 if left out. Needs a schedule. */
  maxSkip?: number;
}

const DEFAULT_MAX_SKIP = 1024;
const OPTIONS: readonly KnownOption[] = [
  { name: 'position', fits: isObject },
  CLOCK,
  { name: 'clockError', fits: isNumeric },
  { name: 'maxSkip', fits: isNumeric },
];

/** The system's time, which keeps running from where it was if the system's clock is set back. */
function steadyClock(): Clock {
  const origin = Date.now() - performance.now();
  return () => Math.max(Date.now(), origin + performance.now());
}

function takePosition(position: Position, anchor: Uint8Array, uses: number): Position {
  const { next, link } = position ?? {};
  if (isWhole(next, 0, uses) && hasSize(link, HASH_SIZE) && (next > 0 || equalBytes(link, anchor))) {
    return { next, link: new Uint8Array(link) };
  }
  throw new MerkleError('invalid-position', 'This is not a position of this key. Pass a saved verifier.position.');
}

function checkMaxSkip({ schedule }: Terms, maxSkip: number = schedule ? DEFAULT_MAX_SKIP : 0): number {
  if (isWhole(maxSkip, 0) && (schedule || maxSkip === 0)) return maxSkip;
  const rule = schedule ? 'a whole number of slots' : '0 for a key with no schedule, where skipping admits forgeries';
  throw new MerkleError('invalid-max-skip', `maxSkip must be ${rule}, not ${describeValue(maxSkip)}.`);
}

function checkClockError({ schedule }: Terms, clockError: number = (schedule?.interval ?? 0) / 10): number {
  if (Number.isFinite(clockError) && clockError >= 0 && clockError < (schedule?.interval ?? Infinity)) {
    return clockError;
  }
  throw new MerkleError(
    'invalid-clock-error',
    `clockError must be 0 or more milliseconds and less than the interval, not ${describeValue(clockError)}.`,
  );
}

/** Reads each field once. Undefined if either argument is malformed. */
function takeSigned(message: Input, signature: Signature): [Uint8Array, Signature] | undefined {
  try {
    const { slot, salt, values } = signature;
    const isWellFormed = isWhole(slot, 0) && hasSize(salt, HASH_SIZE) && hasSize(values, CHAINS * HASH_SIZE);
    return isWellFormed ? [toBytes(message), { slot, salt, values }] : undefined;
  } catch {
    return undefined;
  }
}

/** Follows one signer along its chain, and accepts each slot at most once. */
export class Verifier {
  readonly #id: Uint8Array;
  readonly #terms: Terms;
  readonly #clock: Clock;
  readonly #clockError: number;
  readonly #maxSkip: number;
  #position: Position;
  #latestTime = -Infinity;

  constructor(publicKey: PublicKey, { position, clock, clockError, maxSkip }?: VerifierOptions);
  constructor(publicKey: PublicKey, options: VerifierOptions = {}) {
    checkOptions(options, OPTIONS, {
      foreign: isBytes(Object(options).link) ? { link: 'Pass a position as { position }.' } : {},
    });
    const { position, clock = steadyClock(), clockError, maxSkip } = options;
    const { nonce, anchor } = publicKey ?? {};
    if (!hasSize(nonce, NONCE_SIZE) || !hasSize(anchor, HASH_SIZE)) {
      throw new MerkleError(
        'invalid-public-key',
        `A public key has a nonce of ${NONCE_SIZE} bytes and an anchor of ${HASH_SIZE}. Pass a signer's publicKey.`,
      );
    }
    this.#terms = checkTerms(publicKey);
    this.#id = keyIdOf(this.#terms, nonce);
    this.#clock = checkClock(clock);
    this.#clockError = checkClockError(this.#terms, clockError);
    this.#maxSkip = checkMaxSkip(this.#terms, maxSkip);
    // Not `??`: a saved position that came back as null must not start the chain again.
    const from = position === undefined ? { next: 0, link: anchor } : position;
    this.#position = takePosition(from, anchor, this.#terms.uses);
    if (this.#terms.schedule) this.#now();
  }

  /** Save it after each accepted signature: a verifier that starts from an older one accepts replays and forgeries. */
  get position(): Position {
    return structuredClone(this.#position);
  }

  /** Moves past the signature's slot if it is accepted, and only then. */
  verify(message: Input, signature: Signature): boolean {
    const position = this.forward(message, signature);
    if (position) this.#position = position;
    return position !== undefined;
  }

  /** The position that `verify` would move to, or undefined if it would refuse. The verifier stays where it is. */
  forward(message: Input, signature: Signature): Position | undefined {
    const verdict = this.check(message, signature);
    return verdict.valid ? verdict.position : undefined;
  }

  /** `forward`, with the reason for a refusal. Test the result's `valid`: the result itself is always truthy. */
  check(message: Input, signature: Signature): Verdict {
    const signed = takeSigned(message, signature);
    if (!signed) return { valid: false, reason: 'malformed' };
    const { slot } = signed[1];
    const refusal = this.#refuseSlot(slot);
    if (refusal) return { valid: false, ...refusal };
    const { next, link } = this.#position;

    const slotKey = recoverSlotKey(this.#id, ...signed);
    // The link commits to the key of the last slot accepted, or at the start to that of slot 0.
    let key = slotKey;
    for (let earlier = slot - 1; earlier >= Math.max(next - 1, 0); earlier--) key = slotKeyOf(this.#id, earlier, key);
    if (!equalBytes(linkOf(this.#id, next, key), link)) return { valid: false, reason: 'mismatch' };
    return { valid: true, position: { next: slot + 1, link: linkOf(this.#id, slot + 1, slotKey) } };
  }

  /** Never earlier than a time it has given before. NaN, which is in no window, while the clock is broken. */
  #now(): number {
    const time = this.#clock();
    if (!Number.isFinite(time)) return Number.NaN;
    this.#latestTime = Math.max(this.#latestTime, time);
    return this.#latestTime;
  }

  /** Why no signature of this slot is acceptable now, if none is. */
  #refuseSlot(slot: number): Refusal | undefined {
    const { uses, schedule } = this.#terms;
    const { next } = this.#position;
    // First, so that the verifier remembers the time whatever else it finds.
    const untimely = this.#refuseTime(slot);
    if (slot >= uses) return { reason: 'no-such-slot' };
    if (slot < next) return { reason: 'slot-passed', next };
    if (untimely) return untimely;
    const skipped = slot - next;
    if (skipped <= this.#maxSkip) return undefined;
    return schedule ? { reason: 'too-far-ahead', skipped, maxSkip: this.#maxSkip } : { reason: 'out-of-order', next };
  }

  /** The signer's clock may be `clockError` ahead. By then the slot must have begun, and the next must not. */
  #refuseTime(slot: number): Refusal | undefined {
    const { schedule } = this.#terms;
    if (!schedule) return undefined;
    const current = slotAt(schedule, this.#now() + this.#clockError);
    if (current === slot) return undefined;
    if (current < slot) return { reason: 'too-early', from: opensAt(schedule, slot) - this.#clockError };
    if (current > slot) return { reason: 'too-late', until: opensAt(schedule, slot + 1) - this.#clockError };
    return { reason: 'broken-clock' };
  }
}
