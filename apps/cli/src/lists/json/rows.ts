// JSON arrays and JSON Lines, whose items are values, arrays or objects.
import { MerkleError } from '@x/hash';
import { parseExactJson } from '@x/hash/internal';
import { checkJsonSize } from '../../io/json-file.js';
import { BLOCK_BYTES, readAll, type Source } from '../../io/source.js';
import { asUtf8 } from '../../io/unicode.js';
import { checkedText, readText } from '../lines/whole-lines.js';
import type { Row, Rows } from '../rows/cells.js';
import { chooseColumns, type TableOptions } from '../rows/columns.js';
import { rowsOnLines } from '../rows/count.js';

const RUN_ITEMS = 4096;
const REMEDY = 'write it as JSON Lines, an item to a line';

type Items = AsyncIterable<{ number: number; item: unknown }[]>;

function parse(text: string, place: string, otherFormat: string): unknown {
  try {
    return parseExactJson(text.trim());
  } catch (error) {
    const cause = text.trim() ? (error as Error).message : 'it is empty';
    throw new MerkleError('bad-file', `${place} is not JSON (${cause}): mend it, or ${otherFormat}.`);
  }
}

async function* arrayItems(source: Source, encoding?: string): Items {
  const { name } = source;
  const bytes = await readAll({ ...source, blocks: asUtf8(source.blocks, encoding) }, REMEDY);
  checkJsonSize({ name, bytes }, REMEDY);
  const items = parse(checkedText(bytes, 1, name), name, 'use --format jsonl for an item on each line');
  if (!Array.isArray(items)) {
    throw new MerkleError('bad-file', `${name} is not a JSON array: take the list out of it, or use --format jsonl.`);
  }
  for (let first = 0; first < items.length; first += RUN_ITEMS) {
    yield items.slice(first, first + RUN_ITEMS).map((item, at) => ({ number: first + at + 1, item }));
  }
}

async function* lineItems(source: Source, encoding?: string): Items {
  function itemOf(line: string, number: number): unknown {
    const name = `Line ${number} of ${source.name}`;
    if (line.length > BLOCK_BYTES) checkJsonSize({ name, bytes: Buffer.from(line) }, REMEDY);
    return parse(line, name, 'use --format json for one array over several lines');
  }
  let first = 1;
  for await (const text of readText(source, encoding)) {
    const lines = text.split('\n');
    yield lines.flatMap((line, at) => (line.trim() ? [{ number: first + at, item: itemOf(line, first + at) }] : []));
    first += lines.length - 1;
  }
}

const isObject = (item: unknown): item is Record<string, unknown> =>
  typeof item === 'object' && item !== null && !Array.isArray(item);

/** The first item decides what a row looks like, as a header does. */
function cellPicker(first: unknown, name: string, options: TableOptions): (item: unknown) => unknown[] | undefined {
  const keys = isObject(first) ? Object.keys(first) : undefined;
  const cellsOf = (item: unknown): unknown[] => (Array.isArray(item) ? item : [item]);
  const width = (keys ?? cellsOf(first)).length;
  const chosen = chooseColumns({ name, header: keys, filled: Array.from({ length: width }, (_, at) => at) }, options);
  return (item: unknown): unknown[] | undefined => {
    if (!keys)
      return isObject(item) || cellsOf(item).length !== width ? undefined : chosen.map((at) => cellsOf(item)[at]);
    if (!isObject(item) || (!options.column && Object.keys(item).length !== width)) return undefined;
    return chosen.every((at) => Object.hasOwn(item, keys[at])) ? chosen.map((at) => item[keys[at]]) : undefined;
  };
}

export function jsonRows(source: Source, isLines: boolean, options: TableOptions): Rows {
  const { name } = source;
  const unit = isLines ? 'Line' : 'Item';
  async function* runs(): AsyncIterable<Row[]> {
    let pick: ReturnType<typeof cellPicker> | undefined;
    for await (const items of (isLines ? lineItems : arrayItems)(source, options.encoding)) {
      const filled = items.filter(({ item }) => typeof item !== 'string' || item.trim() !== '');
      yield filled.map(({ number, item }): Row => {
        pick ??= cellPicker(item, name, options);
        const cells = pick(item);
        if (cells) return { number, cells };
        throw new MerkleError('bad-file', `${unit} ${number} of ${name} does not have the fields of the first item.`);
      });
    }
  }
  return isLines ? rowsOnLines(runs(), source, options.encoding) : { unit, runs: runs() };
}
