// The sheets of an .xlsx workbook, as grids of cells.
import { MerkleError } from '@x/hash';
import { zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { refuseLarge, unpack } from './archive.js';
import { type Cell, columnNumber, NO_RESULT, StoredNumber } from './cells.js';

const MAX_CELLS = 2 ** 25;

/** A tag's name may have a prefix, as in `x:c`. */
const ROW_OR_FILLED_CELL = /<(?:[^\s<>:]+:)?(?:row\s[^<>]*|c\s[^<>]*(?<!\/)(?=>))/g;
const REFERENCE = /\sr\s*=\s*["']([^"'\d]*)([^"']*)/;
const ERROR_CELL = /(<(?:\w+:)?c\s[^<>]*?\bt=["'])e(?=["'])/g;
const FORMULA_WITHOUT_RESULT =
  /<((?:\w+:)?)c(\s[^<>]*)><\1f\b[^<>]*(?:\/>|>[^<]*<\/\1f>)(?:<\1v\s*\/>|<\1v><\/\1v>)?<\/\1c>/g;

export interface Sheet {
  name: string;
  rows: Cell[][];
}

/** The library fills in every empty place, so a few bytes that name a far cell could take all memory. */
function cellsSpanned(xml: string): number {
  let rows = 0;
  let columns = 1;
  for (const [tag] of xml.matchAll(ROW_OR_FILLED_CELL)) {
    const [, letters = '', digits = ''] = REFERENCE.exec(tag) ?? [];
    rows = Math.max(rows, Number(digits));
    columns = Math.max(columns, columnNumber(letters));
  }
  return rows * columns;
}

/** The library takes an error, and a formula that was never worked out, for an empty cell. That would drop a row. */
function withFailuresAsText(xml: string): string {
  return xml.replace(ERROR_CELL, '$1str').replace(FORMULA_WITHOUT_RESULT, (cell, prefix, attributes) => {
    // Here the result is the empty text.
    if (/\bt=["']str/.test(attributes)) return cell;
    return `<${prefix}c${REFERENCE.exec(attributes)?.[0].replaceAll("'", '"')}" t="str"><${prefix}v>${NO_RESULT}</${prefix}v></${prefix}c>`;
  });
}

async function parseSheets(bytes: Buffer, name: string): Promise<Sheet[]> {
  const files = await unpack(bytes, name);
  let cells = 0;
  for (const [path, content] of files) {
    if (!content.includes('sheetData')) continue;
    // Latin-1 gives each byte back as it was.
    const xml = content.toString('latin1');
    cells += cellsSpanned(xml);
    if (!(cells <= MAX_CELLS)) refuseLarge(name, `${MAX_CELLS} cells, counting empty ones`);
    files.set(path, Buffer.from(withFailuresAsText(xml), 'latin1'));
  }
  const archive = zipSync(Object.fromEntries(files), { level: 0 });
  const sheets = await readWorkbook(archive.buffer as ArrayBuffer, {
    trim: false,
    parseNumber: (text: string): StoredNumber => new StoredNumber(text),
  });
  // A sheet that is a chart has no cells.
  return sheets.map(({ sheet, data }) => ({ name: sheet, rows: (data ?? []) as Cell[][] }));
}

export async function readSheets(bytes: Buffer, name: string): Promise<Sheet[]> {
  try {
    return await parseSheets(bytes, name);
  } catch (error) {
    if (error instanceof MerkleError) throw error;
    const cause = `${(error as Error).message}`.slice(0, 120);
    throw new MerkleError('bad-file', `${name} is a damaged workbook or archive (${cause}): save it again, or as CSV.`);
  }
}
