// Bitcoin's tree, with every hash in display order: the reverse of the order in which it is hashed.
import { valueAt } from '@x/hash/internal';
import { bitcoin } from '@x/tree';
import type { Batch } from '../../lists/values/batch.js';
import type { Structure } from './structure.js';
import { treeStructure } from './tree.js';

export const reversed = (hash: Uint8Array): Uint8Array => hash.toReversed();

function eachReversed({ data, spans }: Batch): Batch {
  const copy = { data: new Uint8Array(data), spans };
  for (let index = 0; index < spans.length / 2; index++) valueAt(copy, index).reverse();
  return copy;
}

export function bitcoinStructure(): Structure {
  const { commit, check } = treeStructure(bitcoin(), reversed);
  return {
    commit: (values, job) => commit(eachReversed(values), job),
    check: (head, values, proof) => check(head, values.map(reversed), proof),
  };
}
