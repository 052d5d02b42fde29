// Roots without the tree. For values that stand in their own order, each level holds only the nodes that wait to be
// paired, so the work stays in cache and nearly every call of the hash is a wide one.
import { batchesOf, countOf, type Values } from '../../values.js';
import { buildLevels, checkTail } from '../build.js';
import { hashLeafShard, leavesOfBatch } from '../leaves.js';
import { checkSize, hashLevel, hashSubtrees, nodeSizeAt, rootOf } from '../levels.js';
import { depthOf } from '../positions.js';
import { leafSizeOf, type Scheme } from '../scheme.js';
import { headBitReversed } from './bit-reversed.js';

/** A level is hashed once this many nodes wait in it. */
const RUN = 2 ** 12;

interface Queue {
  nodes: Uint8Array;
  /** In bytes. */
  filled: number;
  /** The last two nodes that were hashed, if they were a pair and the scheme has to check them. */
  tail?: Uint8Array;
}

class Cascade {
  readonly #scheme: Scheme;
  readonly #queues: Queue[] = [];

  constructor(scheme: Scheme) {
    this.#scheme = scheme;
  }

  /** Has `write` put `count` more nodes in a level. */
  add(level: number, count: number, write: (into: Uint8Array) => void): void {
    const [queue, size] = [this.#queueAt(level), nodeSizeAt(this.#scheme, level)];
    const end = queue.filled + count * size;
    if (end > queue.nodes.length) {
      const larger = new Uint8Array(Math.max(end, 2 * queue.nodes.length));
      larger.set(queue.nodes);
      queue.nodes = larger;
    }
    write(queue.nodes.subarray(queue.filled, end));
    queue.filled = end;
    if (end < RUN * size) return;
    queue.filled = end % (2 * size);
    this.#hash(level, queue.nodes.subarray(0, end - queue.filled));
    queue.nodes.copyWithin(0, end - queue.filled, end);
  }

  /** Whole pairs are hashed where they lie. */
  addLeaves(leaves: Uint8Array): void {
    const count = leaves.length / nodeSizeAt(this.#scheme, 0);
    if (count % 2 === 0 && this.#queueAt(0).filled === 0) this.#hash(0, leaves);
    else this.add(0, count, (into) => into.set(leaves));
  }

  finish(depth: number): Uint8Array {
    for (let level = 0; level < depth; level++) {
      const queue = this.#queueAt(level);
      if (queue.filled > 0) this.#hash(level, queue.nodes.subarray(0, queue.filled));
      const { tail } = queue;
      if (tail) checkTail({ scheme: { ...this.#scheme, valueSize: tail.length / 2 }, size: 2, levels: [tail] });
    }
    return this.#queueAt(depth).nodes.slice(0, nodeSizeAt(this.#scheme, depth));
  }

  #queueAt(level: number): Queue {
    this.#queues[level] ??= { nodes: new Uint8Array(0), filled: 0 };
    return this.#queues[level];
  }

  #hash(level: number, nodes: Uint8Array): void {
    const scheme = this.#scheme;
    const pairSize = 2 * nodeSizeAt(scheme, level);
    const endsInPair = nodes.length % pairSize === 0;
    if (scheme.odd === 'duplicate') {
      this.#queueAt(level).tail = endsInPair ? new Uint8Array(nodes.subarray(-pairSize)) : undefined;
    }
    this.add(level + 1, Math.ceil(nodes.length / pairSize), (parents) => {
      // A promoted leaf may be shorter than the digest whose place it takes.
      if (!endsInPair) parents.fill(0, -scheme.hash.size);
      hashLevel(scheme, level, nodes, parents);
    });
  }
}

/** Reads the values once. With none, the root means nothing. */
function headInOrder(scheme: Scheme, values: Values): { root: Uint8Array; size: number } {
  const cascade = new Cascade(scheme);
  let size = 0;
  for (const batch of batchesOf(values, RUN)) {
    size += countOf(batch);
    if (scheme.valueSize === undefined)
      cascade.add(0, countOf(batch), (into) => hashLeafShard(scheme, { batch, into }));
    else cascade.addLeaves(leavesOfBatch(scheme, batch));
  }
  return { root: cascade.finish(depthOf(size)), size };
}

/** The root and the size of the values' tree, without the tree. */
export function headOf(scheme: Scheme, values: Values): { root: Uint8Array; size: number } {
  const head = scheme.bitReversed ? headBitReversed(scheme, values) : headInOrder(scheme, values);
  if (head.size === 0) return { root: rootOf(buildLevels(scheme, new Uint8Array(0))), size: 0 };
  // There can be too few values, but not too many.
  if (head.size < (scheme.fewestValues ?? 1)) checkSize(scheme, head.size);
  return head;
}

/** The most that one native call takes. */
const MOST_HEIGHT = 8;

function natively(scheme: Scheme, nodes: Uint8Array): Uint8Array | undefined {
  const height = Math.min(Math.log2(nodes.length / scheme.hash.size), MOST_HEIGHT);
  const roots = new Uint8Array(nodes.length / 2 ** height);
  if (!hashSubtrees(scheme, nodes, height, roots)) return undefined;
  return roots.length === scheme.hash.size ? roots : natively(scheme, roots);
}

/** The root over 2^k leaves. Native code finds it without the levels between. */
export function subtreeRoot(scheme: Scheme, leaves: Uint8Array): Uint8Array {
  const { size } = scheme.hash;
  const suitsNative = leafSizeOf(scheme) === size && leaves.length > size && !scheme.bitReversed;
  return (suitsNative && natively(scheme, leaves)) || rootOf(buildLevels(scheme, leaves));
}
