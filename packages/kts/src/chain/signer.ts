import { type Input, type Job, MerkleError } from '@x/hash';
import { checkFactory, checkOptions, describeValue, isBytes, isObject, toBytes } from '@x/hash/internal';
import { threadsFor } from '@x/hash/threads';
import { CallQueue } from '../state/call-queue.js';
import { Claims } from '../state/claims.js';
import { checkSignerOptions } from '../state/options.js';
import { memoryStore, type StateStore } from '../state/store.js';
import { HASH_SIZE, signSlot } from './hashes.js';
import { ChainKey, generateKey } from './key.js';
import { CLOCK, checkClock, checkTerms, opensAt, slotAt } from './terms.js';
import type { Clock, PublicKey, Schedule, Signature } from './types.js';

export interface OpenOptions {
  /** `Date.now` if left out. Only a key with a schedule reads it. */
  clock?: Clock;
}

export interface SignerOptions extends OpenOptions, Job {
  uses: number;
  /** At least 32 secret bytes; random if left out. Creating twice from one seed uses every slot twice. */
  seed?: Uint8Array;
  schedule?: Schedule;
  /** Must be empty. If left out, the key lives in memory only. */
  store?: StateStore;
}

const systemClock: Clock = () => Date.now();
const randomBytes = (): Uint8Array => crypto.getRandomValues(new Uint8Array(HASH_SIZE));

function takeSeed(seed: Uint8Array | undefined): Uint8Array {
  if (seed === undefined) return randomBytes();
  if (isBytes(seed) && seed.length >= HASH_SIZE) return new Uint8Array(seed);
  const found = isBytes(seed) ? `${seed.length} bytes` : `a value of type ${typeof seed}`;
  throw new MerkleError('invalid-seed', `The seed must be a Uint8Array of ${HASH_SIZE} bytes or more, not ${found}.`, {
    details: { least: HASH_SIZE },
  });
}

/** Signs with a Merkle-Winternitz chain. Each signature discloses the secrets of all the slots before it. */
export class Signer {
  readonly #claims: Claims;
  readonly #key: ChainKey;
  readonly #publicKey: PublicKey;
  readonly #clock: Clock;
  readonly #calls = new CallQueue();

  private constructor(claims: Claims, clock: Clock) {
    checkFactory(claims instanceof Claims, 'Signer.create or open');
    this.#key = claims.readKey((key, uses) => new ChainKey(key, uses));
    this.#claims = claims;
    this.#publicKey = this.#key.publicKey;
    this.#clock = clock;
  }

  /** Takes time in proportion to `uses`, on the calling thread: each slot follows from the next. */
  static async create(options: SignerOptions): Promise<Signer> {
    checkSignerOptions('Signer', options, [{ name: 'schedule', fits: isObject }, CLOCK]);
    const terms = checkTerms({ ...options });
    const { store = memoryStore(), clock = systemClock } = options;
    checkClock(clock);
    threadsFor(options);
    const seed = takeSeed(options.seed);
    let key: Uint8Array | undefined;
    try {
      await Claims.checkEmpty(store);
      key = await generateKey(terms, seed, options);
      return new Signer(await Claims.create(store, { scheme: 'chain', uses: terms.uses, next: 0, key }), clock);
    } finally {
      seed.fill(0);
      key?.fill(0);
    }
  }

  static open(store: StateStore, { clock }?: OpenOptions): Promise<Signer>;
  static async open(store: StateStore, options: OpenOptions = {}): Promise<Signer> {
    checkOptions(options, [CLOCK]);
    const { clock = systemClock } = options;
    checkClock(clock);
    return new Signer(await Claims.open(store, 'chain', options), clock);
  }

  get publicKey(): PublicKey {
    return structuredClone(this.#publicKey);
  }

  /** Slots neither used nor past, as of this signer's last look at the store. */
  get remaining(): number {
    const { uses, schedule } = this.#key.terms;
    const unexpired = schedule ? uses - this.#currentSlot(schedule) : uses;
    return Math.max(0, Math.min(this.#claims.remaining, unexpired));
  }

  /** Resolves once the slot is durably claimed. Calls are served in order. */
  async sign(message: Input): Promise<Signature> {
    // What can go wrong comes before the claim: without a schedule, no verifier gets past a lost slot.
    const copy = new Uint8Array(toBytes(message));
    const salt = randomBytes();
    return this.#calls.run(async () => {
      if (this.#claims.remaining > 0) await this.#secretOf(this.#choose(this.#claims.next));
      const slot = await this.#claims.claim((next) => this.#choose(next));
      const secret = await this.#secretOf(slot);
      this.#claims.life.throwIfAborted();
      this.#checkStillOpen(slot);
      return signSlot(this.#key.id, secret, copy, { slot, salt });
    });
  }

  /**
   * A secret snapshot of the store. This signer can still sign, and only one of the two may: `handOver` makes sure of
   * that. Deprecated on a store without `loadSync`, such as PostgreSQL's, where it misses what others have claimed.
   */
  exportState(): Uint8Array {
    if (this.#calls.isBusy) {
      throw new MerkleError('signer-busy', 'This state would hold a slot about to be used. Await every call first.');
    }
    return this.#claims.exportState();
  }

  /** Durably gives up every use that is left, and returns a secret state that holds them. */
  handOver(): Promise<Uint8Array> {
    return this.#calls.run(() => this.#claims.handOver());
  }

  /** Wipes the secrets in memory. The store keeps its state. */
  destroy(): void {
    this.#key.forget();
    this.#claims.destroy();
  }

  #secretOf(slot: number): Promise<Uint8Array> {
    this.#claims.life.throwIfAborted();
    return this.#key.secretOf(slot);
  }

  #currentSlot(schedule: Schedule): number {
    const now = this.#clock();
    if (Number.isFinite(now)) return slotAt(schedule, now);
    throw new MerkleError('invalid-clock', `The clock must give milliseconds, not ${describeValue(now)}.`);
  }

  #choose(next: number): number {
    const { uses, schedule } = this.#key.terms;
    if (!schedule) return next;
    const slot = this.#currentSlot(schedule);
    const when = (index: number): string => `${opensAt(schedule, index)} ms since the epoch`;
    if (slot >= uses)
      throw new MerkleError('key-expired', `The schedule ended at ${when(uses)}. Make a new key.`, {
        details: { time: opensAt(schedule, uses) },
      });
    if (slot < 0)
      throw new MerkleError('too-early', `The schedule has not begun. Sign from ${when(0)}.`, {
        details: { time: opensAt(schedule, 0) },
      });
    if (slot < next)
      throw new MerkleError('slot-used', `Slot ${slot} is used or passed. Sign from ${when(next)}.`, {
        details: { slot, time: opensAt(schedule, next) },
      });
    return slot;
  }

  /** While the store worked, the window may have closed, or a clock that was ahead may have been put right. */
  #checkStillOpen(slot: number): void {
    const { schedule } = this.#key.terms;
    if (schedule && this.#currentSlot(schedule) !== slot) {
      throw new MerkleError('slot-missed', `The clock left slot ${slot} while it was being claimed. Sign again.`, {
        details: { slot },
      });
    }
  }
}
