// The files that distributors publish, as lists: claims by address, and murky's input and output. Amounts in these are in
// base units, and their rows need no choice of columns.
import { type JsonMember, parseJson } from '@x/codec/files';
import { murkyRows } from '@x/ethereum/trees';
import { MerkleError } from '@x/hash';
import { parseExactJson, valueAt } from '@x/hash/internal';
import type { AbiNotation } from '@x/proofs/rows';
import { type Batches, batchOf, type ListStream, loadList } from '@x/proofs/values';
import type { Row, Rows } from '../rows/rows.js';
import type { Blocks, Source } from '../source/source.js';
import { wholeText } from '../source/text.js';
import { membersIn } from './members.js';

const OPENED = ['claims', 'proofs', 'values'];
const ADDRESS = /^0x[0-9a-f]{40}$/i;
const SAMPLE_MEMBERS = 100;
const SAMPLE_BYTES = 4 * 2 ** 20;
const RUN_ROWS = 4096;
/** A path has only hex in it, and is most of a claim's text. */
const PATH = /"proof"\s*:\s*\[[\s",0-9a-fx]*\]/;

export interface Published {
  /** Where the file names them. */
  types?: string[];
  rows(notation: AbiNotation): Rows;
  /** The `index` that each claim states, once the rows have been read. */
  indices: number[];
}

const isClaim = ({ parent = 'values', key, text }: JsonMember): boolean =>
  parent !== 'values' && ADDRESS.test(`${key}`) && text.startsWith('{') && text.includes('"proof"');
const isOutput = ({ parent, key, text }: JsonMember): boolean =>
  !parent && key === 0 && ['"inputs"', '"proof"', '"leaf"'].every((field) => text.includes(field));
const isInput = ({ parent, key, text }: JsonMember): boolean =>
  parent === 'values' && typeof key === 'string' && /^\d+$/.test(key) && /^\{\s*"\d+"/.test(text);

function cellsOf(key: string | number, claim: Record<string, unknown>, { columns }: AbiNotation): unknown {
  if (typeof key === 'number') return claim.inputs;
  const addressAt = columns.findIndex(({ type }) => type === 'address');
  if (!Array.isArray(claim.row))
    return [[key], [key, claim.amount], [claim.index, key, claim.amount]][columns.length - 1];
  return `${claim.row[addressAt]}`.toLowerCase() === key.toLowerCase() && claim.row;
}

async function* claimRows(
  source: Source,
  parent: string | undefined,
  notation: AbiNotation,
  indices: number[],
): AsyncIterable<Row[]> {
  let number = 0;
  function rowOf({ key, text }: JsonMember): Row {
    number++;
    let cells: unknown;
    try {
      const claim = Object(parseExactJson(text.replace(PATH, '"proof":0')));
      indices.push(Number(claim.index));
      cells = cellsOf(key, claim, notation);
    } catch {
      // Refused below, like any other item that has no row.
    }
    if (Array.isArray(cells) && cells.length === notation.columns.length) return { number, cells };
    const message = `Item ${number} of ${source.name} is no claim with a row of ${notation.types}: check \`types\`.`;
    return { number, cells: [], fault: new MerkleError('bad-file', message) };
  }
  for await (const members of membersIn(source, OPENED))
    yield members.filter((one) => one.parent === parent).map(rowOf);
}

async function murkyInput(source: Source): Promise<Published | undefined> {
  const words = { name: source.name, maker: "murky's script", remedy: 'give the rows as a table' };
  const text = await wholeText({ ...source, blocks: source.reread?.() ?? source.blocks }, words.remedy);
  const file = parseJson(text, words, { keepsDigits: true });
  if (!file.optional('types')) return undefined;
  const rows = file.read((input) => murkyRows(Object(input)));
  async function* runs(): AsyncIterable<Row[]> {
    for (let first = 0; first < rows.length; first += RUN_ROWS) {
      yield rows.slice(first, first + RUN_ROWS).map((cells, at) => ({ number: first + at + 1, cells }));
    }
  }
  const types = file.get('types').items();
  return { types: types.map((type) => type.text()), indices: [], rows: () => ({ unit: 'Item', runs: runs() }) };
}

/** Nothing, if the first members of the file are not those of one of these. */
export async function readPublished(source: Source): Promise<Published | undefined> {
  const sample: JsonMember[] = [];
  async function* start(): Blocks {
    let size = 0;
    for await (const block of source.reread?.() ?? []) {
      yield block;
      size += block.length;
      if (size > SAMPLE_BYTES) return;
    }
  }
  try {
    for await (const members of membersIn({ name: source.name, blocks: start() }, OPENED)) {
      if (sample.push(...members.slice(0, SAMPLE_MEMBERS)) >= SAMPLE_MEMBERS) break;
    }
  } catch (error) {
    // The sample may end anywhere, and of a real fault the reader of plain JSON says more.
    if (!(error instanceof MerkleError)) throw error;
  }
  const claim = sample.find((member) => isClaim(member) || isOutput(member));
  const indices: number[] = [];
  if (claim)
    return {
      indices,
      rows: (notation) => ({ unit: 'Item', runs: claimRows(source, claim.parent, notation, indices) }),
    };
  return sample.some(isInput) ? murkyInput(source) : undefined;
}

/** A tool that sorts a file's keys must not change its root, so claims that are all numbered go in that order. */
export async function* inStatedOrder(stream: ListStream, { indices }: Published): Batches {
  const { batch, size } = await loadList(stream);
  const order = new Uint32Array(size).fill(size);
  for (const [at, index] of indices.entries()) order[index] = at;
  if (order.includes(size) || order.every((at, index) => at === index)) return yield batch;
  for (let first = 0; first < size; first += RUN_ROWS) {
    yield batchOf(Array.from(order.subarray(first, first + RUN_ROWS), (at) => valueAt(batch, at)));
  }
}
