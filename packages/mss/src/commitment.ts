// The Sumhash vector commitment to the public keys, and its plain form in a SignerContext.
import { equalBytes, MerkleError, sumhash512 } from '@x/hash';
import { hasSize } from '@x/hash/internal';
import { algorandVector, buildLevels, depthOf, type Levels, nodeAt, positionOf, type Scheme } from '@x/hash/merkle';
import { COMMITMENT_SIZE, HASH_TYPE, PRIMITIVES_ID } from './constants.js';
import { PUBLIC_KEY_SIZE } from './falcon/constants.js';
import { isUint64, type Schedule, scheduleOf } from './rounds.js';
import type { CommittablePublicKey, SignerContext, SignerContextInput } from './types.js';

/** "KP", the primitives id and the round. */
const LEAF_HEADER_SIZE = 12;

let scheme: Scheme | undefined;
let preimage: Uint8Array | undefined;

export function keyScheme(): Scheme {
  scheme ??= algorandVector(sumhash512);
  return scheme;
}

/** The public key must have its full size, since the buffer is kept between calls. */
export function leafOf({ publicKey, round }: CommittablePublicKey): Uint8Array {
  preimage ??= new Uint8Array(LEAF_HEADER_SIZE + PUBLIC_KEY_SIZE);
  preimage.set([0x4b, 0x50, PRIMITIVES_ID, 0]);
  new DataView(preimage.buffer).setBigUint64(4, round, true);
  preimage.set(publicKey, LEAF_HEADER_SIZE);
  return sumhash512.digest(preimage);
}

export function leafAt(tree: Levels, index: number): Uint8Array {
  return nodeAt(tree, 0, positionOf(tree.scheme, tree.size, index)) as Uint8Array;
}

/** The leaves of `count` keys, end to end in the order of their rounds. */
export function gatherLeaves(count: number, leaf: (index: number) => Uint8Array): Uint8Array {
  const leaves = new Uint8Array(count * COMMITMENT_SIZE);
  for (let index = 0; index < count; index++) leaves.set(leaf(index), index * COMMITMENT_SIZE);
  return leaves;
}

export function toContext({ firstValid, keyLifetime }: Schedule, tree: Levels): SignerContext {
  const levels = tree.levels.map((nodes, level) =>
    Array.from({ length: nodes.length / COMMITMENT_SIZE }, (_, at) => nodeAt(tree, level, at) as Uint8Array),
  );
  const size = BigInt(tree.size);
  return { firstValid, keyLifetime, tree: { hashType: HASH_TYPE, levels, size, vectorCommitment: true } };
}

export function refuseContext(reason: string): never {
  throw new MerkleError('invalid-context', `The signer context is not valid: ${reason}. Use an undamaged copy.`, {
    details: { reason },
  });
}

/** Rebuilds the tree from its leaves, so that a damaged node cannot end up in a signature. */
export function parseContext(context: SignerContextInput): { schedule: Schedule; tree: Levels } {
  if (!Array.isArray(context?.tree?.levels) || !isUint64(context.tree.size)) refuseContext('it has no tree');
  const { hashType, levels, size, vectorCommitment } = context.tree;
  const schedule = scheduleOf(context.firstValid, context.keyLifetime, size);
  if (hashType !== HASH_TYPE || vectorCommitment !== true) refuseContext('its tree is not a Sumhash vector commitment');

  const { count } = schedule;
  const depth = depthOf(count);
  if (levels.length !== depth + 1) refuseContext(`${count} keys need ${depth + 1} levels, not ${levels.length}`);
  for (const [level, nodes] of levels.entries()) {
    const width = 2 ** (depth - level);
    if (!Array.isArray(nodes) || nodes.length !== width) refuseContext(`level ${level} must have ${width} nodes`);
    for (const node of nodes) {
      if (!hasSize(node, COMMITMENT_SIZE)) refuseContext(`a node of level ${level} is no digest`);
    }
  }

  const leaves = gatherLeaves(count, (index) => levels[0][positionOf(keyScheme(), count, index)]);
  const tree = buildLevels(keyScheme(), leaves);
  for (const [level, nodes] of levels.entries()) {
    const wrong = nodes.findIndex((node, at) => !equalBytes(node, nodeAt(tree, level, at) as Uint8Array));
    if (wrong >= 0) refuseContext(`node ${wrong} of level ${level} does not follow from the leaves`);
  }
  return { schedule, tree };
}
