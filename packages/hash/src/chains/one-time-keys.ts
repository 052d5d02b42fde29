// Winternitz chains, many side by side: those of one key in SHA-256, or of many in the four hash families of LMS.
import { sha256 as noble } from '@noble/hashes/sha2.js';
import type { RawStream } from '../backends/choice.js';
import { nativeSha256 } from '../backends/native.js';
import { hasSize, type Input } from '../bytes.js';
import { MerkleError } from '../errors.js';
import { defineHash, type Hash } from '../hashes/hash.js';
import { sha256, sha256Kernel } from '../hashes/sha256.js';
import { isWhole } from '../options.js';
import { advanceInKernel, advancePlainly, type ChainRun, checkChains, MOST_STEPS, PREFIX_SIZE } from './run.js';
import { advanceShakeRun, shakeStream } from './shake.js';

export type ChainHashName = 'sha256' | 'sha256-192' | 'shake256' | 'shake256-192';

export interface OneTimeKeys {
  hash: ChainHashName;
  /** 16 bytes that all the keys share, then the number of the first key in four big-endian bytes. */
  prefix: Uint8Array;
  chainsPerKey: number;
}

interface Family {
  hash: Hash;
  advance(run: ChainRun): void;
}

const MOST_CHAINS_PER_KEY = 2 ** 16;
let families: Map<string, Family> | undefined;

const VALUE_SIZE = 32;
const MOST_CHAINS = 256;

/** The one door to SHA-256's back ends for chains. Values have 32 bytes, or 24, to which each digest is cut. */
function advanceSha256Run(run: ChainRun): void {
  if (nativeSha256()?.chains(run.prefix, run.perKey, run.size, run.values, run.spans)) return;
  const kernel = sha256Kernel();
  if (kernel) advanceInKernel(kernel, run);
  else advancePlainly(run, noble);
}

/**
 * Advances each 32-byte value in place. For chain `c`, and each step `s` from `from[c]` to just before `to[c]`, the
 * value becomes SHA-256 of the 20-byte prefix, `c` in two big-endian bytes, `s` in one, and the value.
 */
export function advanceChains(
  prefix: Uint8Array,
  values: Uint8Array,
  from: ArrayLike<number>,
  to: ArrayLike<number>,
): void {
  const spans = checkChains(values, VALUE_SIZE, from, to, MOST_STEPS);
  if (!hasSize(prefix, PREFIX_SIZE) || to.length > MOST_CHAINS) {
    throw new MerkleError(
      'invalid-input',
      `Give a prefix of ${PREFIX_SIZE} bytes, and at most ${MOST_CHAINS} chains.`,
      { details: { limit: MOST_CHAINS } },
    );
  }
  advanceSha256Run({ prefix, perKey: MOST_CHAINS, size: VALUE_SIZE, values, spans });
}

function cutTo(size: number, name: ChainHashName, create: () => RawStream): Hash {
  function plain(): RawStream {
    const whole = create();
    return { update: (data) => whole.update(data), digest: () => whole.digest().subarray(0, size) };
  }
  return defineHash({ name, size, plain });
}

/** `sha256` cut to 24 bytes. Short messages keep to its lanes, which a stream would leave. */
function sha256Of192Bits(): Hash {
  const size = 24;
  function cut(whole: Uint8Array): Uint8Array {
    const digest = whole.slice(0, size);
    whole.fill(0);
    return digest;
  }
  return Object.freeze({
    ...cutTo(size, 'sha256-192', sha256.create),
    digest: (data: Input) => cut(sha256.digest(data)),
    merge: (left: Uint8Array, right: Uint8Array) => cut(sha256.merge(left, right)),
  });
}

function familyOf(name: ChainHashName): Family {
  families ??= new Map([
    ['sha256', { hash: sha256, advance: advanceSha256Run }],
    ['sha256-192', { hash: sha256Of192Bits(), advance: advanceSha256Run }],
    ['shake256', { hash: cutTo(32, 'shake256', shakeStream), advance: advanceShakeRun }],
    ['shake256-192', { hash: cutTo(24, 'shake256-192', shakeStream), advance: advanceShakeRun }],
  ]);
  const family = families.get(name);
  if (family) return family;
  throw new MerkleError('unknown-hash', `The hash must be one of ${[...families.keys()].join(', ')}.`, {
    details: { choices: [...families.keys()] },
  });
}

export function chainHash(name: ChainHashName): Hash {
  return familyOf(name).hash;
}

/**
 * `advanceChains` for keys that follow each other: `values` holds each key's chains in turn, and each value has the size
 * of the hash. From one key to the next, the number in the prefix rises by one and the chains count from 0 again.
 */
export function advanceKeyChains(
  // @ts-expect-error: the released declaration renames this field, which the compiler finds needless in an overload.
  { hash, prefix, chainsPerKey: perKey }: OneTimeKeys,
  values: Uint8Array,
  from: ArrayLike<number>,
  to: ArrayLike<number>,
): void;
export function advanceKeyChains(
  keys: OneTimeKeys,
  values: Uint8Array,
  from: ArrayLike<number>,
  to: ArrayLike<number>,
): void {
  const { hash, prefix, chainsPerKey: perKey } = { ...keys };
  const family = familyOf(hash);
  const { size } = family.hash;
  const spans = checkChains(values, size, from, to, MOST_STEPS);
  if (!hasSize(prefix, PREFIX_SIZE) || !isWhole(perKey, 1, MOST_CHAINS_PER_KEY)) {
    const chains = `1 to ${MOST_CHAINS_PER_KEY} chains for each key`;
    throw new MerkleError('invalid-input', `Give a prefix of ${PREFIX_SIZE} bytes, and ${chains}.`);
  }
  family.advance({ prefix, perKey, size, values, spans });
}
