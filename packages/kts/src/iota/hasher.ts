// The scheme's one hash function: Kerl's kernel, or the caller's sponge behind the same interface.
import { concatBytes, fromNoble, type Hash, MerkleError } from '@x/hash';
import { isFunction, isObject, type KnownOption } from '@x/hash/internal';
import { advanceKerlChains, bytesToTrits, Kerl, kerl, type Sponge, tritsToBytes } from '@x/hash/kerl';
import type { Scheme } from '@x/hash/merkle';
import { BLOCK_BYTES, BLOCK_TRITS } from './blocks.js';

/** A sponge, which is reset around each hash, or a function that makes one. */
export type SpongeOption = Sponge | (() => Sponge);

export interface Hasher {
  readonly hash: Hash;
  /** Hashes each block of `chains`, in place, as many times as its entry in `steps` says. */
  advance(chains: Uint8Array, steps: ArrayLike<number>): void;
}

export const kerlHasher: Hasher = { hash: kerl, advance: advanceKerlChains };

export function schemeOf({ hash }: Hasher): Scheme {
  // The trees are full, so the rule for an odd node never applies.
  return { name: 'iota', hash, valueSize: BLOCK_BYTES, odd: 'promote' };
}

function digestWith(sponge: Sponge, blocks: Uint8Array): Uint8Array {
  const input = bytesToTrits(blocks);
  sponge.reset();
  sponge.absorb(input);
  const output = sponge.squeeze(BLOCK_TRITS);
  if (output?.length !== BLOCK_TRITS) {
    throw new MerkleError('invalid-sponge', `The sponge must return ${BLOCK_TRITS} trits when asked for that many.`);
  }
  const digest = tritsToBytes(output);
  // The input may be a part of a key.
  sponge.reset();
  input.fill(0);
  return digest;
}

function hashOf(sponge: Sponge): Hash {
  return fromNoble('sponge', {
    outputLen: BLOCK_BYTES,
    create() {
      const parts: Uint8Array[] = [];
      return {
        update: (part: Uint8Array): void => void parts.push(new Uint8Array(part)),
        digest(): Uint8Array {
          const blocks = concatBytes(...parts);
          const digest = digestWith(sponge, blocks);
          for (const copy of [blocks, ...parts]) copy.fill(0);
          return digest;
        },
      };
    },
  });
}

export const SPONGE: KnownOption = { name: 'sponge', fits: (value) => isObject(value) || isFunction(value) };

/** Whole trees are built by Kerl's kernel alone. */
export function checkKerlOnly(options: object): void {
  const { sponge }: { sponge?: SpongeOption } = Object(options);
  if (!sponge || (typeof sponge === 'function' ? sponge() : sponge) instanceof Kerl) return;
  throw new MerkleError('invalid-option', 'The option sponge would be ignored. A tree is always built with Kerl.', {
    details: { option: 'sponge' },
  });
}

export function hasherFor(option: SpongeOption | undefined): Hasher {
  if (option === undefined) return kerlHasher;
  const sponge = typeof option === 'function' ? option() : option;
  if (![sponge?.absorb, sponge?.squeeze, sponge?.reset].every((method) => typeof method === 'function')) {
    throw new MerkleError(
      'invalid-sponge',
      'sponge must have absorb, squeeze and reset, as new Kerl() does, or be a function that returns such an object.',
    );
  }
  return {
    hash: hashOf(sponge),
    advance(chains: Uint8Array, steps: ArrayLike<number>): void {
      for (let chain = 0; chain < steps.length; chain++) {
        const block = chains.subarray(chain * BLOCK_BYTES, (chain + 1) * BLOCK_BYTES);
        for (let step = 0; step < steps[chain]; step++) {
          const next = digestWith(sponge, block);
          block.set(next);
          next.fill(0);
        }
      }
    },
  };
}
