import { equalBytes, MerkleError } from '@x/hash';
import { describeValue, isBytes } from '@x/hash/internal';

/** Where a signer keeps its key and its next unused index. */
export interface StateStore {
  /** The stored bytes, or `undefined` if nothing was ever stored. */
  load(): Promise<Uint8Array | undefined>;
  /** The same, at once, if the store can. Without it, a signer's `exportState()` cannot see what others have claimed. */
  loadSync?(): Uint8Array | undefined;
  /** Whether the last `load` may have shown a swap that never succeeded, and that a failover can still undo. */
  mayUndoLoad?(): boolean;
  /** Atomically stores `next` if the store holds `expected`. `true` promises that the change survives a crash. */
  swap(expected: Uint8Array | undefined, next: Uint8Array): Promise<boolean>;
}

/** A store that lasts as long as the process. `state` comes from a signer's `handOver()` or `exportState()`. */
export function memoryStore(state?: Uint8Array): StateStore {
  if (state !== undefined) checkStateBytes(state);
  let held = state && new Uint8Array(state);
  return {
    load: async () => held?.slice(),
    loadSync: () => held?.slice(),
    async swap(expected: Uint8Array | undefined, next: Uint8Array): Promise<boolean> {
      checkSwap(expected, next);
      if (!sameState(held, expected)) return false;
      held?.fill(0);
      held = new Uint8Array(next);
      return true;
    },
  };
}

export function sameState(left: Uint8Array | undefined, right: Uint8Array | undefined): boolean {
  return left === undefined || right === undefined ? left === right : equalBytes(left, right);
}

export function checkSwap(expected: Uint8Array | undefined, next: Uint8Array): void {
  if (expected !== undefined) checkStateBytes(expected);
  checkStateBytes(next);
}

export function checkStateBytes(state: unknown): void {
  if (!isBytes(state)) {
    throw new MerkleError('invalid-state', `A signer's state is a Uint8Array, not ${describeValue(state)}.`);
  }
}

export async function loadFrom(store: StateStore): Promise<Uint8Array | undefined> {
  if (typeof store?.load !== 'function' || typeof store.swap !== 'function') {
    throw new MerkleError(
      'invalid-store',
      `Expected a store with load and swap, not ${describeValue(store)}. Wrap exported bytes in memoryStore(state).`,
    );
  }
  return checkLoaded(await ask(() => store.load()));
}

export function loadSyncFrom(store: StateStore): Uint8Array | undefined {
  try {
    return checkLoaded(store.loadSync?.());
  } catch (cause) {
    throw storeFailure(cause);
  }
}

function checkLoaded(state: Uint8Array | undefined): Uint8Array | undefined {
  if (state === undefined || isBytes(state)) return state;
  throw new MerkleError('store-failed', `The store must load bytes or undefined, not ${describeValue(state)}.`);
}

export async function swapIn(store: StateStore, expected: Uint8Array | undefined, next: Uint8Array): Promise<boolean> {
  const swapped = await ask(() => store.swap(expected, next));
  // A driver's result object is truthy even when no row changed.
  if (typeof swapped === 'boolean') return swapped;
  throw new MerkleError('store-failed', `The store's swap must answer true or false, not ${describeValue(swapped)}.`);
}

async function ask<Answer>(request: () => Promise<Answer>): Promise<Answer> {
  try {
    return await request();
  } catch (cause) {
    throw storeFailure(cause);
  }
}

function storeFailure(cause: unknown): MerkleError {
  if (cause instanceof MerkleError) return cause;
  // Under Jest, Node's own errors are no instances of Error. A refused connection can have only a code.
  const { message, code, name } = Object(cause);
  const reason = typeof message === 'string' ? message || code || name : describeValue(cause);
  return new MerkleError('store-failed', `The state store failed, so nothing was signed: ${reason}`, { cause });
}
