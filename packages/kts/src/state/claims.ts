import { equalBytes, MerkleError } from '@x/hash';
import { checkWhole, describeValue, ifNumber } from '@x/hash/internal';
import { CallQueue } from './call-queue.js';
import { FIRST_INDEX_NAMES } from './options.js';
import { decodeState, encodeState, type KeyState } from './record.js';
import { loadFrom, loadSyncFrom, type StateStore, swapIn } from './store.js';

/** Losing to another signer is progress, and is retried without limit. Being refused with no winner is not. */
const MAX_IDLE_REFUSALS = 16;

/** Makes the cache to store, ready for `index`, from the one that is stored. It runs anew on each try of a swap. */
export type RenewCache = (index: number, stored: Uint8Array | undefined) => Promise<Uint8Array>;

/**
 * Hands out each index of a key at most once, however many signers share the store.
 *
 * Bytes that pass to or from a store are never zeroed here: a simple store may be holding that very array.
 */
export class Claims {
  readonly #store: StateStore;
  readonly #state: KeyState;
  readonly #calls = new CallQueue();
  readonly #life = new AbortController();
  /** The next index that the store last showed, and the one that it cannot go back from unless it is restored. */
  #loaded: number;
  #settled: number;
  #hasWarned = false;

  private constructor(store: StateStore, state: KeyState) {
    this.#store = store;
    this.#state = state;
    this.#loaded = state.next;
    this.#settled = state.next;
  }

  /** Lets a signer fail before long key generation. `create` checks again, atomically. */
  static async checkEmpty(store: StateStore): Promise<void> {
    if ((await loadFrom(store)) !== undefined) throw notEmpty();
  }

  static async create(store: StateStore, state: KeyState): Promise<Claims> {
    const bytes = encodeState(state);
    const claims = new Claims(store, decodeState(bytes));
    try {
      await Claims.checkEmpty(store);
      if (!(await swapIn(store, undefined, bytes))) throw notEmpty();
      return claims;
    } catch (error) {
      claims.destroy();
      throw error;
    }
  }

  /** The `options` that made a key may also open it, but cannot move it past the index in its store. */
  static async open(store: StateStore, scheme: KeyState['scheme'], options: object = {}): Promise<Claims> {
    const state = decodeState(requireKey(await loadFrom(store)));
    const skipping = FIRST_INDEX_NAMES.find((name) => Reflect.get(options, name) > state.next);
    if (state.scheme === scheme && !skipping) return new Claims(store, state);
    state.key.fill(0);
    if (state.scheme === scheme) {
      throw new MerkleError(
        'invalid-option',
        `The option ${skipping} would be ignored: the key goes on at ${state.next}.`,
        { details: { option: skipping, next: state.next } },
      );
    }
    throw new MerkleError(
      'wrong-scheme',
      `The store holds a key of the ${state.scheme} scheme, not ${scheme}. Open it with that scheme's signer.`,
      { details: { scheme: state.scheme, expected: scheme } },
    );
  }

  get uses(): number {
    return this.#state.uses;
  }

  /** The first index past this state's share of the key. */
  get end(): number {
    return this.#state.end ?? this.uses;
  }

  /** Aborted by `destroy`, with the error `signer-destroyed`. */
  get life(): AbortSignal {
    return this.#life.signal;
  }

  get key(): Uint8Array {
    return this.#state.key;
  }

  /** The key as its scheme reads it. If the scheme refuses it, it is zeroed. */
  readKey<Key>(decode: (key: Uint8Array, uses: number) => Key): Key {
    try {
      return decode(this.key, this.uses);
    } catch (error) {
      this.destroy();
      throw error;
    }
  }

  /** As last seen: another signer may have moved the store on. */
  get next(): number {
    return this.#state.next;
  }

  get remaining(): number {
    return this.end - this.next;
  }

  /** Durably claims the next index, or a later one that `choose` picks anew on each try. Served in call order. */
  claim(choose: (next: number) => number = (next) => next, renewCache?: RenewCache): Promise<number> {
    return this.#calls.run(async () => {
      await this.#advance(
        (next) => {
          const index = choose(next);
          if (!Number.isInteger(index) || index < next) {
            throw new MerkleError('invalid-index', `Cannot claim ${describeValue(index)}: the next index is ${next}.`, {
              details: { index: ifNumber(index), next },
            });
          }
          if (index >= this.end) throw this.#exhausted();
          return index + 1;
        },
        renewCache && ((next, stored) => renewCache(next - 1, stored)),
      );
      // A key that was zeroed while the store worked must not sign.
      this.life.throwIfAborted();
      return this.next - 1;
    });
  }

  /** A snapshot of the store, if it can answer at once. This signer can still sign, and must not once the snapshot is in use. */
  exportState(): Uint8Array {
    this.life.throwIfAborted();
    if (this.#calls.isBusy) {
      throw new MerkleError(
        'signer-busy',
        'A state exported now would repeat an index that is being claimed. Await every signature first.',
      );
    }
    if (typeof this.#store.loadSync === 'function') this.#catchUp(requireKey(loadSyncFrom(this.#store)));
    else if (!this.#hasWarned) {
      this.#hasWarned = true;
      warnOfStaleExport();
    }
    return encodeState(this.#state);
  }

  /** Durably claims all that is left, and returns the only state that can use it. */
  handOver(): Promise<Uint8Array> {
    return this.#giveUp(() => this.end);
  }

  /** Durably claims the next `uses` indices, and returns the only state that can use them. */
  async split(uses: number, renewCache?: RenewCache): Promise<Uint8Array> {
    checkWhole('invalid-uses', 'uses', uses, 1);
    return this.#giveUp((next) => {
      if (uses <= this.remaining) return next + uses;
      throw new MerkleError('too-few-uses', `Cannot split off ${uses} uses: the key has only ${this.remaining} left.`, {
        details: { uses, remaining: this.remaining },
      });
    }, renewCache);
  }

  /** Zeroes the key in memory. The store keeps its own. */
  destroy(): void {
    this.#life.abort(new MerkleError('signer-destroyed', 'This signer was destroyed. Open its store again.'));
    this.key.fill(0);
  }

  /** The share is cut from the front, so to the store and its other signers it is a claim like any other. */
  #giveUp(endOf: (next: number) => number, renewCache?: RenewCache): Promise<Uint8Array> {
    return this.#calls.run(async () => {
      // Its own copy of the key, so that a destroy() during the swap does not lose the uses.
      const key = this.key.slice();
      let share = this.#state;
      try {
        await this.#advance(
          (next) => {
            const end = endOf(next);
            share = { ...this.#state, key, end };
            return end;
          },
          renewCache && (async (next, stored) => (next < this.end ? renewCache(next, stored) : new Uint8Array(0))),
        );
        return encodeState(share);
      } finally {
        key.fill(0);
      }
    });
  }

  /** Moves the store from its next index to `target(next)`. If the outcome is unknown, this throws. */
  async #advance(target: (next: number) => number, renewCache?: RenewCache): Promise<void> {
    for (let refusals = 0; refusals < MAX_IDLE_REFUSALS; refusals++) {
      this.life.throwIfAborted();
      const stored = requireKey(await loadFrom(this.#store));
      this.life.throwIfAborted();
      if (this.#catchUp(stored)) refusals = 0;
      if (this.remaining === 0) throw this.#exhausted();
      const next = target(this.next);
      const cache = renewCache ? await renewCache(next, this.#state.cache) : this.#state.cache;
      this.life.throwIfAborted();
      if (await swapIn(this.#store, stored, encodeState({ ...this.#state, next, cache }))) {
        [this.#state.next, this.#loaded, this.#settled] = [next, next, next];
        return;
      }
    }
    throw new MerkleError('store-failed', 'The store keeps refusing to swap the state that it loads. Check its swap.');
  }

  /** Takes the next index from the store, and tells whether it had moved. */
  #catchUp(stored: Uint8Array): boolean {
    const { scheme, uses, next, end = uses, key, cache } = decodeState(stored);
    const sameKey =
      scheme === this.#state.scheme && uses === this.uses && end === this.end && equalBytes(key, this.key);
    key.fill(0);
    if (!sameKey) throw new MerkleError('key-changed', 'The store now holds another key. Open it again to use that.');
    if (next < this.#settled) {
      throw new MerkleError(
        'state-rolled-back',
        `The store went back from index ${this.next} to ${next}, as a restored backup would. Retire this key.`,
        { details: { next, expected: this.next } },
      );
    }
    if (!this.#store.mayUndoLoad?.()) this.#settled = next;
    const moved = next > this.#loaded;
    this.#loaded = next;
    // Claims that a failover has dropped signed nothing. Passing over them costs little, and assumes nothing.
    this.#state.next = Math.max(next, this.next);
    this.#state.cache = cache;
    return moved;
  }

  #exhausted(): MerkleError {
    const message =
      this.end < this.uses
        ? 'This share of a split key has no uses left. Split off another, or make a new key.'
        : `This key has none of its ${this.uses} uses left. Make a new key.`;
    return new MerkleError('key-exhausted', message, { details: { uses: this.uses } });
  }
}

function warnOfStaleExport(): void {
  const message =
    'exportState() is deprecated on a store without loadSync: it can repeat an index that another signer has used. Call handOver().';
  if (typeof globalThis.process?.emitWarning !== 'function') console.warn(message);
  else globalThis.process.emitWarning(message, { type: 'DeprecationWarning', code: 'MERKLE_STALE_EXPORT' });
}

function requireKey(stored: Uint8Array | undefined): Uint8Array {
  if (stored) return stored;
  throw new MerkleError('no-key', 'The store holds no key. Check its name, or create a signer in it.');
}

function notEmpty(): MerkleError {
  return new MerkleError('store-not-empty', 'The store already holds something. Open it, or choose an empty store.');
}
