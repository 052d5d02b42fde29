// The nodes stand in one row: the leaves, and then the parent of each pair of the row in turn, up to the root. So node
// k has the sibling k ^ 1 and the parent size + (k >> 1). OpenZeppelin keeps the same row backwards.
import { MerkleError, type Values } from '@x/hash';
import {
  checkFactory,
  checkOptions,
  compareAt,
  copyItem,
  findNearMiss,
  isBytes,
  isFlag,
  isFunction,
  isObject,
  knownCountOf,
  wordsOf,
} from '@x/hash/internal';
import { checkIndex, checkSize } from '@x/hash/merkle';
import { listIndices } from '../indices.js';
import { refuseField } from '../misspellings.js';
import {
  borrowedLeaves,
  checkCount,
  countLeaves,
  placesOf,
  simpleLeaves,
  sortedOrder,
  standardLeaves,
} from './leaves.js';
import { checkedPairHash, type MultiProof, NODE_SIZE, type PairHash, SCHEME } from './scheme.js';

const WORDS = NODE_SIZE / 4;
/** Pairs are sorted into one small buffer, so that building takes no more memory than the tree. */
const PAIRS_AT_ONCE = 1024;

interface SortOption {
  /** `true` if left out, as in OpenZeppelin. The root then does not depend on the order of the list. */
  sortLeaves?: boolean;
}

interface Arrangement {
  /** The indices in the order of the leaves. If left out, the leaves keep the order of the list. */
  order?: ArrayLike<number>;
  /** In place of Keccak-256 of the sorted pair. */
  hashPair?: PairHash;
}

const ARRANGED = 'Use OpenZeppelinTree.arranged.';

function sortsLeaves(options: SortOption): boolean {
  const sortLeaves = { name: 'sortLeaves', fits: isFlag, fallback: true, aliases: ['sort', 'sorted'] };
  const order = isObject((options as Arrangement).order) && { order: ARRANGED };
  checkOptions(options, [sortLeaves], { foreign: { hashPair: ARRANGED, nodeHash: ARRANGED, ...order } });
  const unsorted = findNearMiss(options, [{ name: 'sortsPairs', fits: isFlag }], SCHEME);
  if (unsorted) refuseField(unsorted.written, 'Use a MerkleTree to hash nodes in another way', 'invalid-option');
  return options.sortLeaves ?? true;
}

/** The tree of @openzeppelin/merkle-tree. An index is a place in the caller's list, however the leaves are sorted. */
export class OpenZeppelinTree {
  readonly #nodes: Uint8Array;
  /** By index, the leaf's place in the row. */
  readonly #places: Uint32Array;

  private constructor(leaves: Uint8Array, { order, hashPair }: Arrangement = {}) {
    checkFactory(isBytes(leaves), 'OpenZeppelinTree.standard, simple or arranged');
    const size = countLeaves(leaves);
    checkSize(SCHEME, size);
    const places = placesOf(order, size);
    const nodes = new Uint8Array((2 * size - 1) * NODE_SIZE);
    this.#nodes = nodes;
    this.#places = places;
    const [from, to] = [wordsOf(leaves), wordsOf(nodes)];
    for (let index = 0; index < size; index++) copyItem(to, places[index], from, index, WORDS);
    if (hashPair) this.#hashWith(checkedPairHash(hashPair));
    else this.#hashInRuns();
  }

  static #of(values: Values, leavesOf: (values: Values) => Uint8Array, options?: SortOption): OpenZeppelinTree {
    const sorts = sortsLeaves(options ?? {});
    checkCount(knownCountOf(values));
    const leaves = leavesOf(values);
    return new OpenZeppelinTree(leaves, { order: sorts ? sortedOrder(leaves) : undefined });
  }

  /** `SimpleMerkleTree`: each leaf is 32 bytes, taken as they are. */
  static simple(leaves: Values, options?: SortOption): OpenZeppelinTree {
    return OpenZeppelinTree.#of(leaves, simpleLeaves, options);
  }

  /** `StandardMerkleTree`: each value is what `abi.encode` gives for a row. */
  static standard(abiEncodedValues: Values, options?: SortOption): OpenZeppelinTree {
    return OpenZeppelinTree.#of(abiEncodedValues, standardLeaves, options);
  }

  /** A tree of ready leaves in any order, such as that of a dump, or with another hash for its nodes. */
  static arranged(leaves: Values, arrangement: Arrangement = {}): OpenZeppelinTree {
    const known = [
      { name: 'order', fits: isObject },
      { name: 'hashPair', fits: isFunction, aliases: ['nodeHash'] },
    ];
    checkOptions(arrangement, known, {
      foreign: arrangement?.order ? {} : { sortLeaves: 'Pass sortedOrder as order.' },
    });
    checkCount(knownCountOf(leaves));
    return new OpenZeppelinTree(borrowedLeaves(leaves), arrangement);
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

  /** Where the leaf of the value at `index` stands in a dump's `tree`. */
  treeIndexOf(index: number): number {
    checkIndex(index, this.size);
    return 2 * this.size - 2 - this.#places[index];
  }

  /** One of the `2 * size - 1` nodes of a dump's `tree`: the root is 0, and the children of k are 2k + 1 and 2k + 2. */
  node(treeIndex: number): Uint8Array {
    checkIndex(treeIndex, 2 * this.size - 1);
    return this.#node(2 * this.size - 2 - treeIndex);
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
    throw new MerkleError('repeated-index', `Index ${repeated} is given twice. Name each index once.`, {
      details: { index: repeated },
    });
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

  #hashInRuns(): void {
    const { size } = this;
    const room = new Int32Array(2 * Math.min(size, PAIRS_AT_ONCE) * WORDS);
    const words = new Int32Array(this.#nodes.buffer);
    for (let parents = 0; parents < size - 1; ) {
      const pairs = Math.min((size - parents) >> 1, PAIRS_AT_ONCE);
      for (let pair = 0; pair < pairs; pair++) {
        const left = 2 * (parents + pair);
        const lesser =
          compareAt(this.#nodes, left * NODE_SIZE, (left + 1) * NODE_SIZE, NODE_SIZE) > 0 ? left + 1 : left;
        copyItem(room, 2 * pair, words, lesser, WORDS);
        copyItem(room, 2 * pair + 1, words, lesser ^ 1, WORDS);
      }
      const sorted = { data: new Uint8Array(room.buffer, 0, 2 * pairs * NODE_SIZE), valueSize: 2 * NODE_SIZE };
      const start = (size + parents) * NODE_SIZE;
      SCHEME.hash.digestMany(sorted, undefined, this.#nodes.subarray(start, start + pairs * NODE_SIZE));
      parents += pairs;
    }
  }

  #hashWith(hashPair: PairHash): void {
    for (let parent = 0; parent < this.size - 1; parent++) {
      // OpenZeppelin's left child is the later one in this row.
      this.#nodes.set(hashPair(this.#node(2 * parent + 1), this.#node(2 * parent)), (this.size + parent) * NODE_SIZE);
    }
  }

  #node(place: number): Uint8Array {
    return this.#nodes.slice(place * NODE_SIZE, (place + 1) * NODE_SIZE);
  }
}
