// A small network that makes its own state proofs, honest or not. Its preimages are written here from the format.
import { createHash } from 'node:crypto';
import { signature as signatureCodec } from '@x/codec/mss';
import { sha256, sumhash512 } from '@x/hash';
import { generate } from '@x/mss';
import { messageCodec, stateProofCodec } from '@x/stateproof';
import { algorandVector, MerkleTree } from '@x/tree';
import { concat, range, seededBytes, unhex, utf8 } from '../../../presets/testing.js';

const COINS = 200;
const le64 = (value) => new Uint8Array(BigUint64Array.of(BigInt(value)).buffer);
const treeOf = (leaves, hash) => MerkleTree.create(leaves, { scheme: algorandVector(hash) });
const pathOf = (tree, index) => ({ index, treeDepth: tree.depth, proof: concat(...tree.prove(index).path) });

export async function makeVoters(weights, keyLifetime = 64) {
  const voters = [];
  for (const weight of weights) {
    voters.push({ weight, secrets: await generate({ firstValid: 0, lastValid: 64, keyLifetime, threads: 1 }) });
  }
  const leafOf = ({ weight, secrets }) =>
    concat(utf8('spp'), le64(weight), le64(keyLifetime), secrets.verifier.commitment);
  const tree = treeOf(voters.map(leafOf), sumhash512);
  const total = weights.reduce((sum, weight) => sum + weight);
  const lnProvenWeight = BigInt(Math.ceil(65536 * Math.log(0.3 * Number(total))));
  return { voters, tree, trust: { votersCommitment: tree.root, lnProvenWeight } };
}

/** Blocks of rounds below 128. Even rounds have a seed and odd ones a block hash; round r has r % 5 + 1 transactions. */
export function makeInterval(first, last, nextVoters) {
  const genesisHash = seededBytes(32, 0);
  const blocks = range(last - first + 1).map((index) => {
    const round = first + index;
    const id = seededBytes(32, round);
    const pairs = range((round % 5) + 1).map((at) => seededBytes(64, 1000 * round + at));
    const transactions = treeOf(
      pairs.map((pair) => concat(utf8('TL'), pair)),
      sha256,
    );
    const leaf = concat(
      utf8('B256'),
      ...[unhex(round % 2 ? '84a131c420' : '84a130c420'), id, unhex('a26768c420'), genesisHash],
      ...[unhex('a172'), Uint8Array.of(round), unhex('a27463c420'), transactions.root],
    );
    return { header: { round, genesisHash, [round % 2 ? 'blockHash' : 'seed']: id }, pairs, transactions, leaf };
  });
  const headers = treeOf(
    blocks.map(({ leaf }) => leaf),
    sha256,
  );
  const claims = blocks.flatMap(({ header, pairs, transactions }, index) =>
    pairs.map((pair, at) => ({
      ...header,
      txnCommitment: transactions.root,
      headerProof: pathOf(headers, index),
      txid: pair.slice(0, 32),
      transactionProof: { ...pathOf(transactions, at), stibHash: pair.slice(32) },
    })),
  );
  const rounds = { firstAttestedRound: first, lastAttestedRound: last };
  return { claims, message: { blockHeadersCommitment: headers.root, ...nextVoters.trust, ...rounds } };
}

/** `signers` are places among the voters. The other options make a dishonest proof. */
export function prove(
  { voters, tree, trust },
  message,
  { signers, alsoReveal = [], signedWeight, spareSlots = 0 } = {},
) {
  const messageHash = createHash('sha256').update('spm').update(messageCodec.marshal(message)).digest();
  let total = 0n;
  const slots = voters.map(({ weight, secrets }, position) => {
    if (signers && !signers.includes(position)) return undefined;
    total += weight;
    return { weightBefore: total - weight, signature: secrets.sign(message.lastAttestedRound, messageHash) };
  });
  const leafOf = (slot) =>
    slot ? concat(utf8('sps'), le64(slot.weightBefore), signatureCodec.hashable(slot.signature)) : 'sps';
  const slotTree = treeOf([...slots, ...range(spareSlots).fill(undefined)].map(leafOf), sumhash512);
  const claimed = signedWeight ?? total;
  const { votersCommitment, lnProvenWeight } = trust;
  const seed = concat(utf8('spc\0'), votersCommitment, le64(lnProvenWeight), slotTree.root, le64(claimed), messageHash);
  const words = createHash('shake256', { outputLength: 16 * COINS })
    .update(seed)
    .digest();
  const positions = range(2 * COINS)
    .map((at) => words.readBigUInt64LE(8 * at))
    .filter((word) => word < (2n ** 64n / claimed) * claimed)
    .slice(0, COINS)
    .map((word) => slots.findLastIndex((slot) => slot && slot.weightBefore <= word % claimed));
  const revealed = [...new Set([...positions, ...alsoReveal])];
  const batch = (of) => ({ hashType: 1, depth: of.depth, path: of.proveBatch(revealed).path });
  const revealOf = (at) => ({
    participant: { weight: voters[at].weight, verifier: voters[at].secrets.verifier },
    slot: slots[at],
  });
  return stateProofCodec.marshal({
    slotCommitment: slotTree.root,
    signedWeight: claimed,
    slotProof: batch(slotTree),
    participantProof: batch(tree),
    saltVersion: 0,
    reveals: new Map(revealed.map((at) => [at, revealOf(at)])),
    positions,
  });
}
