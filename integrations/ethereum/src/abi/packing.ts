// What `abi.encodePacked` cannot do, and what it does unsafely.
import { MerkleError } from '@x/hash';
import { WORD_BYTES } from '../hex.js';
import { type AbiType, arrayOf, checkColumns, fixedSize, formatType, isWord, widthOf } from './types.js';

export interface PackedHazards {
  /** When a row has 64 bytes. It then hashes like a parent, and a contract takes any node's two children for a row. */
  hashesLikeNode: 'always' | 'sometimes' | 'never';
  /** Two columns have no fixed size, so that `("a", "bc")` and `("ab", "c")` are one leaf. */
  lacksBoundary: boolean;
}

export function checkPackable(columns: readonly AbiType[]): void {
  for (const column of columns) {
    const array = arrayOf(column);
    if (array ? isWord(array.item) : !column.components) continue;
    throw new MerkleError(
      'bad-types',
      `Solidity cannot pack ${formatType(column)}: a packed row has no tuples, and no arrays of arrays, strings or bytes. OpenZeppelin's standard tree takes them.`,
    );
  }
}

export function packedHazards(columns: readonly AbiType[]): PackedHazards {
  checkColumns(columns);
  checkPackable(columns);
  const sizes = columns.map((column) => (isWord(column) ? widthOf(column) : fixedSize(column)));
  const open = columns.filter((_, at) => Number.isNaN(sizes[at]));
  const lacking = sizes.reduce((rest, size) => rest - (size || 0), 2 * WORD_BYTES);
  if (open.length === 0) return { hashesLikeNode: lacking === 0 ? 'always' : 'never', lacksBoundary: false };
  // An array grows by whole words.
  const canFill = lacking >= 0 && (lacking % WORD_BYTES === 0 || open.some((column) => !arrayOf(column)));
  return { hashesLikeNode: canFill ? 'sometimes' : 'never', lacksBoundary: open.length > 1 };
}
