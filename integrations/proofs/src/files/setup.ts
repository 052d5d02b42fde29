// The table of schemes, and the options that choose one. It loads no scheme's code.
import { createHash, type Hash, hashNames, MerkleError } from '@x/hash';
import { quote } from '@x/hash/text';
import {
  type AmountOptions,
  FOLDED,
  HEX,
  type Notation,
  RAW,
  type RowNotation,
  TEXT,
  TXID,
} from '../values/notation.js';

/** In a list, position and size matter. An airdrop has rows for a contract. A set shows presence and absence. */
export type FamilyName = 'list' | 'airdrop' | 'set';

export interface SchemeOptions extends AmountOptions {
  /** By default `rfc6962`. */
  scheme?: string;
  /** By default `sha256`, or the only one that the scheme uses. */
  hash?: string;
  /** The Solidity types of an airdrop's columns. */
  types?: readonly string[] | string;
  /** For `guildOfWeavers`: the size of every value, by default 32. */
  valueSize?: number;
  /** The values are bytes, and a string is their hex. For an airdrop they are pre-hashed leaves. */
  hex?: boolean;
  /** The values are exact bytes, and a string is not trimmed or normalized. */
  raw?: boolean;
  /** The values are text, even if they look like hex. */
  text?: boolean;
  /** The values are a file's pieces of this size. */
  chunk?: number;
  /** For a set of text: ignore letter case. */
  foldCase?: boolean;
  /** For `openzeppelin`: keep the leaves in the order of the rows. */
  unsorted?: boolean;
  /** For `merkletreejs`: sort the leaves, as its option `sort` does. */
  sortLeaves?: boolean;
}

const NUMBERS = ['valueSize', 'chunk', 'decimals'] as const;
const SWITCHES = ['hex', 'raw', 'text', 'foldCase', 'unsorted', 'sortLeaves'] as const;
export const SCHEME_OPTIONS = ['scheme', 'hash', 'types', 'decimalMark', ...NUMBERS, ...SWITCHES] as const;

/** What a scheme says to an option that is not its own. */
const REFUSALS = {
  valueSize: 'has no value size to set: leave it out',
  types: 'takes no `types`: only openzeppelin, merkletreejs and murky do, so choose one with `scheme`',
  unsorted: 'takes no `unsorted`: only openzeppelin does',
  sortLeaves: 'takes no `sortLeaves`: only merkletreejs does',
  secret: "takes no `secret` or `capacity`: only `scheme: 'private-set'` does",
  capacity: "takes no `secret` or `capacity`: only `scheme: 'private-set'` does",
  salt: 'takes no salt: only frontier does',
  foldCase: 'takes no `foldCase`: only private-set, hashed-frontier and frontier do',
};
type OwnOption = keyof typeof REFUSALS;

interface SchemeEntry {
  family: FamilyName;
  /** What a verifier must trust beside the root. A private set has a public key and a capacity. */
  trusts: 'size' | 'key' | 'nothing';
  takes: readonly OwnOption[];
  onlyHash?: string;
  onlyTypes?: string;
}

const LIST: SchemeEntry = { family: 'list', trusts: 'size', takes: [] };
const AIRDROP = { family: 'airdrop', trusts: 'nothing', onlyHash: 'keccak256' } as const;

export const SCHEMES: Record<string, SchemeEntry> = {
  rfc6962: LIST,
  openzeppelin: { ...AIRDROP, takes: ['types', 'unsorted'] },
  merkletreejs: { ...AIRDROP, takes: ['types', 'sortLeaves'] },
  uniswap: { ...AIRDROP, takes: ['types'], onlyTypes: 'address,uint256' },
  murky: { ...AIRDROP, takes: ['types'] },
  bitcoin: { ...LIST, onlyHash: 'sha256' },
  'private-set': { family: 'set', trusts: 'key', takes: ['foldCase', 'secret', 'capacity'], onlyHash: 'sha256' },
  'hashed-frontier': { family: 'set', trusts: 'nothing', takes: ['foldCase'] },
  frontier: { family: 'set', trusts: 'size', takes: ['foldCase', 'salt'] },
  algorand: LIST,
  algorandVector: LIST,
  caesar: LIST,
  guildOfWeavers: { ...LIST, takes: ['valueSize'] },
};

export const SCHEME_NAMES = Object.keys(SCHEMES);

/** The names under which a head records its scheme. */
export interface SchemeNames {
  scheme: string;
  hash: string;
  valueSize?: number;
  types?: string;
  /** Set for a set that is not of text, and for an airdrop of pre-hashed leaves. */
  valueFormat?: string;
  foldCase?: true;
}

/** A scheme with its hash and its kind of values. */
export interface Setup extends SchemeEntry {
  names: SchemeNames;
  hash: Hash;
  /** With `decimals`, it reads a caller's amounts as whole tokens. Files always have base units. */
  notation: Notation;
  /** Set where the values are not just any bytes or text. */
  values?: 'txids' | 'rows';
  /** The size of every value, where they have one. */
  valueSize?: number;
  options: SchemeOptions;
}

const MAX_NAME_LENGTH = 100;
/** 10^77 is the last power of ten that a uint256 holds. */
const MAX_DECIMALS = 77;

/** Finds `SHA-256` as well as `sha256`. */
function lookUp<Name extends string>(kind: 'scheme' | 'hash', given: string, names: readonly Name[]): Name {
  const plain = (name: string): string => name.toLowerCase().replace(/[-_/]/g, '');
  const found = given.length <= MAX_NAME_LENGTH && names.find((name) => plain(name) === plain(given));
  if (found) return found;
  throw new MerkleError(`unknown-${kind}`, `There is no ${kind} ${quote(given, 40)}: use one of ${names.join(', ')}.`, {
    details: { option: kind, choices: [...names] },
  });
}

export function schemeNamed(given: string = 'rfc6962'): string {
  return lookUp('scheme', String(given), SCHEME_NAMES);
}

export function checkKinds(options: SchemeOptions): void {
  function check(name: keyof SchemeOptions, fits: boolean, kind: string): void {
    if (fits || options[name] === undefined) return;
    throw new MerkleError('invalid-option', `\`${name}\` must be ${kind}.`, { details: { option: name } });
  }
  for (const name of SWITCHES) check(name, typeof options[name] === 'boolean', 'true or false');
  for (const name of NUMBERS)
    check(name, Number.isSafeInteger(options[name]) && Number(options[name]) >= 0, 'a whole number');
  check('decimals', Number(options.decimals) <= MAX_DECIMALS, `at most ${MAX_DECIMALS}`);
  check('decimalMark', options.decimalMark === '.' || options.decimalMark === ',', "'.' or ','");
  check('hash', typeof options.hash === 'string', "a hash's name, such as 'sha256'");
  check('raw', !(options.raw && options.hex), 'left out where there is `hex`');
}

/** The notation that the options ask for, whatever the scheme. */
export function chooseNotation(options: SchemeOptions, rowNotation: RowNotation): Notation {
  checkKinds(options);
  const { types, hex, raw, chunk, foldCase, decimals, decimalMark } = options;
  if (types !== undefined) return rowNotation(String(types), { decimals, decimalMark });
  if (decimals === undefined) return hex || chunk !== undefined ? HEX : raw ? RAW : foldCase ? FOLDED : TEXT;
  const example = "`scheme: 'openzeppelin', types: ['address', 'uint256']`";
  throw new MerkleError('bad-usage', `\`decimals\` needs typed rows, as in ${example}.`);
}

export function chooseSetup(options: SchemeOptions, rowNotation: RowNotation): Setup {
  checkKinds(options);
  const scheme = schemeNamed(options.scheme);
  const entry = SCHEMES[scheme];
  const { family, onlyHash, onlyTypes, takes } = entry;
  const hashName = lookUp('hash', options.hash ?? onlyHash ?? 'sha256', hashNames);
  function refuseIf(isWrong: unknown, problem: string): void {
    if (isWrong) throw new MerkleError('bad-usage', `The scheme ${scheme} ${problem}.`);
  }
  refuseIf(onlyHash && hashName !== onlyHash, `uses only ${onlyHash}: leave out the hash`);
  for (const [name, refusal] of Object.entries(REFUSALS)) {
    refuseIf((Object(options)[name] ?? false) !== false && !takes.includes(name as OwnOption), refusal);
  }
  const types = options.types ?? onlyTypes;
  const isBytes = options.hex || options.chunk !== undefined;
  const hasLeaves = family === 'airdrop' && options.hex && types === undefined;
  const values = scheme === 'bitcoin' ? 'txids' : family === 'airdrop' && !hasLeaves ? 'rows' : undefined;
  refuseIf(values === 'txids' && (options.raw || options.text || options.chunk !== undefined), 'takes txids, in hex');
  refuseIf(
    values === 'rows' && (options.raw || options.text || isBytes),
    onlyTypes ? `takes rows of ${onlyTypes}` : 'takes either rows, with `types`, or ready leaves, with `hex`',
  );
  refuseIf(options.foldCase && (isBytes || options.raw), 'folds the case of text alone: leave out `foldCase`');

  // Rows without types are refused by whoever needs the types.
  const notation = chooseNotation(values === 'rows' && types === undefined ? {} : { ...options, types }, rowNotation);
  refuseIf(onlyTypes && notation.types !== onlyTypes, `takes only ${onlyTypes}: leave out \`types\``);
  const valueSize = options.valueSize ?? (takes.includes('valueSize') ? 32 : undefined);
  const hash = createHash(hashName);
  // The text 0xab is absent from a set of the byte 0xab, so the head must say which of the two a set holds.
  const valueFormat = (family === 'set' && notation.format !== 'text') || hasLeaves ? notation.format : undefined;
  return {
    ...entry,
    names: {
      scheme,
      hash: hashName,
      valueSize,
      types: notation.types,
      valueFormat,
      foldCase: options.foldCase || undefined,
    },
    hash,
    notation: values === 'txids' ? TXID : notation,
    values,
    valueSize: values === 'txids' || hasLeaves ? hash.size : valueSize,
    options,
  };
}

/** A subpath has one family, and the main entry has all. */
export function familyAmong<Family extends { family: FamilyName }>(families: Family[], wanted: FamilyName): Family {
  const found = families.find(({ family }) => family === wanted);
  if (found) return found;
  const message = `This scheme is one of the ${wanted} family: import from '@x/proofs/${wanted}' or '@x/proofs'.`;
  throw new MerkleError('other-family', message, { details: { family: wanted } });
}

// What some schemes cannot do. These are here so that a caller can ask before a long list is read.

export function checkGrows({ names: { scheme } }: Setup): void {
  if (scheme === 'rfc6962') return;
  throw new MerkleError('bad-usage', `The scheme ${scheme} cannot prove that a list has only grown: use rfc6962.`);
}

export function checkTypes({ values, notation }: Setup): void {
  if (values !== 'rows' || notation.types) return;
  const remedy = "as in `types: ['address', 'uint256']`, or `hex` for ready leaves";
  throw new MerkleError('bad-usage', `Give the Solidity types of the columns, ${remedy}.`);
}

export function refuseAbsence({ names: { scheme } }: Setup): never {
  throw new MerkleError('bad-usage', `${scheme} cannot prove absence: use private-set, hashed-frontier or frontier.`);
}

export function checkMayShowAll({ trusts }: Setup): void {
  if (trusts !== 'key') return;
  throw new MerkleError('bad-usage', 'proveAll would show every member of a private set, and their count: use prove.');
}
