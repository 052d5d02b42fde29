import { type Hash, MerkleError, sha256 } from '@x/hash';
import { checkHash, checkOptions, describeValue, isNumeric } from '@x/hash/internal';
import { rfc6962, type Scheme } from '@x/hash/merkle';
import { checkScheme, checkSchemeOptions } from './misspellings.js';
import type { SchemeOption } from './types.js';

/** The tree of the `caesar` library: no prefixes, and the value "0" as padding. */
export function caesar(hash: Hash = sha256): Scheme {
  return { name: 'caesar', hash: checkHash(hash), odd: 'pad', padding: hash.digest('0') };
}

/** The tree of @guildofweavers/merkle: values of one size are the leaves, and the padding is always 32 zero bytes. */
export function guildOfWeavers(hash: Hash = sha256, options: { valueSize?: number } = {}): Scheme {
  checkOptions(options, [{ name: 'valueSize', fits: isNumeric, fallback: 32, aliases: ['leafSize'] }]);
  const { valueSize = 32 } = options;
  if (!Number.isSafeInteger(valueSize) || valueSize < 1) {
    throw new MerkleError('invalid-size', `valueSize must be a whole number from 1, not ${describeValue(valueSize)}.`);
  }
  const padding = new Uint8Array(32);
  return { name: 'guildOfWeavers', hash: checkHash(hash), valueSize, odd: 'pad', padding, fewestValues: 2 };
}

/** The tree of a Bitcoin block. Values are txids, and like the root they are in internal byte order. */
export function bitcoin(): Scheme {
  return { name: 'bitcoin', hash: sha256, valueSize: 32, hashesTwice: true, odd: 'duplicate' };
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
  throw new MerkleError('unsupported-scheme', `The scheme ${scheme.name} has no ${feature}. Use rfc6962.`);
}
