// The stored forms of a tree, which `MerkleTree` and `MutableTree` share, and of the scheme of a tree or a range.
import { createHash, equalBytes, type Hash, hashNames, MerkleError } from '@x/hash';
import { describeValue, isBytes, isObject } from '@x/hash/internal';
import {
  algorand,
  algorandVector,
  type Levels,
  leafSizeOf,
  nodeAt,
  positionOf,
  rfc6962,
  rootOf,
  type Scheme,
} from '@x/hash/merkle';
import { checkSchemeOptions } from './misspellings.js';
import { bitcoin, caesar, guildOfWeavers, isMerkletreejs, merkletreejs, schemeOf } from './schemes.js';
import type { SchemeOption } from './types.js';

export interface StoredScheme {
  version: number;
  scheme: string;
  hash: string;
  /** Only in schemes whose values have one size. */
  valueSize?: number;
}

const VERSION = 1;

export function refuseData(reason: string): never {
  throw new MerkleError('invalid-data', `The stored data cannot be used: ${reason}.`, { details: { reason } });
}

/** `merkletreejs` goes either way, so it is stored under this name. Its bare name is that of a caller's own scheme. */
const nameWithOrder = ({ name, sortsPairs }: Scheme): string => `${name}-${sortsPairs ? 'sorted' : 'unsorted'}`;

export function describeScheme(scheme: Scheme): StoredScheme {
  const { hash, valueSize } = scheme;
  const name = isMerkletreejs(scheme) ? nameWithOrder(scheme) : scheme.name;
  return { version: VERSION, scheme: name, hash: hash.name, ...(valueSize === undefined ? {} : { valueSize }) };
}

function builtInScheme({ scheme, hash, valueSize }: StoredScheme): Scheme {
  const makers: Record<string, (hash: Hash) => Scheme> = {
    rfc6962,
    caesar,
    bitcoin,
    algorand,
    algorandVector,
    guildOfWeavers: (named) => guildOfWeavers(named, { valueSize }),
    'merkletreejs-sorted': (named) => merkletreejs(named, { sortPairs: true }),
    'merkletreejs-unsorted': merkletreejs,
  };
  if (!Object.hasOwn(makers, scheme)) refuseData('its scheme is not built in, so pass it as { scheme }');
  if (!hashNames.includes(hash)) refuseData('its hash is not built in, so pass its scheme as { scheme }');
  const isValueSize = valueSize === undefined || (Number.isSafeInteger(valueSize) && valueSize > 0);
  const named = isValueSize ? makers[scheme](createHash(hash)) : undefined;
  return named && named.valueSize === valueSize ? named : refuseData('its value size is wrong');
}

/** The scheme that the data names, which must be the caller's if there is one. */
export function storedScheme(data: StoredScheme, options: SchemeOption | undefined): Scheme {
  if (typeof data?.scheme !== 'string' || typeof data.hash !== 'string') refuseData('it names no scheme and hash');
  if (data.version !== VERSION) refuseData(`this release reads only version ${VERSION}`);
  const scheme = options?.scheme === undefined ? builtInScheme(data) : schemeOf(options);
  if (isObject(options)) checkSchemeOptions(options, scheme);
  const isNamed = data.scheme === scheme.name || data.scheme === nameWithOrder(scheme);
  if (!isNamed || scheme.hash.name !== data.hash || scheme.valueSize !== data.valueSize) {
    const name = describeScheme(scheme).scheme;
    throw new MerkleError('scheme-mismatch', `The data was not made with ${name} over ${scheme.hash.name}.`, {
      details: { scheme: name, hash: scheme.hash.name },
    });
  }
  return scheme;
}

/** A tree as plain data. The levels are left out, since checking them would cost as much as building them. */
export interface TreeData extends StoredScheme {
  size: number;
  /** End to end, in the order of the values. */
  leaves: Uint8Array;
  root: Uint8Array;
}

export function dataOf(tree: Levels): TreeData {
  const { scheme, size, levels } = tree;
  const leafSize = leafSizeOf(scheme);
  const leaves = levels[0].slice(0, size * leafSize);
  if (scheme.bitReversed) {
    for (let index = 0; index < size; index++) {
      leaves.set(nodeAt(tree, 0, positionOf(scheme, size, index)) as Uint8Array, index * leafSize);
    }
  }
  return { ...describeScheme(scheme), size, leaves, root: rootOf(tree) };
}

/** `build` gets a copy of the leaves to keep. */
export function rebuild(
  data: TreeData,
  options: SchemeOption | undefined,
  build: (scheme: Scheme, leaves: Uint8Array) => Levels,
): Levels {
  const scheme = storedScheme(data, options);
  const { size, leaves, root } = data;
  if (!isBytes(leaves) || !isBytes(root)) refuseData('its leaves and root must be Uint8Arrays');
  if (!Number.isSafeInteger(size) || leaves.length !== size * leafSizeOf(scheme)) {
    refuseData(`${leaves.length} bytes are not the leaves of ${describeValue(size)} values`);
  }
  const tree = build(scheme, new Uint8Array(leaves));
  if (!equalBytes(rootOf(tree), root)) refuseData('its leaves do not give its root');
  return tree;
}
