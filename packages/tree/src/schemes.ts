import { type Hash, MerkleError, sha256 } from '@x/hash';
import { checkHash, checkOptions, checkWhole, describeValue, findNearMiss, isFlag, isNumeric } from '@x/hash/internal';
import { rfc6962, type Scheme } from '@x/hash/merkle';
import { checkForeign, checkScheme, checkSchemeOptions, refuseField } from './misspellings.js';
import type { SchemeOption } from './types.js';

/** The tree of the `caesar` library: no prefixes, and the value "0" as padding. */
export function caesar(hash: Hash = sha256): Scheme {
  return { name: 'caesar', hash: checkHash(hash), odd: 'pad', padding: hash.digest('0') };
}

/** The tree of @guildofweavers/merkle: values of one size are the leaves, and the padding is always 32 zero bytes. */
export function guildOfWeavers(hash?: Hash, { valueSize }?: { valueSize?: number }): Scheme;
export function guildOfWeavers(hash: Hash = sha256, options: { valueSize?: number } = {}): Scheme {
  checkOptions(options, [{ name: 'valueSize', fits: isNumeric, fallback: 32, aliases: ['leafSize'] }]);
  const { valueSize = 32 } = options;
  checkWhole('invalid-size', 'valueSize', valueSize, 1);
  const padding = new Uint8Array(32);
  return { name: 'guildOfWeavers', hash: checkHash(hash), valueSize, odd: 'pad', padding, fewestValues: 2 };
}

/** The tree of a Bitcoin block. Values are txids, and like the root they are in internal byte order. */
export function bitcoin(): Scheme {
  return { name: 'bitcoin', hash: sha256, valueSize: 32, hashesTwice: true, odd: 'duplicate' };
}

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
    throw new MerkleError('invalid-scheme', `sortPairs must be true or false, not ${describeValue(sortPairs)}.`, {
      details: { option: 'sortPairs' },
    });
  }
  const scheme = { name: 'merkletreejs', hash, valueSize: size, odd: 'promote', sortsPairs: sortPairs } as const;
  const miss = findNearMiss(options, [{ name: 'sortPairs', fits: isFlag, fallback: false }]);
  if (miss) refuseField(miss.written, 'Write sortPairs');
  if (complete) refuseField('complete', 'Use @x/tree/openzeppelin');
  if (fillDefaultHash) refuseField('fillDefaultHash', 'Pad the leaves yourself');
  checkForeign(options, scheme);
  return Object.assign(scheme, { [BUILT_IN]: true });
}

let defaultScheme: Scheme | undefined;

function chosenScheme(options: SchemeOption | undefined): Scheme {
  const scheme = options?.scheme;
  if (scheme === undefined) {
    // Otherwise a scheme, its name or a hash passed in place of the options would quietly give the default.
    if (options && (typeof options !== 'object' || 'hash' in options || 'digest' in options)) {
      throw new MerkleError('invalid-scheme', 'Pass the scheme in an object, as in { scheme: caesar() }.');
    }
    defaultScheme ??= rfc6962();
    return defaultScheme;
  }
  if (typeof scheme?.odd === 'string' && scheme.hash?.size > 0) return scheme;
  throw new MerkleError('invalid-scheme', `Expected a scheme, such as rfc6962(), not ${describeValue(scheme)}.`);
}

export function schemeOf(options: SchemeOption | undefined): Scheme {
  const scheme = chosenScheme(options);
  if (scheme !== defaultScheme) checkScheme(scheme);
  if (options) checkSchemeOptions(options, scheme);
  return scheme;
}

/** Only where an odd node is promoted does a tree keep every whole subtree of each shorter list. */
export function appendOnlySchemeOf(options: SchemeOption | undefined, feature: string): Scheme {
  const scheme = schemeOf(options);
  if (scheme.odd === 'promote') return scheme;
  throw new MerkleError('unsupported-scheme', `The scheme ${scheme.name} has no ${feature}. Use rfc6962.`, {
    details: { scheme: scheme.name },
  });
}
