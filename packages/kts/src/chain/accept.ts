// A verifier whose position is in a store, which any number of processes may share.
import { type Input, MerkleError } from '@x/hash';
import { checkOptions } from '@x/hash/internal';
import { loadFrom, type StateStore, swapIn } from '../state/store.js';
import type { Position, PublicKey, Signature } from './types.js';
import { Verifier, type VerifierOptions } from './verifier.js';

export interface AcceptOptions extends Omit<VerifierOptions, 'position'> {
  /** An empty store stands for the start of the chain. */
  store: StateStore;
  /** How a position is stored. `verifierStateFormat` of @x/codec/signatures is that of the command's state files. */
  format: { read(bytes: Uint8Array): Position; write(position: Position): Uint8Array };
}

const MOST_ATTEMPTS = 100;

/**
 * Verifies a signature from the stored position, and resolves once the store holds the next. Of many calls with one
 * signature, one resolves. A refusal throws `signature-refused`, with the `Refusal` as its `details`.
 */
export async function acceptSignature(
  publicKey: PublicKey,
  message: Input,
  signature: Signature,
  options: AcceptOptions,
): Promise<Position> {
  checkOptions(options, ['store', 'format', 'clock', 'clockError', 'maxSkip'], { strict: true });
  const { store, format, ...rules } = { ...options };
  if (typeof format?.read !== 'function' || typeof format.write !== 'function') {
    throw new MerkleError('invalid-option', 'format must have the functions read and write.');
  }
  // If another process has moved the store meanwhile, the signature is judged again from there.
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const stored = await loadFrom(store);
    // The Verifier refuses null, whereas undefined from a faulty format would start the chain again.
    const position = stored && (format.read(stored) ?? (null as never));
    const verdict = new Verifier(publicKey, { ...rules, position }).check(message, signature);
    if (!verdict.valid) {
      const { valid, ...details } = verdict;
      throw new MerkleError('signature-refused', `The signature is refused: ${verdict.reason}.`, { details });
    }
    if (await swapIn(store, stored, format.write(verdict.position))) return verdict.position;
  }
  throw new MerkleError('store-failed', `The store refused ${MOST_ATTEMPTS} swaps, so the signature was not accepted.`);
}
