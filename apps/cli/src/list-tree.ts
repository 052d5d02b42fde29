import { MerkleError } from '@x/hash';
import { MerkleTree } from '@x/tree';
import type { Batch, ValueFormat } from './batch.js';
import { type ListOptions, loadList, openList } from './list.js';
import { type Report, withProgress } from './progress.js';
import type { Setup } from './setup.js';
import { counted } from './terminal.js';

/** A list in memory, with its tree. */
export interface ListTree {
  name: string;
  format: ValueFormat;
  values: Batch;
  tree: MerkleTree;
}

export function buildTree(input: string, options: ListOptions, { scheme }: Setup): Promise<ListTree> {
  return withProgress(async (report: Report): Promise<ListTree> => {
    const list = openList(input, options, report);
    const values = await loadList(list);
    const tree = await MerkleTree.createAsync(values, { scheme, onProgress: report });
    return { name: list.name, format: list.format, values, tree };
  });
}

export function checkIndex({ name, tree }: ListTree, index: number): number {
  if (index < tree.size) return index;
  throw new MerkleError(
    'invalid-index',
    `There is no index ${index}: ${name} has ${counted(tree.size, 'value')}, and the first is index 0.`,
  );
}
