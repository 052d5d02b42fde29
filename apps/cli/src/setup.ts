import { createHash, hashNames, MerkleError } from '@x/hash';
import { DEFAULT_HASH, DEFAULT_SCHEME, SCHEMES, type SchemeEntry } from './schemes.js';
import type { Structure } from './structure.js';
import { quote } from './terminal.js';

export interface SchemeOptions {
  scheme?: string;
  hash?: string;
  valueSize?: number;
}

/** A scheme with its hash, and the names under which files record them. */
export interface Setup extends SchemeEntry {
  load(): Promise<Structure>;
  digestSize: number;
  names: { scheme: string; hash: string; valueSize?: number };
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
  const entry = SCHEMES[scheme];
  const { defaultValueSize } = entry;
  if (options.valueSize !== undefined && defaultValueSize === undefined) {
    throw new MerkleError('bad-usage', `The scheme ${scheme} takes values of any size: leave out the value size.`);
  }
  const valueSize = options.valueSize ?? defaultValueSize;
  const named = createHash(hash);
  return {
    ...entry,
    load: () => entry.load(named, valueSize),
    digestSize: named.size,
    names: { scheme, hash, valueSize },
  };
}
