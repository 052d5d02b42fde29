// The options that say how a file is read.
import { MerkleError } from '@x/hash';
import { checkOptions, JOB_OPTIONS } from '@x/hash/internal';
import { type HeadOption, SCHEME_OPTIONS, type SchemeOptions } from '@x/proofs/values';
import type { Findings } from './findings.js';

const FORMATS = ['lines', 'csv', 'tsv', 'json', 'jsonl', 'xlsx'] as const;
export type ListFormat = (typeof FORMATS)[number];

export interface ReadProgress {
  phase: 'reading';
  /** Bytes, or the files of a directory. */
  done: number;
  /** Unknown for a pipe. */
  total?: number;
}

/** The options of a scheme, such as `types`, `decimals` and `hex`, say what a value is. The rest say where it stands. */
export interface ListOptions extends SchemeOptions, HeadOption {
  /** By default, what the file's first bytes or its extension say, or else `lines`. */
  format?: ListFormat;
  /** For text that is not UTF-8 and has no byte-order mark, such as `windows-1252`. */
  encoding?: string;
  /** The columns or JSON fields that make a value, by name or by number from 1. In JSON, `a.b` is a nested field. */
  column?: string | number | readonly (string | number)[];
  /** A table's delimiter, where it cannot be told. */
  delimiter?: string;
  /** Whether a table's first row names its columns. */
  header?: boolean;
  /** How many lines above a table to leave out. */
  skip?: number;
  /** A workbook's sheet, by name or by number from 1. */
  sheet?: string | number;
  /** Where the list stands inside a JSON object, such as `result.tx`. */
  at?: string;
  /** Puts each row's place, from 0, before its cells. It is then the first of `types`, as in Sablier's leaf. */
  numberRows?: boolean;
  onProgress?(progress: ReadProgress): void;
  /** On abort, the reading ends with the signal's reason. */
  signal?: AbortSignal;
  /** Reading takes one thread. This is allowed so that one `Job` serves this and `commit`. */
  threads?: number;
}

/** The options as the readers take them, with what messages call the list. */
export interface Reading extends ListOptions {
  column?: string[];
  sheet?: string;
  name: string;
  findings: Findings;
}

const isText = (value: unknown): value is string => typeof value === 'string';
const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && Number(value) >= 0;
const isName = (value: unknown): boolean => isText(value) || isCount(value);

const KINDS = {
  format: [(value) => FORMATS.some((format) => format === value), `one of ${FORMATS.join(', ')}`],
  encoding: [isText, 'a name, such as windows-1252'],
  column: [
    (value) => [value].flat().length > 0 && [value].flat().every(isName),
    'a name, a number or an array of them',
  ],
  delimiter: [(value) => isText(value) && /^[^"\r\n]$/u.test(value), 'one character, and no quote or line end'],
  header: [(value) => typeof value === 'boolean', 'true or false'],
  skip: [isCount, 'a whole number'],
  sheet: [isName, 'a name or a number'],
  at: [isText, 'a path, such as result.tx'],
} satisfies Record<string, [fits: (value: unknown) => boolean, kind: string]>;

/** The options that find values in a file's text or cells. */
export const READING_OPTIONS = Object.keys(KINDS) as (keyof typeof KINDS)[];

/** The names of all the options that say what a list is, for a caller who holds them among others. */
export const LIST_OPTIONS = [...READING_OPTIONS, ...SCHEME_OPTIONS, 'numberRows', 'head'] as const;

/** To the switches of a scheme, `false` is the same as nothing. */
export function firstGiven(options: ListOptions, names: readonly (keyof ListOptions)[]): string | undefined {
  return names.find((name) => options[name] !== undefined && (options[name] !== false || name === 'header'));
}

export function refuseOptions(options: ListOptions, names: readonly (keyof ListOptions)[], subject: string): void {
  const option = firstGiven(options, names);
  if (option)
    throw new MerkleError('bad-usage', `\`${option}\` does not apply to ${subject}.`, { details: { option } });
}

/** The options of the scheme are checked where it is chosen. */
export function readingOf(options: ListOptions, findings: Findings): Reading {
  checkOptions(options, [...LIST_OPTIONS, ...JOB_OPTIONS], { strict: true });
  for (const option of READING_OPTIONS) {
    const [fits, kind] = KINDS[option];
    if (options[option] === undefined || fits(options[option])) continue;
    throw new MerkleError('invalid-option', `\`${option}\` must be ${kind}.`, { details: { option } });
  }
  if (![undefined, true, false].includes(options.numberRows)) {
    throw new MerkleError('invalid-option', '`numberRows` must be true or false.', {
      details: { option: 'numberRows' },
    });
  }
  const { column, sheet } = options;
  return {
    ...options,
    column: column === undefined ? undefined : [column].flat().map(String),
    sheet: sheet?.toString(),
    name: findings.name,
    findings,
  };
}
