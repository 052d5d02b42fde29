// Uniswap's distributor. The list's rows are (address, amount), and a leaf has the row's index before them.
import * as codecs from '@x/codec/tree';
import { uniswapOrder } from '@x/ethereum';
import { parseTypes, rowEncoder } from '@x/ethereum/abi';
import { keccak256 } from '@x/hash';
import { countOf, valueAt } from '@x/hash/internal';
import { verifySimple } from '@x/tree/openzeppelin';
import type { AbiNotation } from '../../../lists/abi/notation.js';
import { batchOf } from '../../../lists/values/batch.js';
import type { Notation } from '../../../lists/values/notation.js';
import type { Committed, Outcome, Structure } from '../structure.js';
import { layeredTree } from './layered.js';
import { forContract, IN_THE_LIST } from './paths.js';

export function uniswap(notation: Notation): Structure {
  const { amountOf } = notation as AbiNotation;
  const { encode } = rowEncoder(parseTypes('uint256,address,uint256'), { packed: true, lenient: true });
  const addressOf = (row: Uint8Array): string => forContract(row.subarray(12, 32));
  const pack = (row: Uint8Array, index: number): Uint8Array => encode([index, addressOf(row), amountOf(row)]);

  return {
    async commit(values, job): Promise<Committed> {
      const addresses = Array.from({ length: countOf(values) }, (_, index) => addressOf(valueAt(values, index)));
      const rows = uniswapOrder(addresses).order.map((place) => valueAt(values, place));
      function* eachPacked(): Iterable<Uint8Array> {
        for (const [index, row] of rows.entries()) yield pack(row, index);
      }
      const { head, pathText } = await layeredTree(keccak256.digestMany(eachPacked()), true, job);
      const proofText = (index: number): string => `{"index":${index},"proof":${pathText(index)}}`;
      return { head, values: batchOf(rows), pathText, proofText, prove: ([index]) => JSON.parse(proofText(index)) };
    },
    check({ root }, values, field): Outcome {
      const index = field.get('index').count();
      const path = field.get('proof').decode(codecs.siblings);
      const holds = values.length === 1 && verifySimple(root, keccak256.digest(pack(values[0], index)), path);
      return holds ? { subject: IN_THE_LIST, labels: [`index ${index}`] } : undefined;
    },
  };
}
