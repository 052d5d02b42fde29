// The secret key: about √uses checkpoints, from which the secret of any slot follows in at most √uses steps.
import { concatBytes, type Job, MerkleError } from '@x/hash';
import { pacer } from '@x/hash/threads';
import {
  decodeTerms,
  encodeTerms,
  HASH_SIZE,
  keyIdOf,
  lastSecretOf,
  linkOf,
  NONCE_SIZE,
  nonceOf,
  slotKeyOf,
  TERMS_SIZE,
  type Terms,
} from './hashes.js';
import { checkTerms } from './terms.js';
import type { PublicKey } from './types.js';

// The stored key is version ‖ terms ‖ nonce ‖ anchor ‖ checkpoints.
const VERSION = 1;
const NONCE_AT = 1 + TERMS_SIZE;
const ANCHOR_AT = NONCE_AT + NONCE_SIZE;
const CHECKPOINTS_AT = ANCHOR_AT + HASH_SIZE;

/** The slots of a segment. Its checkpoint is the secret of the last of them. */
const strideOf = (uses: number): number => Math.ceil(Math.sqrt(uses));
const sizeOf = (uses: number): number => CHECKPOINTS_AT + Math.ceil(uses / strideOf(uses)) * HASH_SIZE;

/** Walks the whole chain, from the last slot to the first. The seed is read before the first await. */
export async function generateKey(terms: Terms, seed: Uint8Array, { onProgress, signal }: Job): Promise<Uint8Array> {
  const { uses } = terms;
  const stride = strideOf(uses);
  const nonce = nonceOf(terms, seed);
  const id = keyIdOf(terms, nonce);
  const key = new Uint8Array(sizeOf(uses));
  key.set(concatBytes(Uint8Array.of(VERSION), encodeTerms(terms), nonce));
  const pace = pacer(signal);
  let secret = lastSecretOf(id, uses, seed);
  try {
    for (let slot = uses - 1; slot >= 0; slot--) {
      if (slot === uses - 1 || (slot + 1) % stride === 0) {
        key.set(secret, CHECKPOINTS_AT + Math.floor(slot / stride) * HASH_SIZE);
      }
      const earlier = slotKeyOf(id, slot, secret);
      secret.fill(0);
      secret = earlier;
      onProgress?.({ phase: 'slots', done: uses - slot, total: uses });
      await pace();
    }
    key.set(linkOf(id, 0, secret), ANCHOR_AT);
    return key;
  } catch (error) {
    key.fill(0);
    throw error;
  } finally {
    secret.fill(0);
  }
}

function readTerms(key: Uint8Array, uses: number): Terms {
  if (key.length > 0 && key[0] !== VERSION) {
    throw new MerkleError('unknown-version', `The chain key has version ${key[0]}. Open it with a newer @x/kts.`, {
      details: { version: key[0] },
    });
  }
  const terms = key.length === sizeOf(uses) ? decodeTerms(key.subarray(1)) : undefined;
  if (terms?.uses !== uses) {
    throw new MerkleError('corrupt-state', `The state does not hold a chain key of ${uses} uses. Make a new key.`);
  }
  return checkTerms(terms);
}

export class ChainKey {
  readonly id: Uint8Array;
  readonly terms: Terms;
  readonly #bytes: Uint8Array;
  /** Secrets of one segment, from its last slot backwards. */
  #segment = { last: -1, secrets: [] as Uint8Array[] };

  /** Keeps the bytes, which are for their owner to wipe. */
  constructor(bytes: Uint8Array, uses: number) {
    this.terms = readTerms(bytes, uses);
    this.id = keyIdOf(this.terms, bytes.subarray(NONCE_AT, ANCHOR_AT));
    this.#bytes = bytes;
  }

  get publicKey(): PublicKey {
    const copy = (from: number, to: number): Uint8Array => new Uint8Array(this.#bytes.subarray(from, to));
    return { nonce: copy(NONCE_AT, ANCHOR_AT), anchor: copy(ANCHOR_AT, CHECKPOINTS_AT), ...this.terms };
  }

  /** One call at a time. The result is wiped by `forget`, and by a call for another segment. */
  async secretOf(slot: number): Promise<Uint8Array> {
    const stride = strideOf(this.terms.uses);
    const index = Math.floor(slot / stride);
    const last = Math.min((index + 1) * stride, this.terms.uses) - 1;
    if (last !== this.#segment.last) {
      this.forget();
      const at = CHECKPOINTS_AT + index * HASH_SIZE;
      this.#segment = { last, secrets: [new Uint8Array(this.#bytes.subarray(at, at + HASH_SIZE))] };
    }
    const { secrets } = this.#segment;
    const pace = pacer();
    for (let known = secrets.length - 1; known < last - slot; known++) {
      secrets.push(slotKeyOf(this.id, last - known, secrets[known]));
      await pace();
    }
    return secrets[last - slot];
  }

  forget(): void {
    for (const secret of this.#segment.secrets) secret.fill(0);
    this.#segment = { last: -1, secrets: [] };
  }
}
