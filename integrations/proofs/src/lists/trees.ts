// The family of lists: the schemes of @x/tree, in which position and size matter.
import * as codecs from '@x/codec/tree';
import { type Hash, type Job, MerkleError, sha256, usesNativeCode } from '@x/hash';
import { countOf, valueAt } from '@x/hash/internal';
import { counted } from '@x/hash/text';
import {
  algorand,
  algorandVector,
  bitcoin,
  CompactRange,
  caesar,
  guildOfWeavers,
  computeHead as headOfTree,
  MerkleTree,
  rfc6962,
  type Scheme,
} from '@x/tree';
import {
  type CommitOptions,
  type Committer,
  checkPublished,
  contentsOf,
  jobOf,
  prepare,
  type Source,
} from '../commit/commit.js';
import { Commitment, type Contents, type Wanted } from '../commit/commitment.js';
import { treePathTexts } from '../commit/path-texts.js';
import { type Head, headOf, type Root } from '../files/head.js';
import { once } from '../files/list.js';
import { CONSISTENCY_FILE, type ConsistencyProof, type Proof } from '../files/proof.js';
import { checkGrows, type Setup } from '../files/setup.js';
import type { Batch } from '../values/batch.js';
import { unreadRows } from '../values/notation.js';
import { drawTree } from './drawing.js';

export interface ListScheme {
  scheme: Scheme;
  /** Takes a node to the order in which people write it, and back. Bitcoin shows every hash reversed. */
  turn(node: Uint8Array): Uint8Array;
}

const TREES: Record<string, (hash: Hash, valueSize?: number) => Scheme> = {
  rfc6962: (hash) => rfc6962(hash),
  bitcoin: () => bitcoin(),
  algorand: (hash) => algorand(hash),
  algorandVector: (hash) => algorandVector(hash),
  caesar: (hash) => caesar(hash),
  guildOfWeavers: (hash, valueSize) => guildOfWeavers(hash, { valueSize }),
};

export function listScheme({ names, hash, values }: Setup): ListScheme {
  const scheme = TREES[names.scheme](hash, names.valueSize);
  return { scheme, turn: values === 'txids' ? (node) => node.toReversed() : (node) => node };
}

export function turned<Path extends { path: Uint8Array[] }>(proof: Path, { turn }: ListScheme): Path {
  return { ...proof, path: proof.path.map(turn) };
}

/** The values as they are hashed. */
function leavesOf({ setup, values }: Contents): Batch {
  if (setup.values !== 'txids') return values;
  const copy = { data: new Uint8Array(values.data), spans: values.spans };
  for (let index = 0; index < countOf(copy); index++) valueAt(copy, index).reverse();
  return copy;
}

/** Native code hashes this much before threads have repaid their start. */
const MOST_BYTES_WITHOUT_THREADS = 2 ** 26;

function treeOf(contents: Contents, { scheme }: ListScheme, job: Job): Promise<MerkleTree> {
  const bytes = contents.values.data.length + 2 * scheme.hash.size * countOf(contents.values);
  const isQuickerAlone = scheme.hash === sha256 && bytes <= MOST_BYTES_WITHOUT_THREADS && usesNativeCode();
  return MerkleTree.createAsync(leavesOf(contents), { scheme, threads: isQuickerAlone ? 1 : undefined, ...jobOf(job) });
}

export class ListCommitment extends Commitment {
  readonly family = 'list';
  declare readonly head: Head & { size: number };
  private readonly pathText: (index: number) => string;

  constructor(
    contents: Contents,
    private readonly scheme: ListScheme,
    private readonly tree: MerkleTree,
  ) {
    super(contents, { root: scheme.turn(tree.root), size: tree.size });
    this.pathText = treePathTexts(tree, scheme);
  }

  /** Proves that the list begins with its first `oldSize` values. Only `rfc6962` can. */
  proveConsistency(oldSize: number): ConsistencyProof {
    const { name, setup } = this.contents;
    const { size } = this.tree;
    checkGrows(setup);
    if (oldSize === 0 || oldSize > size) {
      const problem =
        oldSize === 0 ? 'Every list begins with the empty one' : `${name} has only ${counted(size, 'value')}`;
      throw new MerkleError('invalid-size', `${problem}: give as \`oldSize\` the size in an earlier head, from 1.`, {
        details: { oldSize, size },
      });
    }
    const proof = codecs.consistencyProof.toJSON(this.tree.proveConsistency(oldSize));
    return { ...CONSISTENCY_FILE, madeFor: { ...this.madeFor }, oldSize, proof };
  }

  /** The lines of a drawing of the tree, in which the proof of one value may be marked. */
  draw(marked?: Wanted): Iterable<string> {
    const index = marked === undefined ? undefined : this.indicesOf([marked])[0];
    return drawTree({ ...this.contents, tree: this.tree, turn: this.scheme.turn }, index);
  }

  protected proofsAt(indices: number[]): Proof[] {
    const proof =
      indices.length === 1
        ? codecs.proof.toJSON(turned(this.tree.prove(indices[0]), this.scheme))
        : codecs.batchProof.toJSON(turned(this.tree.proveBatch(indices), this.scheme));
    return [this.proofAt(indices, proof)];
  }

  protected proofText(index: number): string {
    return `{"index":${index},"path":${this.pathText(index)}}`;
  }
}

export const LIST_COMMITTER: Committer<ListCommitment> = {
  family: 'list',
  rowNotation: unreadRows,
  async commit(contents, options): Promise<ListCommitment> {
    const scheme = listScheme(contents.setup);
    return new ListCommitment(contents, scheme, await treeOf(contents, scheme, options));
  },
};

/** The head of a list of which nothing will be proved. With `rfc6962`, a stream or an iterable is never held whole. */
export async function computeHead(source: Source, options: CommitOptions = {}): Promise<Head> {
  const prepared = prepare([LIST_COMMITTER], source, options);
  const { list, setup } = prepared;
  const chosen = listScheme(setup);
  const { scheme } = chosen;
  async function findRoot(): Promise<Root> {
    if (scheme.odd === 'promote' && 'batches' in list) {
      const range = new CompactRange({ scheme });
      for await (const batch of once(list.batches, list.name)) {
        options.signal?.throwIfAborted();
        range.append(batch);
      }
      return range.head;
    }
    const contents = await contentsOf(prepared, options);
    // The slower hashes gain more from the threads and the progress that come with a tree.
    if (scheme.hash.name === 'sha256') return headOfTree(leavesOf(contents), { scheme });
    return (await treeOf(contents, chosen, options)).head;
  }
  const { root, size } = await findRoot();
  const head = headOf(setup, { root: chosen.turn(root), size });
  checkPublished(head, prepared);
  return head;
}
