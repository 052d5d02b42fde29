// Solidity's types, and the room that they take.
import { MerkleError } from '@x/hash';
import { WORD_BYTES } from '../hex.js';
import { quote } from '../refusal.js';
import { parseParameters } from './ox.js';

export interface AbiType {
  /** Such as `uint256`, `address[2]` or `tuple[]`. */
  type: string;
  components?: readonly AbiType[];
}

const MOST_CHARACTERS = 1000;
const SUPPORTED = /^(address|bool|string|function|bytes\d*|u?int\d+|tuple)(\[([1-9]\d*)?\])*$/;

/** Without names, which make no difference to the bytes. */
function bare({ type, components }: AbiType): AbiType {
  if (!SUPPORTED.test(type)) throw new Error(type);
  return components ? { type, components: components.map(bare) } : { type };
}

function tryParsing(text: string): AbiType[] | undefined {
  try {
    return text.length > MOST_CHARACTERS ? undefined : (parseParameters(text) as readonly AbiType[]).map(bare);
  } catch {
    // The library's message runs over several lines.
    return undefined;
  }
}

function parseOne(text: unknown): AbiType {
  const types = typeof text === 'string' ? tryParsing(text) : undefined;
  if (types?.length === 1) return types[0];
  throw new MerkleError('bad-types', `${quote(text)} is not a Solidity type, such as address or uint256.`);
}

/** Reads a list of types as a person writes it: `address,uint256`, or `address to, (uint8,bytes)[] parts`. */
export function parseTypes(text: string): AbiType[] {
  const columns = typeof text === 'string' ? tryParsing(text) : undefined;
  // A function is an address and a selector, for which text has no one form.
  if (columns && !columns.map(formatType).join().includes('function')) return columns;
  throw new MerkleError('bad-types', `${quote(text)} is not a list of Solidity types, such as address,uint256.`);
}

/** Reads a dump's `leafEncoding`, which has one type in each string. */
export function parseLeafEncoding(types: readonly string[]): AbiType[] {
  if (Array.isArray(types) && types.length > 0) return Array.from(types, parseOne);
  throw new MerkleError('bad-types', `Expected a list of types, such as ['address', 'uint256'], not ${quote(types)}.`);
}

function checkType(column: AbiType): AbiType {
  if (typeof column?.type !== 'string')
    throw new MerkleError('bad-types', `Expected a type of parseTypes, not ${quote(column)}.`);
  if (column.components) checkColumns(column.components);
  return column;
}

export function checkColumns(columns: readonly AbiType[]): void {
  if (!Array.isArray(columns))
    throw new MerkleError('bad-types', `Expected the types of parseTypes, not ${quote(columns)}.`);
  for (const column of columns) checkType(column);
}

/** The type as a signature has it, with no names or spaces. */
export function formatType({ type, components }: AbiType): string;
export function formatType(column: AbiType): string {
  const { type, components } = checkType(column);
  return components ? `(${components.map(formatType).join()})${type.slice('tuple'.length)}` : type;
}

/** The type of an array's items, and their number if the type fixes it; `undefined` for what is no array. */
export function arrayOf({ type, components }: AbiType): { item: AbiType; length?: number } | undefined;
export function arrayOf(column: AbiType): { item: AbiType; length?: number } | undefined {
  const { type, components } = checkType(column);
  if (!type.endsWith(']')) return undefined;
  const open = type.lastIndexOf('[');
  return { item: { type: type.slice(0, open), components }, length: Number(type.slice(open + 1, -1)) || undefined };
}

/** Whether a value of the type is one word. */
export function isWord({ type }: AbiType): boolean {
  return !type.endsWith(']') && type !== 'tuple' && type !== 'string' && type !== 'bytes';
}

/** The bytes that `abi.encode` takes for the type, or NaN if that depends on the value. */
export function fixedSize(type: AbiType): number {
  const array = arrayOf(type);
  if (array) return (array.length ?? Number.NaN) * fixedSize(array.item);
  if (type.components) return type.components.reduce((size, component) => size + fixedSize(component), 0);
  return isWord(type) ? WORD_BYTES : Number.NaN;
}

/** The bytes of a one-word type that are not padding. */
export function widthOf({ type }: AbiType): number {
  if (type === 'address') return 20;
  if (type === 'function') return 24;
  if (type === 'bool') return 1;
  return type.startsWith('bytes') ? Number(type.slice(5)) : Number(type.slice(type.indexOf('t') + 1)) / 8;
}

/** Bytes stand at the start of their word, and all else at its end. */
export function isLeftAligned({ type }: AbiType): boolean {
  return type.startsWith('bytes') || type === 'function';
}
