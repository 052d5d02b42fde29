// Reads a file, a directory or standard input as the values of a list.
import { type Hash, MerkleError } from '@x/hash';
import { describeValue } from '@x/hash/internal';
import { type Batches, type List, type ListStream, loadList } from '@x/proofs/values';
import { openSource } from './files/file.js';
import { isDirectory } from './files/system.js';
import { openList } from './list.js';
import type { ListOptions, Reading } from './options.js';

export type { List, ListStream, Warning } from '@x/proofs/values';
export { type Change, type DiffOptions, diffLists, type ListDiff } from './diff.js';
export { LIST_OPTIONS, type ListFormat, type ListOptions, type ReadProgress } from './options.js';

async function* readDirectory(hash: Hash, reading: Reading): Batches {
  yield* (await import('./files/directory.js')).readDirectory(hash, reading);
}

/**
 * Like `readList`, for a list that is never held whole. The file is read as `batches` is iterated, once, so errors in
 * the file are thrown from there, and `warnings` is complete only at the end.
 *
 * @example
 * const { head } = await commit(await streamList('events.txt'));
 */
export async function streamList(path: string, options: ListOptions = {}): Promise<ListStream> {
  if (typeof path !== 'string') {
    const remedy = 'Read a File or a Blob with the main entry of @x/lists';
    throw new MerkleError('invalid-input', `Expected a path, not ${describeValue(path)}. ${remedy}.`);
  }
  return openList(isDirectory(path) ? { name: path, read: readDirectory } : openSource(path), options);
}

/**
 * Reads lines, a table, a workbook, JSON or a directory. The path `-` is standard input.
 *
 * @throws `MerkleError`, whose `details.badRows` names the first 20 rows that make no value
 * @example
 * const list = await readList('people.csv', { column: 'email' });
 */
export async function readList(path: string, options?: ListOptions): Promise<List> {
  return loadList(await streamList(path, options));
}
