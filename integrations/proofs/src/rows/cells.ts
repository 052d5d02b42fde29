// From what a person typed in a cell to a value of a Solidity type. Nothing passes through a float.

import { checkJsonSize } from '@x/codec/files';
import { type AbiType, arrayOf, hasWrongChecksum } from '@x/ethereum/abi';
import { MerkleError, toHex } from '@x/hash';
import { parseExactJson } from '@x/hash/internal';
import { parseHex, SLICE_LENGTH } from '@x/hash/text';
import { cellText, refuseCell, StoredNumber } from '../values/text.js';
import type { AmountReader } from './amounts.js';

export type AbiValue = string | bigint | boolean | AbiValue[];

export type CellReader = (cell: unknown) => AbiValue;
type TextReader = (text: string, isStored?: boolean) => AbiValue;

interface CellOptions {
  /** Set for the column of amounts. */
  amounts?: AmountReader;
  /** Hears of each string that the rule for text changes. */
  onChange?(written: string, value: string): void;
  /** Applied first to each value that is no array or tuple. */
  convert?(cell: unknown): unknown;
}

export const INTEGER_TYPE = /^u?int\d+$/;
/** 2^256 has 78 digits. */
const INTEGER = /^(-?\d{1,100}|0x[0-9a-f]{1,64})$/i;
const SCIENTIFIC = /^[-+]?\d+([.,]\d+)?e[-+]?\d+$/i;

export function readAddress(text: string): string {
  if (!/^(0x)?[0-9a-f]{40}$/i.test(text)) refuseCell(text, 'is not an address of 40 hex digits');
  const digits = text.slice(-40);
  if (hasWrongChecksum(digits)) refuseCell(text, 'has a wrong checksum: copy the address again from its source');
  return `0x${digits.toLowerCase()}`;
}

function integerReader(type: string, amounts?: AmountReader): TextReader {
  const fit = type.startsWith('u') ? BigInt.asUintN : BigInt.asIntN;
  const bits = Number(type.replace(/^\D+/, ''));
  const forTokens = amounts ? ', or name the decimals of whole tokens, as in `decimals: 18`' : '';
  return (text: string, isStored?: boolean): bigint => {
    if (SCIENTIFIC.test(text)) {
      refuseCell(
        text,
        'is in scientific notation, in which a spreadsheet drops digits: format the column as text, and enter it anew',
      );
    }
    if (!amounts?.isInTokens && !INTEGER.test(text)) {
      refuseCell(text, `is not a whole number: give it in the smallest unit, in digits alone${forTokens}`);
    }
    const value = amounts?.isInTokens ? amounts.baseUnits(text, isStored) : BigInt(text);
    return fit(bits, value) === value ? value : refuseCell(text, `does not fit ${type}`);
  };
}

function readBool(text: string): boolean {
  return /^(true|1)$/i.test(text) || (/^(false|0)$/i.test(text) ? false : refuseCell(text, 'is not true or false'));
}

function readBytes(text: string, type: string): string {
  const bytes = parseHex(text) ?? refuseCell(text, 'is not bytes in hex');
  if (type !== 'bytes' && type !== `bytes${bytes.length}`)
    refuseCell(text, `has ${bytes.length} bytes, and is no ${type}`);
  return `0x${toHex(bytes)}`;
}

function textReader(type: string, amounts?: AmountReader): TextReader {
  if (type === 'address') return readAddress;
  if (type === 'bool') return readBool;
  return type.startsWith('bytes') ? (text: string): string => readBytes(text, type) : integerReader(type, amounts);
}

function scalarReader(type: string, { amounts, onChange }: CellOptions): CellReader {
  if (type === 'string') {
    return (cell: unknown): string => {
      const text = cellText(cell);
      if (typeof cell === 'string' && cell !== text) onChange?.(cell, text);
      return text;
    };
  }
  const read = textReader(type, amounts);
  return (cell: unknown): AbiValue => {
    const text = cellText(cell);
    if (text === '') throw new MerkleError('bad-value', `the ${type} is missing.`);
    return read(text, cell instanceof StoredNumber);
  };
}

function itemsIn(cell: unknown, type: string): unknown[] {
  if (typeof cell === 'string' && cell.length > SLICE_LENGTH) {
    checkJsonSize(cell, 'the cell', 'split it over several rows');
  }
  try {
    const items = typeof cell === 'string' ? parseExactJson(cell.trim()) : cell;
    if (Array.isArray(items)) return items;
  } catch {
    // Refused below, like any other text.
  }
  return refuseCell(cell, `is not a JSON array, which a ${type} must be`);
}

export function cellReader(column: AbiType, options: CellOptions = {}): CellReader {
  const { type, components = [] } = column;
  const array = arrayOf(column);
  if (!array && type !== 'tuple') {
    const [read, { convert }] = [scalarReader(type, options), options];
    return convert ? (cell: unknown): AbiValue => read(convert(cell)) : read;
  }
  const readers = (array ? [array.item] : components).map((item) => cellReader(item, options));
  return (cell: unknown): AbiValue[] => {
    const items = itemsIn(cell, type);
    const wanted = array ? (array.length ?? items.length) : components.length;
    if (items.length !== wanted) refuseCell(cell, `has ${items.length} items, but its ${type} has ${wanted}`);
    return items.map((item, at) => readers[array ? 0 : at](item));
  };
}
