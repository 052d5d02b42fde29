// The dump of @openzeppelin/merkle-tree, written a line at a time.

import { formatType } from '@x/ethereum/abi';
import { countOf, valueAt } from '@x/hash/internal';
import { jsonPieces } from '../../io/json-file.js';
import type { AbiNotation } from '../../lists/abi/notation.js';
import type { CommittedList } from '../input/committed-list.js';
import { forContract } from '../schemes/ethereum/paths.js';
import type { Heap } from '../schemes/structure.js';

export function* dumpPieces({ notation, values }: CommittedList, heap: Heap): Iterable<string> {
  const size = countOf(values);
  const isSimple = notation.format === 'hex';
  const kind = isSimple
    ? { format: 'simple-v1' }
    : { format: 'standard-v1', leafEncoding: (notation as AbiNotation).columns.map(formatType) };
  yield `${JSON.stringify(kind).slice(0, -1)},"tree":[`;
  for (let at = 0; at < 2 * size - 1; at++) yield `${at > 0 ? ',' : ''}\n"${forContract(heap.node(at))}"`;
  yield '\n],"values":[';
  for (let index = 0; index < size; index++) {
    const value = (isSimple ? forContract : notation.toJson)(valueAt(values, index));
    yield index > 0 ? ',\n' : '\n';
    yield* jsonPieces({ value, treeIndex: heap.treeIndexOf(index) });
  }
  yield '\n]}\n';
}
