// From rows of `address,uint256`, as JSON holds them, to a root. ABI encoding is on the clock for everyone.
import { flatValues } from '../inputs.js';
import { speedTable, verdict } from '../report/tables.js';
import type { Contender, Contest, Suite, Work } from '../suite.js';

const COUNT = 2 ** 16;
const TYPES = ['address', 'uint256'];

type Row = [address: string, amount: string];

function airdrop(): Row[] {
  const data = flatValues(COUNT);
  // Parsed, as from a file. Joined strings would be copied by the first library to read them.
  return Array.from({ length: COUNT }, (_, at) =>
    JSON.parse(`["0x${data.toString('hex', 32 * at, 32 * at + 20)}","${data.readBigUInt64BE(32 * at + 20)}000"]`),
  );
}

function rooting(load: () => Promise<(rows: Row[]) => string>): Contender['prepare'] {
  return async (): Promise<Work> => {
    const rootOf = await load();
    const rows = airdrop();
    return () => ({ answer: rootOf(rows) });
  };
}

const ourStandard = rooting(async () => {
  const { StandardMerkleTree } = await import('@x/ethereum');
  return (rows) => StandardMerkleTree.of(rows, TYPES).root;
});

const theirStandard = rooting(async () => {
  const { StandardMerkleTree } = await import('@openzeppelin/merkle-tree');
  return (rows) => StandardMerkleTree.of(rows, TYPES).root;
});

const ourPacked = rooting(async () => {
  const { PackedMerkleTree } = await import('@x/ethereum');
  return (rows) => PackedMerkleTree.of(rows, TYPES).root;
});

/** At its fastest: rows are packed by hand and go unchecked, and the leaves are buffers. */
const theirPacked = rooting(async () => {
  const [{ MerkleTree }, { keccak_256 }] = await Promise.all([import('merkletreejs'), import('@noble/hashes/sha3.js')]);
  const hash = (data: Uint8Array): Buffer => Buffer.from(keccak_256(data));
  const leafOf = ([address, amount]: Row): Buffer =>
    hash(Buffer.from(address.slice(2) + BigInt(amount).toString(16).padStart(64, '0'), 'hex'));
  return (rows) => new MerkleTree(rows.map(leafOf), hash, { sortPairs: true }).getHexRoot();
});

const standard: Contest = {
  title: 'StandardMerkleTree.of, 65,536 rows',
  mostRuns: 3,
  contenders: [
    { name: '@x/ethereum', prepare: ourStandard },
    { name: '@openzeppelin/merkle-tree', prepare: theirStandard, speedupTarget: 25 },
  ],
  table(measurements) {
    const [ours, theirs] = speedTable(standard, measurements);
    // The peaks are of whole processes, so both count Node itself and the rows.
    const isLean = measurements[0].peakBytes < measurements[1].peakBytes / 2;
    return [ours, { ...theirs, Target: `${theirs.Target}; ${verdict('under half its memory', isLean)}` }];
  },
};

export const ethereum: Suite = {
  name: 'ethereum',
  contests: [
    standard,
    {
      title: 'PackedMerkleTree.of, 65,536 rows',
      mostRuns: 3,
      contenders: [
        { name: '@x/ethereum', prepare: ourPacked },
        { name: 'merkletreejs', prepare: theirPacked },
      ],
    },
  ],
};
