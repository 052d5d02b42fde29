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
import { fromHex, MerkleError, toHex } from '@x/hash';
import { isBytes } from '@x/hash/internal';
import { escapeControls, quote } from '@x/hash/text';
import { type Batch, MAX_VALUE_BYTES, refuseLongValue, type Search, searchIn } from '../values/batch.js';
import { type AmountOptions, askedText, type Notation, refuseKind, type Value } from '../values/notation.js';
import { cleanText, StoredNumber } from '../values/text.js';
import { AmountReader } from './amounts.js';
import { type AbiValue, cellReader, INTEGER_TYPE, readAddress } from './cells.js';
import { addressStarts, integerAt, leastSize, offsetOf, searchByAddress, sumAt } from './layout.js';

export interface AbiNotation extends Notation {
  columns: AbiType[];
  /** The last column of integers, from 0, if there is one. */
  amountColumn?: number;
  /** Where the addresses that have a column of their own begin in a row. */
  addressStarts: number[];
  amounts: AmountOptions;
  encode(row: AbiValue[]): Uint8Array;
  decode(value: Uint8Array): AbiValue[];
  /** In base units, and 0 where there is no `amountColumn`. The rest of the row is not decoded. */
  amountOf(value: Uint8Array): bigint;
  /** The sum of `amountOf` over all rows. */
  totalOf(values: Batch): bigint;
}

function fromPlain(value: PlainValue, column: AbiType): AbiValue {
  const { type, components = [] } = column;
  if (Array.isArray(value)) return value.map((item, at) => fromPlain(item, arrayOf(column)?.item ?? components[at]));
  if (type === 'address') return `${value}`.toLowerCase();
  return INTEGER_TYPE.test(type) ? BigInt(value) : value;
}

/** The pattern of a cell takes stack for each quote. */
const MAX_SEPARATORS = 2 ** 20;

/** One row of CSV. A library for whole files would be most of a verifier's bundle. */
function cellsOf(text: string): string[] {
  if (text.split(/[",]/, MAX_SEPARATORS).length === MAX_SEPARATORS) refuseLongValue();
  const cell = /\s*(?:"([^"]*(?:""[^"]*)*)"\s*|((?![\s"])[^,]*|"[^"]*"[^,"][^,]*|))(,|$)/y;
  const cells: string[] = [];
  for (let match = cell.exec(text); match; match = cell.exec(text)) {
    cells.push(match[1]?.replaceAll('""', '"') ?? match[2].trim());
    if (!match[3]) return cells;
  }
  throw new MerkleError('bad-usage', `\`value\` must be a row of CSV, not ${quote(text, 80)}.`);
}

/** A program's numbers and bytes, as a table would hold them. A number that may have been rounded stays, to be refused. */
function asCell(value: unknown): unknown {
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return new StoredNumber(`${value}`);
  return isBytes(value) ? `0x${toHex(value)}` : value;
}

/** With `amounts`, lists and callers give whole tokens. Proof files keep base units. */
export function abiNotation(types: string, amounts: AmountOptions = {}): AbiNotation {
  const columns = parseTypes(types);
  const amountColumn = columns.findLastIndex(({ type }) => INTEGER_TYPE.test(type));
  const amountOffset = offsetOf(columns, amountColumn);
  const isSigned = columns[amountColumn]?.type[0] === 'i';
  const readExact = cellReader({ type: 'tuple', components: columns }) as (cells: readonly unknown[]) => AbiValue[];
  if (amounts.decimals !== undefined && amountColumn < 0) {
    throw new MerkleError('bad-usage', '`decimals` needs a column of integers in `types`, as in address,uint256.');
  }
  const readers = columns.map((column) => cellReader(column, { convert: asCell }));
  const encoder = rowEncoder(columns);
  const toJson = rowDecoder(columns);

  function encode(row: AbiValue[]): Uint8Array {
    if (!encoder.flat && leastSize(row) > MAX_VALUE_BYTES) refuseLongValue();
    return encoder.encode(row);
  }

  function parser(reader: AmountReader): (value: Value) => Uint8Array {
    const readAmount = amountColumn >= 0 && cellReader(columns[amountColumn], { amounts: reader, convert: asCell });
    return (value) => {
      if (typeof value !== 'string' && !Array.isArray(value)) refuseKind(value, 'rows');
      const row = typeof value === 'string' ? cleanText(askedText(value)) : value;
      const cells = typeof row !== 'string' ? row : columns.length > 1 ? cellsOf(row) : [row];
      // The exact reader refuses a row of the wrong length.
      if (cells.length !== columns.length) readExact(cells);
      const isAmount = (at: number): boolean => at === amountColumn && typeof cells[at] !== 'bigint';
      return encode(readers.map((read, at) => ((isAmount(at) && readAmount) || read)(cells[at])));
    };
  }
  const parse = (value: Value): Uint8Array => parser(new AmountReader(amounts))(value);

  function finder(values: Batch): Search<Value> {
    const hasAddress = columns.some(({ type }) => type === 'address');
    const isAddress = (value: Value): value is string =>
      hasAddress && typeof value === 'string' && !value.includes(',');
    const byRow = searchIn(values);
    let byAddress: Search<Uint8Array> | undefined;
    return (asked) => {
      const addresses = asked.filter(isAddress).map((text) => fromHex(readAddress(text.trim())));
      if (addresses.length > 0) byAddress ??= searchByAddress(values, columns);
      const ofAddresses = byAddress?.(addresses).reverse();
      const ofRows = byRow(asked.filter((value) => !isAddress(value)).map(parse)).reverse();
      return asked.map((value) => (isAddress(value) ? ofAddresses : ofRows)?.pop() as number[]);
    };
  }

  return {
    format: 'abi',
    types: columns.map(formatType).join(),
    columns,
    amountColumn: amountColumn < 0 ? undefined : amountColumn,
    addressStarts: addressStarts(columns),
    amounts,
    encode,
    decode: (value) => toJson(value).map((item, at) => fromPlain(item, columns[at])),
    amountOf: (value) => (amountColumn < 0 ? 0n : integerAt(value, amountOffset, isSigned)),
    totalOf: (values) => (amountColumn < 0 ? 0n : sumAt(values, amountOffset, isSigned)),
    parse,
    parseNext: parser(new AmountReader(amounts)),
    toJson,
    toValue: toJson,
    finder,
    display(value: Uint8Array, limit: number = Infinity): string {
      const shorten = (_key: string, item: Json): Json => (typeof item === 'string' ? item.slice(0, limit) : item);
      const text = JSON.stringify(toJson(value), limit < Infinity ? shorten : undefined);
      return escapeControls(text.slice(0, limit)) + (text.length > limit ? '…' : '');
    },
    fromJson: (field, isExact) =>
      field.read(isExact ? encoder.encode : (cells) => encode(readExact(cells as unknown[]))),
  };
}
