// The nodes stand in one row: the leaves, and then the parent of each pair of the row in turn, up to the root. So node
// k has the sibling k ^ 1 and the parent size + (k >> 1). OpenZeppelin keeps the same row backwards.
import { MerkleError, type Values } from '@x/hash';
import { compareAt } from '@x/hash/internal';
import { checkIndex, checkSize, findNearMiss, hashLevel } from '@x/hash/merkle';
import { listIndices } from '../indices.js';
import { isFlag, refuseField } from '../misspellings.js';
import { simpleLeaves, standardLeaves } from './leaves.js';
import { type MultiProof, NODE_SIZE, SCHEME } from './scheme.js';

const MOST_LEAVES = 2 ** 26;
const WORDS = NODE_SIZE / 4;

interface SortOption {
  /** `true` if left out, as in OpenZeppelin. The root then does not depend on the order of the list. */
  sortLeaves?: boolean;
}

function sortsLeaves(options: SortOption | undefined): boolean {
  if (typeof options !== 'object' || options === null) return true;
  const aliases = ['sort', 'sorted', 'sortLeaf', 'sortLeafs'];
  const misspelt = findNearMiss(options, [{ name: 'sortLeaves', fits: isFlag, fallback: true, aliases }]);
  if (misspelt) refuseField(misspelt.written, 'Write sortLeaves', 'invalid-option');
  const fixed = [
    { name: 'sortsPairs', fits: isFlag },
    { name: 'nodeHash', fits: (value: unknown) => typeof value === 'function' },
  ];
  const unsupported = findNearMiss(options, fixed, SCHEME);
  if (unsupported) refuseField(unsupported.written, 'Use a MerkleTree to hash nodes in another way', 'invalid-option');
  return options.sortLeaves ?? true;
}

/** The indices by rising leaf. Equal leaves keep their order. */
function sortedOrder(leaves: Uint8Array, size: number): Uint32Array {
  // A leaf's first bytes and its index fit one number, and numbers sort natively. Few leaves share those bytes.
  const keys = new Float64Array(size).map((_, index) => {
    const at = index * NODE_SIZE;
    return ((leaves[at] << 16) | (leaves[at + 1] << 8) | leaves[at + 2]) * MOST_LEAVES + index;
  });
  keys.sort();
  const order = new Uint32Array(size).map((_, at) => keys[at] % MOST_LEAVES);
  const byLeaf = (left: number, right: number): number =>
    compareAt(leaves, left * NODE_SIZE, right * NODE_SIZE, NODE_SIZE) || left - right;
  for (let first = 0, end = 1; first < size; first = end++) {
    while (end < size && keys[end] - order[end] === keys[first] - order[first]) end++;
    if (end - first > 1) order.subarray(first, end).sort(byLeaf);
  }
  return order;
}

/** The tree of @openzeppelin/merkle-tree. An index is a place in the caller's list, however the leaves are sorted. */
export class OpenZeppelinTree {
  readonly #nodes: Uint8Array;
  /** By index, the leaf's place in the row. */
  readonly #places: Uint32Array;

  private constructor(leaves: Uint8Array, options: SortOption | undefined) {
    const size = leaves.length / NODE_SIZE;
    checkSize(SCHEME, size);
    if (size > MOST_LEAVES) throw new MerkleError('too-large', `The limit is 2^26 leaves, but there are ${size}.`);
    const nodes = new Uint8Array((2 * size - 1) * NODE_SIZE);
    const order = sortsLeaves(options) ? sortedOrder(leaves, size) : undefined;
    this.#nodes = nodes;
    this.#places = new Uint32Array(size);
    const [from, to] = [new Int32Array(leaves.buffer, leaves.byteOffset, size * WORDS), new Int32Array(nodes.buffer)];
    for (let place = 0; place < size; place++) {
      const index = order ? order[place] : place;
      this.#places[index] = place;
      for (let at = 0; at < WORDS; at++) to[place * WORDS + at] = from[index * WORDS + at];
    }
    const row = (from: number, count: number): Uint8Array =>
      nodes.subarray(from * NODE_SIZE, (from + count) * NODE_SIZE);
    for (let parents = 0; parents < size - 1; ) {
      const pairs = (size - parents) >> 1;
      hashLevel(SCHEME, 0, row(2 * parents, 2 * pairs), row(size + parents, pairs));
      parents += pairs;
    }
  }

  /** `SimpleMerkleTree`: each leaf is 32 bytes, taken as they are. */
  static simple(leaves: Values, options?: SortOption): OpenZeppelinTree {
    return new OpenZeppelinTree(simpleLeaves(leaves), options);
  }

  /** `StandardMerkleTree`: each value is what `abi.encode` gives for a row. */
  static standard(abiEncodedValues: Values, options?: SortOption): OpenZeppelinTree {
    return new OpenZeppelinTree(standardLeaves(abiEncodedValues), options);
  }

  get size(): number {
    return this.#places.length;
  }

  get root(): Uint8Array {
    return this.#node(2 * this.size - 2);
  }

  /** The hash that a contract verifies for the value at `index`. */
  leaf(index: number): Uint8Array {
    checkIndex(index, this.size);
    return this.#node(this.#places[index]);
  }

  prove(index: number): Uint8Array[] {
    return this.proveBatch([index]).proof;
  }

  /** These indices in the order of their multiproof's leaves, in which a verifier needs the values. */
  batchOrder(indices: Iterable<number>): number[] {
    const order = listIndices(indices);
    for (const index of order) checkIndex(index, this.size);
    order.sort((left, right) => this.#places[left] - this.#places[right]);
    const repeated = order.find((index, at) => index === order[at + 1]);
    if (repeated === undefined) return order;
    throw new MerkleError('repeated-index', `Index ${repeated} is given twice. Name each index once.`);
  }

  proveBatch(indices: Iterable<number>): MultiProof {
    const known = this.batchOrder(indices).map((index) => this.#places[index]);
    const leaves = known.map((place) => this.#node(place));
    const proof = known.length === 0 ? [this.root] : [];
    const proofFlags: boolean[] = [];
    for (let at = 0; at < known.length && known[at] < 2 * this.size - 2; at++) {
      const place = known[at];
      const isSiblingKnown = known[at + 1] === (place ^ 1);
      proofFlags.push(isSiblingKnown);
      if (isSiblingKnown) at++;
      else proof.push(this.#node(place ^ 1));
      known.push(this.size + (place >> 1));
    }
    return { leaves, proof, proofFlags };
  }

  #node(place: number): Uint8Array {
    return this.#nodes.slice(place * NODE_SIZE, (place + 1) * NODE_SIZE);
  }
}
