import { type Hash, MerkleError, sha256 } from '@x/hash';
import { checkHash, describeValue, findNearMiss, isFlag } from '@x/hash/internal';
import type { Scheme } from '@x/hash/merkle';
import { checkForeign, refuseField } from './misspellings.js';

/** Programs also write schemes of this name by hand, which may hash in any way, so the name does not tell. */
const BUILT_IN = /* @__PURE__ */ Symbol('merkletreejs');

export const isMerkletreejs = (scheme: Scheme): boolean => BUILT_IN in scheme;

/**
 * The tree of merkletreejs: the values are ready leaves, each as long as a digest, and an odd node moves up.
 * With `sortPairs` a proof does not bind its index, and an inner node can pass as a value: hash the leaf yourself.
 */
export function merkletreejs(hash: Hash = sha256, options: { sortPairs?: boolean } = {}): Scheme {
  const { size } = checkHash(hash);
  if (typeof options !== 'object' || options === null) {
    throw new MerkleError(
      'invalid-scheme',
      `Expected options such as { sortPairs: true }, not ${describeValue(options)}.`,
    );
  }
  const { sortPairs = false, complete, fillDefaultHash } = options as Record<string, unknown>;
  if (typeof sortPairs !== 'boolean') {
    throw new MerkleError('invalid-scheme', `sortPairs must be true or false, not ${describeValue(sortPairs)}.`);
  }
  const scheme = { name: 'merkletreejs', hash, valueSize: size, odd: 'promote', sortsPairs: sortPairs } as const;
  const miss = findNearMiss(options, [{ name: 'sortPairs', fits: isFlag, fallback: false }]);
  if (miss) refuseField(miss.written, 'Write sortPairs');
  if (complete) refuseField('complete', 'Use @x/tree/openzeppelin');
  if (fillDefaultHash) refuseField('fillDefaultHash', 'Pad the leaves yourself');
  checkForeign(options, scheme);
  return Object.assign(scheme, { [BUILT_IN]: true });
}
