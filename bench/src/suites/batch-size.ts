// How many nodes a batch proof holds, for the same scattered indices in the same tree.

import { flatValues, scatteredIndices, VALUE_SIZE } from '../inputs.js';
import { loadGuild, loadOurs } from '../peers/guild-trees.js';
import { formatNumber, verdict } from '../report/tables.js';
import type { Measurement, Row, Suite, Work } from '../suite.js';

const DEPTHS = [10, 12, 14, 16, 18, 20];
const BATCHES = [32, 64, 128, 256];

const caseName = (depth: number, batch: number): string => `${batch} of 2^${depth}`;

function counting<Tree extends { root: Uint8Array }>(
  build: (data: Buffer) => Tree,
  nodesOf: (tree: Tree, indices: number[]) => Uint8Array[],
): Work {
  return () => {
    const figures: Record<string, number> = {};
    const roots = DEPTHS.map((depth) => {
      const tree = build(flatValues(2 ** depth));
      for (const batch of BATCHES) {
        figures[caseName(depth, batch)] = nodesOf(tree, scatteredIndices(batch, 2 ** depth)).length;
      }
      return tree.root;
    });
    return { answer: Buffer.concat(roots), figures };
  };
}

function sizeTable([ours, peer]: Measurement[]): Row[] {
  return DEPTHS.flatMap((depth) =>
    BATCHES.map((batch): Row => {
      const nodes = ours.figures[caseName(depth, batch)];
      const peerNodes = peer.figures[caseName(depth, batch)];
      return {
        Values: `2^${depth}`,
        Indices: String(batch),
        'Our nodes': formatNumber(nodes),
        Bytes: formatNumber(nodes * VALUE_SIZE),
        'Of single proofs': `${Math.round((100 * nodes) / (batch * depth))}%`,
        [peer.name]: formatNumber(peerNodes),
        Target: verdict('no more nodes', nodes <= peerNodes),
      };
    }),
  );
}

export const batchSize: Suite = {
  name: 'batch-size',
  contests: [
    {
      title: 'Batch proof sizes',
      timed: false,
      table: sizeTable,
      contenders: [
        {
          name: '@x/tree',
          prepare: async () => counting(await loadOurs('blake2s256'), (tree, at) => tree.proveBatch(at).path),
        },
        {
          name: '@guildofweavers/merkle',
          prepare: async () => counting(await loadGuild('blake2s256'), (tree, at) => tree.proveBatch(at).nodes.flat()),
        },
      ],
    },
  ],
};
