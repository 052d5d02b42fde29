// Rewrites the XML of a sheet where the library would drop a cell without a word, or fail on a sound file.
import { columnLetters, columnNumber, NO_RESULT } from './cells.js';

/** A tag's name may have a prefix, as in `x:c`. */
const ROW_OR_CELL = /<((?:[^\s<>:]+:)?(?:(row)|c))(?=[\s/>])([^<>]*)>/g;
const REFERENCE = /\sr\s*=\s*["']([^"'\d]*)([^"']*)/;
const CELL_WITHOUT_REFERENCE = /<(?:\w+:)?c(?=[\s/>])(?![^<>]*\sr\s*=)/;
const ERROR_CELL = /(<(?:\w+:)?c\s[^<>]*?\bt=["'])e(?=["'])/g;
const FORMULA_CELL =
  /<((?:\w+:)?)c(\s[^<>]*)>\s*<\1f\b[^<>]*?(?:\/>|>[^<]*<\/\1f>)\s*(<\1v\s*\/>|<\1v>([^<]*)<\/\1v>)?\s*<\/\1c>/g;
const HIDDEN_ROW = /<(?:\w+:)?row\s[^<>]*?\bhidden=["'](1|true)/;

export const hasHiddenRows = (xml: string): boolean => HIDDEN_ROW.test(xml);

export function withoutCdata(xml: string): string {
  const [first, ...sections] = xml.split('<![CDATA[');
  const escaped = sections.map((section) => {
    const end = section.indexOf(']]>');
    if (end < 0) throw new Error('unclosed CDATA');
    return section.slice(0, end).replaceAll('&', '&amp;').replaceAll('<', '&lt;') + section.slice(end + 3);
  });
  return first + escaped.join('');
}

/** A row or a cell that does not say where it stands follows the one before it. */
export function withReferences(xml: string): string {
  if (!CELL_WITHOUT_REFERENCE.test(xml)) return xml;
  let row = 0;
  let column = 0;
  return xml.replace(ROW_OR_CELL, (tag, name, isRow, attributes) => {
    const [, letters, digits] = REFERENCE.exec(attributes) ?? [];
    if (isRow) [row, column] = [digits ? Number(digits) : row + 1, 0];
    else if (digits) [row, column] = [Number(digits), columnNumber(letters)];
    else return `<${name} r="${columnLetters(++column)}${row}"${attributes}>`;
    return tag;
  });
}

/** The library fills in every empty place, so a few bytes that name a far cell could take all memory. */
export function cellsSpanned(xml: string): number {
  let rows = 0;
  let filledRows = 0;
  let columns = 1;
  for (const [, , isRow, attributes] of xml.matchAll(ROW_OR_CELL)) {
    const [, letters = '', digits = ''] = REFERENCE.exec(attributes) ?? [];
    rows = Math.max(rows, Number(digits));
    // Rows and cells that have only a style often reach to the end of the sheet.
    if (isRow || attributes.endsWith('/')) continue;
    filledRows = Math.max(filledRows, Number(digits));
    columns = Math.max(columns, columnNumber(letters));
  }
  // An empty row takes the room of several cells.
  return 8 * rows + filledRows * columns;
}

/**
 * The library takes an error, and a formula that was never worked out, for an empty cell. That would drop a row.
 * Some writers store 0 for such a formula, and ask the spreadsheet to work all of them out: that is `isStale`.
 */
export function withFailuresAsText(xml: string, isStale: boolean): string {
  return xml.replace(ERROR_CELL, '$1str').replace(FORMULA_CELL, (cell, prefix, attributes, resultTag, result) => {
    const isEmptyText = resultTag && /\bt=["']str/.test(attributes);
    if (result ? !(isStale && result === '0') : isEmptyText) return cell;
    const reference = REFERENCE.exec(attributes)?.slice(1).join('');
    return `<${prefix}c r="${reference}" t="str"><${prefix}v>${NO_RESULT}</${prefix}v></${prefix}c>`;
  });
}
