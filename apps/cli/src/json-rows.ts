// JSON arrays and JSON Lines, whose items are values, arrays or objects.
import { MerkleError } from '@x/hash';
import { parseExactJson, type Row, type Rows } from './cells.js';
import { chooseColumns, type TableOptions } from './columns.js';
import { checkJsonSize } from './json-file.js';
import { MAX_WHOLE_BYTES } from './source.js';
import { countLineEnds } from './whole-lines.js';

const RUN_ITEMS = 4096;
const REMEDY = 'write it as JSON Lines, an item to a line';

type Items = AsyncIterable<{ number: number; item: unknown }[]>;

function parse(text: string, name: string, firstLine: number): unknown {
  checkJsonSize({ name, bytes: Buffer.from(text) }, REMEDY);
  try {
    return parseExactJson(text.trimEnd());
  } catch (error) {
    const [, cause = 'it is nested too deeply', position = 0] =
      /^(.{1,200}) at position (\d+)$/s.exec((error as Error).message) ?? [];
    const line = firstLine + countLineEnds(text.slice(0, Number(position)));
    throw new MerkleError(
      'bad-file',
      `Line ${line} of ${name} is not JSON (${cause}): mend it, or name another --format.`,
    );
  }
}

async function* arrayItems(texts: AsyncIterable<string>, name: string): Items {
  let whole = '';
  for await (const text of texts) {
    whole += text;
    if (whole.length > MAX_WHOLE_BYTES / 2) {
      throw new MerkleError('too-large', `${name} is past the limit of ${MAX_WHOLE_BYTES / 2 ** 21} MiB: ${REMEDY}.`);
    }
  }
  const items = parse(whole, name, 1);
  if (!Array.isArray(items)) {
    throw new MerkleError('bad-file', `${name} is not a JSON array: take the list out of it, or use --format jsonl.`);
  }
  for (let first = 0; first < items.length; first += RUN_ITEMS) {
    yield items.slice(first, first + RUN_ITEMS).map((item, at) => ({ number: first + at + 1, item }));
  }
}

async function* lineItems(texts: AsyncIterable<string>, name: string): Items {
  let first = 1;
  for await (const text of texts) {
    const lines = text.split('\n');
    yield lines.flatMap((line, at) =>
      line.trim() ? [{ number: first + at, item: parse(line, name, first + at) }] : [],
    );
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

export function jsonRows(texts: AsyncIterable<string>, name: string, isLines: boolean, options: TableOptions): Rows {
  const unit = isLines ? 'Line' : 'Item';
  async function* runs(): AsyncIterable<Row[]> {
    let pick: ReturnType<typeof cellPicker> | undefined;
    for await (const items of (isLines ? lineItems : arrayItems)(texts, name)) {
      const filled = items.filter(({ item }) => typeof item !== 'string' || item.trim() !== '');
      yield filled.map(({ number, item }): Row => {
        pick ??= cellPicker(item, name, options);
        const cells = pick(item);
        if (cells) return { number, cells };
        throw new MerkleError('bad-file', `${unit} ${number} of ${name} does not have the fields of the first item.`);
      });
    }
  }
  return { unit, runs: runs() };
}
