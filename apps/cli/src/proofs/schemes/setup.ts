import { createHash, type Hash, hashNames, MerkleError } from '@x/hash';
import { quote } from '../../io/terminal.js';
import { HEX, type Notation, RAW, TEXT, TXID } from '../../lists/values/notation.js';
import type { Structure } from './structure.js';
import { DEFAULT_HASH, DEFAULT_SCHEME, SCHEMES, type SchemeEntry } from './table.js';

const MAX_NAME_LENGTH = 100;

export interface SchemeOptions {
  scheme?: string;
  hash?: string;
  valueSize?: number;
  types?: string;
  hex?: boolean;
  raw?: boolean;
  text?: boolean;
  chunk?: number;
  unsorted?: boolean;
  sortLeaves?: boolean;
  secret?: string;
  capacity?: number;
}

/** A scheme with its hash and its kind of values, and the names under which files record them. */
export interface Setup extends SchemeEntry {
  load(): Promise<Structure>;
  hash: Hash;
  notation: Notation;
  /** The size of every value, where they have one. */
  valueSize?: number;
  names: { scheme: string; hash: string; valueSize?: number; types?: string; valueFormat?: string };
}

/** Finds `SHA-256` as well as `sha256`. */
function lookUp<Name extends string>(kind: 'scheme' | 'hash', given: string, names: readonly Name[]): Name {
  const plain = (name: string): string => name.toLowerCase().replace(/[-_/]/g, '');
  const found = given.length <= MAX_NAME_LENGTH && names.find((name) => plain(name) === plain(given));
  if (found) return found;
  throw new MerkleError(`unknown-${kind}`, `There is no ${kind} ${quote(given, 40)}: use one of ${names.join(', ')}.`);
}

export async function typedNotation(types: string): Promise<Notation> {
  return (await import('../../lists/abi/notation.js')).abiNotation(types);
}

export function checkGrows({ grows, names }: Setup): void {
  if (grows) return;
  throw new MerkleError(
    'bad-usage',
    `The scheme ${names.scheme} cannot prove that a list has only grown: use rfc6962.`,
  );
}

export async function chooseSetup(options: SchemeOptions): Promise<Setup> {
  const scheme = lookUp('scheme', options.scheme ?? DEFAULT_SCHEME, Object.keys(SCHEMES));
  const entry = SCHEMES[scheme];
  const hashName = lookUp('hash', options.hash ?? entry.onlyHash ?? DEFAULT_HASH, hashNames);
  function refuseIf(isWrong: unknown, problem: string): void {
    if (isWrong) throw new MerkleError('bad-usage', `The scheme ${scheme} ${problem}.`);
  }
  refuseIf(entry.onlyHash && hashName !== entry.onlyHash, `uses only ${entry.onlyHash}: leave out the hash`);
  refuseIf(options.valueSize !== undefined && !entry.defaultValueSize, 'has no value size to set: leave it out');
  refuseIf(
    options.types !== undefined && entry.values !== 'rows',
    'takes no --types: only openzeppelin and merkletreejs do, so choose one with --scheme',
  );
  refuseIf(options.unsorted && entry.orderFlag !== 'unsorted', 'takes no --unsorted: only openzeppelin does');
  refuseIf(options.sortLeaves && entry.orderFlag !== 'sortLeaves', 'takes no --sort-leaves: only merkletreejs does');
  refuseIf(
    (options.secret ?? options.capacity) !== undefined && !entry.hasSecret,
    'takes no --secret or --capacity: only --scheme private-set does',
  );
  const types = options.types ?? entry.onlyTypes;
  const hasReadyLeaves = entry.isEthereum && options.hex && types === undefined;
  const isBytes = options.hex || options.chunk !== undefined;
  refuseIf(
    entry.values === 'txids' && (options.raw || options.text || options.chunk !== undefined),
    'takes txids, in hex',
  );
  refuseIf(
    entry.values === 'rows' && !hasReadyLeaves && (options.raw || options.text || isBytes),
    entry.onlyTypes
      ? `takes rows of ${entry.onlyTypes}`
      : 'takes either rows, with --types, or ready leaves, with --hex',
  );

  const plain = entry.values === 'txids' ? TXID : isBytes ? HEX : options.raw ? RAW : TEXT;
  const notation = types === undefined ? plain : await typedNotation(types);
  refuseIf(entry.onlyTypes && notation.types !== entry.onlyTypes, `takes only ${entry.onlyTypes}: leave out --types`);
  const valueSize = options.valueSize ?? entry.defaultValueSize;
  const hash = createHash(hashName);
  // The text 0xab is absent from a set of the byte 0xab, so the head must say which of the two a set holds.
  const valueFormat = (entry.isSet && notation !== TEXT) || hasReadyLeaves ? notation.format : undefined;
  return {
    ...entry,
    load: () => entry.load({ hash, valueSize, notation }),
    values: hasReadyLeaves ? undefined : entry.values,
    hash,
    notation,
    valueSize: entry.values === 'txids' || hasReadyLeaves ? hash.size : valueSize,
    names: { scheme, hash: hashName, valueSize, types: notation.types, valueFormat },
  };
}
