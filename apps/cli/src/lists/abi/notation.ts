// Rows of Solidity types, as `abi.encode` packs them.
import type { Json } from '@x/codec';
import {
  type AbiType,
  arrayOf,
  formatType,
  type PlainValue,
  parseTypes,
  rowDecoder,
  rowEncoder,
} from '@x/ethereum/abi';
import { MerkleError } from '@x/hash';
import { parse as parseCsv } from 'csv-parse/sync';
import type { Field } from '../../io/json-file.js';
import { MAX_VALUE_BYTES } from '../../io/source.js';
import { escapeControls, quote } from '../../io/terminal.js';
import { type Batch, refuseLongValue } from '../values/batch.js';
import { type Notation, TEXT } from '../values/notation.js';
import { indicesOf } from '../values/search.js';
import { type AmountOptions, AmountReader } from './amounts.js';
import { type AbiValue, cellReader, INTEGER_TYPE, readAddress } from './cells.js';
import { integerAt, leastSize, offsetOf, rowsWithAddresses, sumAt } from './layout.js';

export interface AbiNotation extends Notation {
  columns: AbiType[];
  /** The last column of integers, from 0, if there is one. */
  amountColumn?: number;
  amounts: AmountOptions;
  read(cells: unknown[]): AbiValue[];
  encode(row: AbiValue[]): Uint8Array;
  decode(value: Uint8Array): AbiValue[];
  /** In base units, and 0 where there is no `amountColumn`. The rest of the row is not decoded. */
  amountOf(value: Uint8Array): bigint;
  /** The sum of `amountOf` over all rows. */
  totalOf(values: Batch): bigint;
  /** The same notation, in which lists and `--value` give amounts as these flags say. Proof files keep base units. */
  withAmounts(options: AmountOptions): AbiNotation;
}

function fromPlain(value: PlainValue, column: AbiType): AbiValue {
  const { type, components = [] } = column;
  if (Array.isArray(value)) return value.map((item, at) => fromPlain(item, arrayOf(column)?.item ?? components[at]));
  if (type === 'address') return `${value}`.toLowerCase();
  return INTEGER_TYPE.test(type) ? BigInt(value) : value;
}

function cellsOf(text: string): string[] {
  try {
    return parseCsv(text, { trim: true, relax_quotes: true }).flat();
  } catch {
    throw new MerkleError('bad-usage', `--value must be a row of CSV, not ${quote(text, 80)}.`);
  }
}

export function abiNotation(types: string, amounts: AmountOptions = {}): AbiNotation {
  const columns = parseTypes(types);
  const amountColumn = columns.findLastIndex(({ type }) => INTEGER_TYPE.test(type));
  const amountOffset = offsetOf(columns, amountColumn);
  const isSigned = columns[amountColumn]?.type[0] === 'i';
  const readExact = cellReader({ type: 'tuple', components: columns }) as (cells: unknown[]) => AbiValue[];
  if (amounts.decimals !== undefined && amountColumn < 0) {
    throw new MerkleError('bad-usage', '--decimals needs a column of integers in --types, as in address,uint256.');
  }
  function read(cells: unknown[]): AbiValue[] {
    // The exact reader refuses a row of the wrong length.
    if (cells.length !== columns.length) return readExact(cells);
    const options = { amounts: new AmountReader(amounts) };
    return columns.map((column, at) => cellReader(column, at === amountColumn ? options : {})(cells[at]));
  }
  const encoder = rowEncoder(columns);
  const toJson = rowDecoder(columns);

  function encode(row: AbiValue[]): Uint8Array {
    if (!encoder.flat && leastSize(row) > MAX_VALUE_BYTES) refuseLongValue();
    return encoder.encode(row);
  }

  function parse(text: string): Uint8Array {
    const row = `${TEXT.parse(text)}`;
    return encode(read(columns.length > 1 ? cellsOf(row) : [row]));
  }

  function find(values: Batch, texts: string[]): number[][] {
    const hasAddress = columns.some(({ type }) => type === 'address');
    const isAddress = (text: string): boolean => hasAddress && !text.includes(',');
    const addresses = texts.filter(isAddress).map((text) => Buffer.from(readAddress(text.trim()).slice(2), 'hex'));
    const byAddress = addresses.length > 0 ? rowsWithAddresses(values, columns, addresses).reverse() : [];
    const byRow = indicesOf(values, texts.filter((text) => !isAddress(text)).map(parse)).reverse();
    return texts.map((text) => (isAddress(text) ? byAddress : byRow).pop() as number[]);
  }

  return {
    format: 'abi',
    types: columns.map(formatType).join(),
    columns,
    amountColumn: amountColumn < 0 ? undefined : amountColumn,
    amounts,
    read,
    encode,
    decode: (value) => toJson(value).map((item, at) => fromPlain(item, columns[at])),
    amountOf: (value) => (amountColumn < 0 ? 0n : integerAt(value, amountOffset, isSigned)),
    totalOf: (values) => (amountColumn < 0 ? 0n : sumAt(values, amountOffset, isSigned)),
    withAmounts: (options) => abiNotation(types, options),
    parse,
    toJson,
    find,
    display(value: Uint8Array, limit: number = Infinity): string {
      const shorten = (_key: string, item: Json): Json => (typeof item === 'string' ? item.slice(0, limit) : item);
      const text = JSON.stringify(toJson(value), limit < Infinity ? shorten : undefined);
      return escapeControls(text.slice(0, limit)) + (text.length > limit ? '…' : '');
    },
    fromJson: (field: Field): Uint8Array => field.read((cells) => encode(readExact(cells as unknown[]))),
  };
}
