import { createHash, hashNames, MerkleError } from '@x/hash';
import * as trees from '@x/tree';
import { DEFAULT_HASH, DEFAULT_SCHEME, SCHEMES } from './schemes.js';
import { quote } from './terminal.js';

export interface SchemeOptions {
  scheme?: string;
  hash?: string;
  valueSize?: number;
}

/** A scheme with its hash, and the names under which files record them. */
export interface Setup {
  scheme: trees.Scheme;
  names: { scheme: string; hash: string; valueSize?: number };
  streams: boolean;
}

/** Finds `SHA-256` as well as `sha256`. */
function lookUp<Name extends string>(kind: 'scheme' | 'hash', given: string, names: readonly Name[]): Name {
  const plain = (name: string): string => name.toLowerCase().replace(/[-_/]/g, '');
  const found = names.find((name) => plain(name) === plain(given));
  if (found) return found;
  throw new MerkleError(`unknown-${kind}`, `There is no ${kind} ${quote(given, 40)}: use one of ${names.join(', ')}.`);
}

export function chooseSetup(options: SchemeOptions): Setup {
  const scheme = lookUp('scheme', options.scheme ?? DEFAULT_SCHEME, Object.keys(SCHEMES));
  const hash = lookUp('hash', options.hash ?? DEFAULT_HASH, hashNames);
  const { create, defaultValueSize, streams = false } = SCHEMES[scheme];
  if (options.valueSize !== undefined && defaultValueSize === undefined) {
    throw new MerkleError('bad-usage', `The scheme ${scheme} takes values of any size: leave out the value size.`);
  }
  const valueSize = options.valueSize ?? defaultValueSize;
  return { scheme: create(trees, createHash(hash), valueSize), names: { scheme, hash, valueSize }, streams };
}
