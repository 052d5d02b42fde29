// JSON arrays, maps and JSON Lines, whose items are values, arrays or objects.
import { checkJsonSize } from '@x/codec/files';
import { MerkleError } from '@x/hash';
import { parseExactJson } from '@x/hash/internal';
import { quote } from '@x/hash/text';
import { chooseColumns, columnsNamed, type TableOptions } from '../rows/columns.js';
import { lineRows } from '../rows/lines.js';
import type { Row, Rows } from '../rows/rows.js';
import { BLOCK_BYTES, type Source } from '../source/source.js';
import { wholeText } from '../source/text.js';
import { type Member, membersOf, optionsFor, textAt, wrapsList } from './members.js';

const RUN_ITEMS = 4096;
const SAMPLE_ITEMS = 100;
const SAMPLE_CELLS = 2 ** 20;
const REMEDY = 'write it as JSON Lines, an item to a line';
const AS_LINES = "use `format: 'jsonl'` for an item on each line";

interface Item {
  number: number;
  value: unknown;
  /** In a map, where it is the first cell. */
  key?: string;
  fault?: MerkleError;
}

type Items = AsyncIterable<Item[]>;

function notJson(text: string, error: unknown, place: string, otherFormat: string): MerkleError {
  const cause = text ? (error as Error).message : 'it is empty';
  return new MerkleError('bad-file', `${place} is not JSON (${cause}): mend it, or ${otherFormat}.`);
}

function* inRuns<Entry>(entries: Entry[], itemOf: (entry: Entry, number: number) => Item): Iterable<Item[]> {
  for (let first = 0; first < entries.length; first += RUN_ITEMS) {
    yield entries.slice(first, first + RUN_ITEMS).map((entry, at) => itemOf(entry, first + at + 1));
  }
}

function mapItems(members: Member[], { name, at, column = [] }: TableOptions): Iterable<Item[]> {
  const asksForKeys = column.some((given) => given.split(',').some((one) => /^(key|1)$/i.test(one.trim())));
  if (!asksForKeys && wrapsList(members)) {
    const remedy = `choose it with ${optionsFor(members, at)}. If the keys begin the rows, begin with \`column: 'key'\``;
    throw new MerkleError('ambiguous-file', `${name} is an object with a list inside: ${remedy}.`);
  }
  const firstWith = new Map<string, number>();
  return inRuns(members, ({ key, text }: Member, number: number): Item => {
    const first = firstWith.get(key);
    if (first === undefined) {
      firstWith.set(key, number);
      return { number, key, value: parseExactJson(text) };
    }
    const problem = `repeats the key ${quote(key, 60)} of item ${first}, and other tools would drop one: keep just one`;
    return {
      number,
      value: undefined,
      fault: new MerkleError('bad-file', `Item ${number} of ${name} ${problem}.`, { details: { line: number } }),
    };
  });
}

async function* documentItems(source: Source, options: TableOptions): Items {
  const { name, at, encoding } = options;
  const document = await wholeText(source, REMEDY, encoding);
  checkJsonSize(document, name, REMEDY);
  let array: unknown[] | undefined;
  try {
    if (at === undefined && document[0] === '[') array = parseExactJson(document) as unknown[];
    else JSON.parse(document);
  } catch (error) {
    throw notJson(document, error, name, AS_LINES);
  }
  const list = at === undefined ? document : textAt(document, at, name);
  if (list[0] === '{') return yield* mapItems(membersOf(list), options);
  if (list[0] !== '[') {
    const problem = at === undefined ? 'is not' : `has at ${quote(at, 80)} a single value, not`;
    const remedy = at === undefined ? AS_LINES : 'check `at`';
    throw new MerkleError('bad-file', `${name} ${problem} a JSON array or map: ${remedy}.`);
  }
  yield* inRuns(array ?? (parseExactJson(list) as unknown[]), (value, number) => ({ number, value }));
}

async function* lineItems(lines: Rows, sourceName: string): Items {
  let isJson = false;
  function itemOf({ number, cells }: Row): Item {
    const name = `Line ${number} of ${sourceName}`;
    const line = (cells[0] as string).trim();
    if (line.length > BLOCK_BYTES) checkJsonSize(line, name, REMEDY);
    try {
      const value = parseExactJson(line);
      isJson = true;
      return { number, value };
    } catch (error) {
      const remedy = "use `format: 'json'` for one array over several lines, or `format: 'lines'`";
      const fault = notJson(line, error, name, remedy);
      // A file of another kind is one mistake, not one for each line.
      if (!isJson) throw fault;
      return { number, value: undefined, fault };
    }
  }
  for await (const run of lines.runs) yield run.map(itemOf);
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The value at a path of names and indices, with points between them. A name may itself hold a point. */
function valueAtPath(value: unknown, path: string): unknown {
  if (typeof value !== 'object' || value === null || (Array.isArray(value) && path === 'length')) return undefined;
  if (Object.hasOwn(value, path)) return Reflect.get(value, path);
  for (let point = path.indexOf('.'); point >= 0; point = path.indexOf('.', point + 1)) {
    const name = path.slice(0, point);
    const found = Object.hasOwn(value, name) ? valueAtPath(Reflect.get(value, name), path.slice(point + 1)) : undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The first item decides what a row looks like, as a header does. */
function cellPicker(sample: Item[], options: TableOptions): (item: Item) => unknown[] | undefined {
  const [first] = sample;
  const fields = isObject(first.value) ? Object.keys(first.value) : undefined;
  const keyCells = first.key === undefined ? 0 : 1;
  const widthOf = ({ value }: Item): number => keyCells + (fields?.length ?? (Array.isArray(value) ? value.length : 1));
  const width = widthOf(first);
  const names = (options.column ?? []).flatMap((given) => [given, ...given.split(',')]).map((name) => name.trim());
  // A nested field that is asked for counts as one more column, unless a field has that very name.
  const isNested = (name: string): boolean => name.includes('.') && columnsNamed(fields ?? [], name).length === 0;
  const paths = [...new Set(names)].filter(
    (name) => fields && isNested(name) && valueAtPath(first.value, name) !== undefined,
  );
  function cellAt({ key, value }: Item, column: number): unknown {
    if (column >= width) return valueAtPath(value, paths[column - width]);
    const at = column - keyCells;
    if (at < 0) return key;
    if (fields) return isObject(value) && Object.hasOwn(value, fields[at]) ? value[fields[at]] : undefined;
    return Array.isArray(value) ? value[at] : value;
  }
  const filled = Array.from({ length: width + paths.length }, (_, at) => at);
  const cellsOf = (item: Item): unknown[] => filled.map((at) => cellAt(item, at));
  const unnamed = Array.isArray(first.value) ? first.value.map(() => '') : ['value'];
  const header = first.key === undefined ? fields?.concat(paths) : ['key', ...(fields ?? unnamed), ...paths];
  const rowsSeen = Math.ceil(SAMPLE_CELLS / filled.length);
  const chosen = chooseColumns({ header, filled, sample: sample.slice(0, rowsSeen).map(cellsOf) }, options);
  const takesAllFields = !options.column && chosen.length === filled.length;
  return (item: Item): unknown[] | undefined => {
    const { value } = item;
    if (isObject(value) !== (fields !== undefined)) return undefined;
    if (takesAllFields && isObject(value) && Object.keys(value).length !== fields?.length) return undefined;
    const picked = chosen.map((at) => cellAt(item, at));
    return widthOf(item) === width && !picked.includes(undefined) ? picked : undefined;
  };
}

export function jsonRows(source: Source, isLines: boolean, options: TableOptions): Rows {
  const { name } = source;
  const lines = isLines ? lineRows(source, options.encoding) : undefined;
  const unit = lines?.unit ?? 'Item';
  const remedy = isLines ? ": mend it, or see `column` and `format: 'lines'`" : '';
  const isFilled = ({ key, value }: Item): boolean =>
    key !== undefined || typeof value !== 'string' || value.trim() !== '';
  async function* runs(): AsyncIterable<Row[]> {
    let pick: ReturnType<typeof cellPicker> | undefined;
    for await (const items of lines ? lineItems(lines, name) : documentItems(source, options)) {
      const filled = items.filter(isFilled);
      yield filled.map((item: Item): Row => {
        const { number, fault } = item;
        if (fault) return { number, cells: [], fault };
        pick ??= cellPicker(filled.slice(filled.indexOf(item)).slice(0, SAMPLE_ITEMS), options);
        const cells = pick(item);
        if (cells) return { number, cells };
        const problem = `${unit} ${number} of ${name} does not have the fields of the first item${remedy}.`;
        return { number, cells: [], fault: new MerkleError('bad-file', problem) };
      });
    }
  }
  return { ...lines, unit, runs: runs() };
}
