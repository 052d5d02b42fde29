// OpenZeppelin's trees, with sorted leaves. Each contender starts from the input that its API takes.
import { flatValues, separateValues } from '../inputs.js';
import type { Contest, Suite, Work } from '../suite.js';

const COUNT = 2 ** 16;
const prefixed = (bytes: Uint8Array): string => `0x${Buffer.from(bytes).toString('hex')}`;

function contest(
  kind: 'simple' | 'standard',
  values: () => Buffer[],
  theirs: (values: Buffer[]) => Promise<Work>,
): Contest {
  async function ours(): Promise<Work> {
    const { OpenZeppelinTree } = await import('@x/tree/openzeppelin');
    const list = values();
    return () => ({ answer: prefixed(OpenZeppelinTree[kind](list).root) });
  }
  return {
    title: `OpenZeppelin's ${kind} tree of 65,536 leaves`,
    mostRuns: 3,
    contenders: [
      { name: '@x/tree', prepare: ours },
      { name: '@openzeppelin/merkle-tree', prepare: () => theirs(values()), speedupTarget: 30 },
    ],
  };
}

/** `abi.encode` of an address and a uint256. */
function encodedRows(): Buffer[] {
  const data = flatValues(2 * COUNT);
  return Array.from({ length: COUNT }, (_, at) => data.subarray(64 * at, 64 * (at + 1)).fill(0, 0, 12));
}

async function simple(leaves: Buffer[]): Promise<Work> {
  const { SimpleMerkleTree } = await import('@openzeppelin/merkle-tree');
  const list = leaves.map(prefixed);
  return () => ({ answer: SimpleMerkleTree.of(list).root });
}

/** Its time includes the ABI encoding, which ours leaves to the caller. */
async function standard(rows: Buffer[]): Promise<Work> {
  const { StandardMerkleTree } = await import('@openzeppelin/merkle-tree');
  const list = rows.map((row) => [prefixed(row.subarray(12, 32)), BigInt(prefixed(row.subarray(32)))]);
  return () => ({ answer: StandardMerkleTree.of(list, ['address', 'uint256']).root });
}

export const openZeppelin: Suite = {
  name: 'openzeppelin',
  contests: [contest('simple', () => separateValues(COUNT), simple), contest('standard', encodedRows, standard)],
};
