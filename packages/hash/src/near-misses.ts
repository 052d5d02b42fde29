// A misspelt setting is ignored, and the root is then another in silence. But programs also keep fields of their own
// on schemes and options, so a field counts as a slip only if its name, its type and its effect all say so.
import { equalBytes, isBytes } from './bytes.js';

export interface Setting {
  name: string;
  /** Whether the value could be meant for this setting. */
  fits(value: unknown): boolean;
  /** Its names elsewhere. */
  aliases?: readonly string[];
  /** What holds when it is left out. */
  fallback?: unknown;
}

const MOST_EXTRA_LETTERS = 3;

const lettersOf = (name: string): string => name.replace(/[_-]/g, '').toLowerCase();
const wordsOf = (name: string): string[] => name.split(/[_-]|(?<=[a-z])(?=[A-Z])/);
const stemsOf = (name: string): string =>
  wordsOf(name)
    .map((word) => word.toLowerCase().replace(/(ing|e?d|e?s|e)$/, ''))
    .join('');

/** At most one letter added or dropped, or two swapped. A changed letter too often makes a word: `notePrefix`. */
function isTypo(left: string, right: string): boolean {
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  const [rest, other] = [left.slice(at), right.slice(at)];
  return (
    rest === other ||
    rest.slice(1) === other ||
    rest === other.slice(1) ||
    rest === other[1] + other[0] + other.slice(2)
  );
}

function isNear(written: string, { name, aliases }: Setting): boolean {
  if (aliases?.includes(written)) return true;
  // Every verification comes through here, and nearly every name leaves at these two lines.
  if ((written.charCodeAt(0) | 32) !== name.charCodeAt(0)) return false;
  if (Math.abs(written.length - name.length) > MOST_EXTRA_LETTERS || /\d/.test(written)) return false;
  return (
    isTypo(lettersOf(written), lettersOf(name)) || (wordsOf(name).length > 1 && stemsOf(written) === stemsOf(name))
  );
}

/**
 * A field of `given` that is named like one of the settings, and asks for something else than is in force.
 * The settings are read from `inForce`; where that is another object, their exact names are out of place too.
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
      if (!isSame && setting.fits(asked)) return { written, meant: setting.name };
    }
  }
  return undefined;
}
