// What a workbook holds beside its cells: the list of its sheets, the text that they share, and which styles are dates.
import { type Archive, openArchive, type Part, resolvePath } from './archive.js';
import { isDateFormat, unescapeText } from './cells.js';
import { refuseArchive } from './kind.js';
import { PLAIN_STRINGS } from './shortcuts.js';
import { isTrue, visit } from './xml.js';

export interface Sheet {
  name: string;
  isHidden: boolean;
  /** A module of macros is listed as a sheet, and has none. */
  part?: Part;
}

export interface Book {
  /** What messages call it. */
  name: string;
  sheets: Sheet[];
  strings: string[];
  /** By a cell's style. */
  isDate: boolean[];
  /** The time of day 0. */
  epoch: number;
  /** Some writers store 0 for each formula, and ask the spreadsheet to work all of them out. */
  isStale: boolean;
}

/** The paths that a part refers to, by the ids of its relationships and by the last words of their types. */
async function linksOf(archive: Archive, path: string): Promise<Record<'byId' | 'byType', Map<string, string>>> {
  const links = { byId: new Map<string, string>(), byType: new Map<string, string>() };
  await visit(archive.part(path.replace(/[^/]*$/, '_rels/$&.rels')), {
    open(element, { Id = '', Type = '', Target = '', TargetMode }): void {
      if (element !== 'Relationship' || TargetMode === 'External') return;
      links.byId.set(Id, resolvePath(Target, path));
      links.byType.set(Type.slice(Type.lastIndexOf('/') + 1), resolvePath(Target, path));
    },
  });
  return links;
}

async function readStrings(part: Part | undefined, strings: string[]): Promise<void> {
  let whole = '';
  function close(element: string, text: string, parent?: string): void {
    // `rPh` is a guide to pronunciation.
    if (element === 't' && parent !== 'rPh') whole += unescapeText(text);
    if (element !== 'si') return;
    strings.push(whole);
    whole = '';
  }
  await visit(part, { close }, PLAIN_STRINGS);
}

async function readStyles(part: Part | undefined, isDate: boolean[]): Promise<void> {
  const defined = new Map<number, boolean>();
  const formats: number[] = [];
  await visit(part, {
    open(element, { numFmtId = '0', formatCode = '' }, parent): void {
      if (element === 'numFmt' && parent === 'numFmts') defined.set(Number(numFmtId), isDateFormat(formatCode));
      if (element === 'xf' && parent === 'cellXfs') formats.push(Number(numFmtId));
    },
  });
  for (const id of formats) isDate.push(defined.get(id) ?? isDateFormat(id));
}

export async function openBook(bytes: Uint8Array, name: string): Promise<Book> {
  const archive = await openArchive(bytes, name);
  const path = (await linksOf(archive, '/')).byType.get('officeDocument') ?? '/xl/workbook.xml';
  const main = path.endsWith('.bin') ? undefined : archive.part(path);
  if (!main) refuseArchive(name, archive.paths);
  const { byId, byType } = await linksOf(archive, path);
  const book: Book = { name, sheets: [], strings: [], isDate: [], epoch: Date.UTC(1899, 11, 30), isStale: false };
  await visit(main, {
    open(element, attributes, parent): void {
      if (!parent && element !== 'workbook') refuseArchive(name, archive.paths);
      if (element === 'calcPr') book.isStale = isTrue(attributes.fullCalcOnLoad);
      if (element === 'workbookPr' && isTrue(attributes.date1904)) book.epoch = Date.UTC(1904, 0, 1);
      if (element !== 'sheet' || parent !== 'sheets') return;
      const id = Object.entries(attributes).find(([key]) => /(^|:)id$/.test(key))?.[1];
      const part = archive.part(byId.get(id ?? '') ?? '');
      if (id !== '' && !part) throw new Error(`sheet ${book.sheets.length + 1} is missing`);
      book.sheets.push({
        name: unescapeText(attributes.name ?? ''),
        isHidden: /hidden/i.test(attributes.state ?? ''),
        part,
      });
    },
  });
  // Every part is counted before a large one is read.
  const [strings, styles] = ['sharedStrings', 'styles'].map((type) =>
    archive.part(byType.get(type) ?? resolvePath(`${type}.xml`, path)),
  );
  await readStrings(strings, book.strings);
  await readStyles(styles, book.isDate);
  return book;
}
