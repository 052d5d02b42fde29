// The rule for text, which decides the bytes of a value and so the root.
import { equalBytes, MerkleError } from '@x/hash';
import { toBytes } from '@x/hash/internal';
import { quote } from '@x/hash/text';
import { toNfc } from './nfc.js';

let decoder: InstanceType<typeof TextDecoder> | undefined;

/** Bytes that are not UTF-8 become U+FFFD. */
export function textOf(value: Uint8Array): string {
  decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
  return decoder.decode(value);
}

/** The rule for text: white space is trimmed from both ends, and the rest is converted to NFC. */
export function cleanText(text: string): string {
  return toNfc(text.trim());
}

/** Whether the rule for text would leave these bytes as they are. */
export function isCleanText(value: Uint8Array): boolean {
  return equalBytes(toBytes(cleanText(textOf(value))), value);
}

const HAS_OTHER_CASE = /\p{Changes_When_Casefolded}/gu;
/** Unicode has set the unassigned pictographs aside for emoji, which have no letter case. */
const UNASSIGNED = /(?!\p{Extended_Pictographic}|\p{Noncharacter_Code_Point})\p{Unassigned}/u;

function foldCharacter(character: string): string {
  const lower = character.toLowerCase().toUpperCase().toLowerCase();
  // Cherokee is folded to its capitals.
  return lower.search(HAS_OTHER_CASE) < 0 ? lower : lower.toUpperCase();
}

/**
 * The rule for text, and then Unicode's full case folding, which is the same in every locale. Unicode never changes the
 * folding of a character, but a new one may be a capital, so a character that this runtime does not know is refused.
 */
export function foldText(text: string): string {
  if (!/[^\t -~]/.test(text)) return text.trim().toLowerCase();
  const unknown = UNASSIGNED.exec(text)?.[0].codePointAt(0);
  if (unknown === undefined) return toNfc(cleanText(text).normalize('NFD').replace(HAS_OTHER_CASE, foldCharacter));
  const character = `U+${unknown.toString(16).toUpperCase().padStart(4, '0')}`;
  const problem = `has the character ${character}, whose letter case this runtime's version of Unicode does not know`;
  throw new MerkleError('unknown-character', `${quote(text, 80)} ${problem}: use a newer runtime.`, {
    details: { codePoint: unknown },
  });
}

/** What a workbook holds as a number. Its point is a decimal point, whatever the language of the spreadsheet. */
export class StoredNumber {
  constructor(readonly text: string) {}
}

export function refuseCell(cell: unknown, problem: string): never {
  throw new MerkleError('bad-value', `${typeof cell === 'string' ? quote(cell, 90) : 'a value'} ${problem}.`);
}

/** The text of a cell of a table or of JSON, by the rule for text. */
export function cellText(cell: unknown): string {
  if (typeof cell === 'string' && !/[^!-~]/.test(cell)) return cell;
  if (cell === null || cell === undefined) return '';
  if (cell instanceof StoredNumber) return cell.text;
  if (typeof cell === 'function') throw cell();
  if (typeof cell === 'boolean') return String(cell);
  if (typeof cell !== 'string') refuseCell(cell, 'must be text, not a list, an object or a rounded number');
  return /[\0\p{Surrogate}]/u.test(cell) ? refuseCell(cell, 'has a NUL or half of a character') : cleanText(cell);
}
