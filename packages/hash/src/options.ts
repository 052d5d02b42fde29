// An ignored option silently changes a root or reuses a key. But programs also keep fields of their own on schemes
// and options, so a released function takes a field for a typo only if its name, its type and its effect all say so.
import { equalBytes, isBytes } from './bytes.js';
import { describeValue, MerkleError } from './errors.js';
import { quote } from './text/quote.js';

export interface Setting {
  name: string;
  /** Whether the value could be meant for this setting. */
  fits(value: unknown): boolean;
  /** Its names elsewhere, as in sibling functions. */
  aliases?: readonly string[];
  /** What holds when it is left out. With this, a near miss that contradicts the setting itself is refused too. */
  fallback?: unknown;
}

/** Without `fits`, any value could be meant for it. */
export type KnownOption = Partial<Setting> & { name: string };

export interface OptionRules {
  /** Refuses every unknown option. Only a new function may, since callers of a released one pass fields of their own. */
  strict?: boolean;
  /** Options of sibling functions that have no counterpart here, each with what to do instead. A falsy one passes. */
  foreign?: Readonly<Record<string, string>>;
}

export const isFlag = (value: unknown): boolean => typeof value === 'boolean' || value === 0 || value === 1;
export const isNumeric = (value: unknown): boolean =>
  /^(number|bigint|string)$/.test(typeof value) && Number(value) >= 0;
export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
export const isFunction = (value: unknown): boolean => typeof value === 'function';
export const isInput = (value: unknown): boolean => isBytes(value) || typeof value === 'string';

/** The options of a `Job`. `threadsFor` checks them. */
export const JOB_OPTIONS: readonly Setting[] = [
  { name: 'threads', fits: isNumeric },
  { name: 'onProgress', fits: isFunction, aliases: ['progress'] },
  { name: 'signal', fits: (value) => isObject(value) && 'aborted' in value, aliases: ['abortSignal'] },
];

const MOST_EXTRA_LETTERS = 3;
/** In a name this short, a changed letter mostly makes another word: `salt` and `sale`. */
const MOST_LETTERS_OF_WORD = 4;

const lettersOf = (name: string): string => name.replace(/[_-]/g, '').toLowerCase();
const wordsOf = (name: string): string[] => name.split(/[_-]|(?<=[a-z])(?=[A-Z])/);
const stemsOf = (name: string): string =>
  wordsOf(name)
    .map((word) =>
      word
        .toLowerCase()
        .replace(/(ing|e?d|e?s|e)$/, '')
        .replace(/v$/, 'f'),
    )
    .join('');

/** At most one letter added, dropped or perhaps changed, or two swapped. */
function isTypo(left: string, right: string, mayChangeLetter: boolean): boolean {
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  const [rest, other] = [left.slice(at), right.slice(at)];
  return (
    rest === other ||
    rest.slice(1) === other ||
    rest === other.slice(1) ||
    rest === other[1] + other[0] + other.slice(2) ||
    (mayChangeLetter && rest.slice(1) === other.slice(1))
  );
}

function isNear(written: string, { name, aliases }: KnownOption, mayChangeLetter = false): boolean {
  if (aliases?.includes(written)) return true;
  // Every verification comes through here, and nearly every name leaves at these two lines.
  if ((written.charCodeAt(0) | 32) !== name.charCodeAt(0)) return false;
  if (Math.abs(written.length - name.length) > MOST_EXTRA_LETTERS || /\d/.test(written)) return false;
  return (
    isTypo(lettersOf(written), lettersOf(name), mayChangeLetter) ||
    (wordsOf(name).length > 1 && stemsOf(written) === stemsOf(name))
  );
}

/**
 * A field of `given` that is named like one of the settings, and asks for something else than is in force.
 * The settings are read from `inForce`; where that is another object, their exact names are out of place too.
 * A changed letter does not count, since among a scheme's fields it too often makes a word: `notePrefix`.
 */
export function findNearMiss(
  given: object,
  settings: readonly Setting[],
  inForce: object = given,
): { written: string; meant: string } | undefined {
  for (const written in given) {
    for (const setting of settings) {
      if (written === setting.name ? given === inForce : !isNear(written, setting)) continue;
      const asked: unknown = Reflect.get(given, written);
      const actual: unknown = Reflect.get(inForce, setting.name) ?? setting.fallback;
      const isSame = isBytes(asked) && isBytes(actual) ? equalBytes(asked, actual) : asked === actual;
      if (!isSame && (setting.fits?.(asked) ?? true)) return { written, meant: setting.name };
    }
  }
  return undefined;
}

const nameOf = (option: string | KnownOption): string => (typeof option === 'string' ? option : option.name);

function refuseOption(option: string, remedy: string, meant?: string): never {
  throw new MerkleError('invalid-option', `The option ${quote(option, 60)} would be ignored. ${remedy}`, {
    details: { option, meant },
  });
}

/**
 * Throws `invalid-option` unless `options` is an object, or left out, and has no field that is named like a known
 * option and asks for something else. A field that is `undefined` asks for nothing, and always passes.
 *
 * @example
 * checkOptions(options, ['scheme', 'foldCase', ...JOB_OPTIONS], { strict: true });
 * checkOptions(options, [{ name: 'firstLeaf', aliases: ['firstIndex'] }], { foreign: { depth: 'Give levels.' } });
 */
export function checkOptions(options: unknown, known: readonly (string | KnownOption)[], rules?: OptionRules): void {
  if (options === undefined) return;
  if (!isObject(options) || Array.isArray(options) || ArrayBuffer.isView(options)) {
    const given = isBytes(options) ? 'bytes' : describeValue(options);
    throw new MerkleError('invalid-option', `Expected an object of options, not ${given}.`);
  }
  for (const written in options) {
    const asked: unknown = Reflect.get(options, written);

    if (asked && rules?.foreign && Object.hasOwn(rules.foreign, written)) refuseOption(written, rules.foreign[written]);
    if (asked === undefined || known.some((option) => nameOf(option) === written)) continue;
    for (const option of known) {
      const setting: KnownOption = typeof option === 'string' ? { name: option } : option;
      if (!isNear(written, setting, setting.name.length > MOST_LETTERS_OF_WORD)) continue;
      const inForce: unknown = Reflect.get(options, setting.name) ?? setting.fallback;
      const isMissed = setting.fallback === undefined ? inForce === undefined : inForce !== asked;
      if (rules?.strict || (isMissed && (setting.fits?.(asked) ?? true))) {
        refuseOption(written, `Write ${setting.name}, or remove it.`, setting.name);
      }
    }
    if (rules?.strict) refuseOption(written, `The options are: ${known.map(nameOf).join(', ') || 'none'}.`);
  }
}

export function isWhole(value: unknown, least: number, most: number = Number.MAX_SAFE_INTEGER): value is number {
  return Number.isInteger(value) && (value as number) >= least && (value as number) <= most;
}

/** Throws `code` unless the argument or option `name` is a whole number in this range. */
export function checkWhole(code: string, name: string, value: number, least: number, most?: number): void {
  if (isWhole(value, least, most)) return;
  const range = most === undefined ? `from ${least}` : `from ${least} to ${most}`;
  throw new MerkleError(code, `${name} must be a whole number ${range}, not ${describeValue(value)}.`, {
    details: { least, limit: most },
  });
}
