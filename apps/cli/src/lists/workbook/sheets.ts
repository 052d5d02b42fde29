// The sheets of an .xlsx workbook, as grids of cells.
import { isUtf8 } from 'node:buffer';
import { MerkleError } from '@x/hash';
import { zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { complain } from '../../io/terminal.js';
import { StoredNumber } from '../rows/cells.js';
import { refuseLarge, unpack } from './archive.js';
import type { Cell } from './cells.js';
import { cellsSpanned, hasHiddenRows, withFailuresAsText, withoutCdata, withReferences } from './sheet-xml.js';

const MAX_CELLS = 2 ** 25;

const ASKS_FOR_RESULTS = /\sfullCalcOnLoad=["'](1|true)/;

export interface Sheet {
  name: string;
  rows: Cell[][];
}

async function parseSheets(bytes: Buffer, name: string): Promise<Sheet[]> {
  const files = await unpack(bytes, name);
  const isStale = ASKS_FOR_RESULTS.test(`${files.get('xl/workbook.xml')}`);
  let cells = 0;
  let hidesRows = false;
  for (const [path, content] of files) {
    if (!isUtf8(content)) throw new Error(`${path} is not UTF-8`);
    const isSheet = content.includes('sheetData');
    if (!isSheet && !content.includes('<![CDATA[')) continue;
    // Latin-1 gives each byte back as it was.
    let xml = withoutCdata(content.toString('latin1'));
    if (isSheet) {
      xml = withFailuresAsText(withReferences(xml), isStale);
      cells += cellsSpanned(xml);
      if (!(cells <= MAX_CELLS)) refuseLarge(name, `${MAX_CELLS} cells, counting empty ones`);
      hidesRows ||= hasHiddenRows(xml);
    }
    files.set(path, Buffer.from(xml, 'latin1'));
  }
  if (hidesRows) complain(`Warning: a sheet of ${name} has hidden or filtered rows, which count like any other.`);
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
    // The library trips over a missing element, with words that name nothing in the file.
    const isTrip = error instanceof TypeError || error instanceof RangeError;
    const cause = isTrip ? 'a part of it is malformed' : `${(error as Error).message}`.slice(0, 120);
    throw new MerkleError('bad-file', `${name} is a damaged workbook or archive (${cause}): save it again, or as CSV.`);
  }
}
