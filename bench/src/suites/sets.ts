// The three structures of @x/frontier.
import { flatValues, separateValues, VALUE_SIZE } from '../inputs.js';
import { nodeSha256, type Usage } from '../peers/node-sha256.js';
import { formatNumber, verdict } from '../report/tables.js';
import type { Contender, Measurement, Row, Suite, Work } from '../suite.js';

const MEMBERS = 1000;
const MANY_MEMBERS = 1_000_000;
const PROOFS = 200;
/** A whole capacity, so that no filler makes the time for each member look shorter. */
const PRIVATE_MEMBERS = 2048;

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

/** Each set has its own secret and so its own root. The answer is the number of members. */
async function ourPrivateSet(): Promise<Work> {
  const { PrivateSet } = await import('@x/frontier/private');
  const members = separateValues(PRIVATE_MEMBERS);
  return async () => ({ answer: `${(await PrivateSet.create(members, { threads: 1 })).head.capacity}` });
}

/** The members' outputs alone, with no proofs and no trie. */
async function nobleOutputs(): Promise<Work> {
  const { ed25519, ed25519_hasher } = await import('@noble/curves/ed25519.js');
  const { sha512 } = await import('@noble/hashes/sha2.js');
  const members = separateValues(PRIVATE_MEMBERS);
  const DST = 'ECVRF_edwards25519_XMD:SHA-512_ELL2_NU_\x04';
  return () => {
    const { scalar, pointBytes } = ed25519.utils.getExtendedPublicKey(ed25519.utils.randomSecretKey());
    const outputs = members.map((member) => {
      const gamma = ed25519_hasher.encodeToCurve(Buffer.concat([pointBytes, member]), { DST }).multiply(scalar);
      return sha512(Uint8Array.of(4, 3, ...gamma.clearCofactor().toBytes(), 0));
    });
    return { answer: `${outputs.length}` };
  };
}

async function privateProofCosts(): Promise<Work> {
  const { PrivateSet, verifyNonMember } = await import('@x/frontier/private');
  const { privateProof } = await import('@x/codec/frontier');
  const strangers = separateValues(PROOFS);
  const saved = (await PrivateSet.create(separateValues(MEMBERS), { capacity: 2 ** 20 })).toData();
  return () => {
    const start = performance.now();
    const set = PrivateSet.fromData(saved);
    const opened = performance.now();
    const proofs = strangers.map((stranger) => set.prove(stranger));
    const proved = performance.now();
    const held = strangers.filter((stranger, at) => verifyNonMember(set.head, stranger, proofs[at])).length;
    const figures = {
      'Milliseconds to open': opened - start,
      'Milliseconds to prove': (proved - opened) / PROOFS,
      'Milliseconds to verify': (performance.now() - proved) / PROOFS,
      'Mean bytes of a proof in msgpack':
        proofs.reduce((sum, proof) => sum + privateProof.marshal(proof).length, 0) / PROOFS,
    };
    return { answer: `${held}`, figures };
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
    {
      title: 'A `PrivateSet` of 2,048 members of 32 bytes, on one thread',
      mostRuns: 3,
      contenders: [
        { name: '@x/frontier/private', prepare: ourPrivateSet },
        { name: '@noble/curves, outputs alone', prepare: nobleOutputs, speedupTarget: 2.5 },
      ],
    },
    {
      title: 'A saved `PrivateSet` with a capacity of 2^20',
      contenders: [{ name: '@x/frontier/private', prepare: privateProofCosts }],
      timed: false,
      table: ([{ figures }]) =>
        Object.entries(figures).map(([Figure, value]) => ({ Figure, Value: formatNumber(value) })),
    },
  ],
};
