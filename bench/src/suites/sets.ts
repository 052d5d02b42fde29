// Both structures of @x/frontier.
import { flatValues, separateValues, VALUE_SIZE } from '../inputs.js';
import { nodeSha256, type Usage } from '../peers/node-sha256.js';
import { formatNumber, verdict } from '../report/tables.js';
import type { Contender, Measurement, Row, Suite, Work } from '../suite.js';

const MEMBERS = 1000;
const MANY_MEMBERS = 1_000_000;
const PROOFS = 200;

async function ourFrontier(): Promise<Work> {
  const { Frontier } = await import('@x/frontier');
  const members = separateValues(MEMBERS);
  return () => ({ answer: new Frontier(members).commit().head.root });
}

/** Our walk, which takes a small part of the time, hashed one leaf and one node at a time. */
function nodeFrontier(usage: Usage): Contender['prepare'] {
  return async (): Promise<Work> => {
    const { Frontier } = await import('@x/frontier');
    const sha256 = await nodeSha256(usage);
    const frontier = new Frontier(separateValues(MEMBERS));
    const [leaf, pair] = [new Uint8Array(VALUE_SIZE + 2), new Uint8Array(65).fill(1)];
    const leafOfLength = Array.from({ length: leaf.length }, (_, length) => leaf.subarray(0, 1 + length));
    function join(right: Buffer, left: Buffer): Buffer {
      pair.set(left, 1);
      pair.set(right, 33);
      return sha256(pair);
    }
    return () => {
      const roots: Buffer[] = [];
      let count = 0;
      for (const element of frontier.walk()) {
        leaf.set(element, 1);
        let node = sha256(leafOfLength[element.length]);
        for (let below = count++; below % 2 === 1; below >>= 1) node = join(node, roots.pop() as Buffer);
        roots.push(node);
      }
      return { answer: roots.reduceRight((right, left) => join(right, left)) };
    };
  };
}

async function proofCosts(): Promise<Work> {
  const { Frontier, HashedFrontier } = await import('@x/frontier');
  const { setProof } = await import('@x/codec/frontier');
  const [strangers, data] = [separateValues(PROOFS), flatValues(MANY_MEMBERS)];
  return () => {
    const start = performance.now();
    const commitment = new Frontier(separateValues(MEMBERS)).commit();
    const committed = performance.now();
    for (const stranger of strangers) commitment.prove(stranger);
    const proofsPerCommit = (committed - start) / ((performance.now() - committed) / PROOFS);
    const set = HashedFrontier.create({ data, valueSize: VALUE_SIZE });
    const asked = strangers.flatMap((stranger, at) => [
      stranger,
      data.subarray(at * VALUE_SIZE, (at + 1) * VALUE_SIZE),
    ]);
    const bytes = asked.reduce((sum, value) => sum + setProof.marshal(set.prove(value)).length, 0) / asked.length;
    return { answer: set.root, figures: { proofsPerCommit, bytes } };
  };
}

function proofTable([{ figures }]: Measurement[]): Row[] {
  const { proofsPerCommit, bytes } = figures;
  return [
    {
      Figure: '`Frontier` proofs in the time of one commit',
      Value: formatNumber(proofsPerCommit),
      Target: verdict('100', proofsPerCommit > 100),
    },
    {
      Figure: 'Mean bytes of a `HashedFrontier` proof in msgpack',
      Value: formatNumber(bytes),
      Target: verdict('under 1,000', bytes < 1000),
    },
  ];
}

/** The two have different roots, so each answers with its size. */
function sizeOf(
  load: () => Promise<{ create(values: { data: Uint8Array; valueSize: number }): { size: number } }>,
): Contender['prepare'] {
  return async (): Promise<Work> => {
    const [structure, data] = [await load(), flatValues(MANY_MEMBERS)];
    return () => ({ answer: `${structure.create({ data, valueSize: VALUE_SIZE }).size}` });
  };
}

export const sets: Suite = {
  name: 'sets',
  contests: [
    {
      title: 'A `Frontier` of 1,000 members of 32 bytes: 8 million leaves',
      mostRuns: 2,
      contenders: [
        { name: '@x/frontier', prepare: ourFrontier, megabyteLimit: 200 },
        { name: 'node:crypto', prepare: nodeFrontier('usual'), speedupTarget: 4 },
        { name: 'node:crypto, tuned', prepare: nodeFrontier('tuned') },
      ],
    },
    {
      title: 'A `HashedFrontier` of a million members of 32 bytes',
      contenders: [
        {
          name: '@x/frontier',
          prepare: sizeOf(async () => (await import('@x/frontier')).HashedFrontier),
          megabyteLimit: 500,
        },
        {
          name: 'an `rfc6962` tree of @x/tree',
          prepare: sizeOf(async () => (await import('@x/tree')).MerkleTree),
          timeLimit: 6,
        },
      ],
    },
    {
      title: 'Proofs from those sets',
      contenders: [{ name: '@x/frontier', prepare: proofCosts }],
      timed: false,
      table: proofTable,
    },
  ],
};
