// Reads a user's file as the values of a list. For a path or a directory, see `@x/lists/node`.
import { MerkleError } from '@x/hash';
import { describeValue } from '@x/hash/internal';
import { type List, type ListStream, loadList } from '@x/proofs/values';
import { openList } from './list.js';
import type { ListOptions } from './options.js';
import { type Blocks, inBlocks } from './source/source.js';

export type { List, ListStream, Warning } from '@x/proofs/values';
export { type Change, type DiffOptions, diffLists, type ListDiff } from './diff.js';
export type { ListsErrorCode } from './error-codes.js';
export { LIST_OPTIONS, type ListFormat, type ListOptions, type ReadProgress } from './options.js';

async function* blocksOf(file: Blob, name: string): Blocks {
  const reader = file.stream().getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield* inBlocks(next.value);
  } catch (cause) {
    throw new MerkleError('cannot-read', `Cannot read ${name}: if it has changed or moved, choose it again.`, {
      cause,
      details: { file: name },
    });
  } finally {
    // The error of a failed stream has been thrown above.
    await reader.cancel().catch((): void => {});
  }
}

/**
 * Like `readList`, for a list that is never held whole. The file is read as `batches` is iterated, once, so errors in
 * the file are thrown from there, and `warnings` is complete only at the end.
 */
export async function streamList(file: File | Blob, options: ListOptions = {}): Promise<ListStream> {
  if (typeof file?.stream !== 'function') {
    const remedy = 'Put text or bytes in `new Blob([…])`, and read a path with @x/lists/node';
    throw new MerkleError('invalid-input', `Expected a File or a Blob, not ${describeValue(file)}. ${remedy}.`);
  }
  const name = ('name' in file && file.name) || 'the file';
  const reread = (): Blocks => blocksOf(file, name);
  return openList({ name, size: file.size, blocks: reread(), reread }, options);
}

/**
 * Reads lines, a table, a workbook or JSON. A `File`'s name tells its format, and a `Blob` may need `format`.
 *
 * @throws `MerkleError`, whose `details.badRows` names the first 20 rows that make no value
 * @example
 * const list = await readList(input.files[0], { types: ['address', 'uint256'], decimals: 18 });
 */
export async function readList(file: File | Blob, options?: ListOptions): Promise<List> {
  return loadList(await streamList(file, options));
}
