// The family of airdrops: rows for a contract, in the trees of @x/ethereum.
import type { Json } from '@x/codec';
import { formatType, packedHazards } from '@x/ethereum/abi';
import { layeredTree, packedHasher, uniswapLeaves } from '@x/ethereum/trees';
import { equalBytes, type Job, MerkleError } from '@x/hash';
import { countOf, valueAt } from '@x/hash/internal';
import { OpenZeppelinTree, standardLeaves } from '@x/tree/openzeppelin';
import { type Committer, jobOf } from '../commit/commit.js';
import { Commitment, type Contents, progressOf, type Wanted } from '../commit/commitment.js';
import { pathTexts, treePathTexts } from '../commit/path-texts.js';
import type { Warning } from '../files/list.js';
import type { Proof } from '../files/proof.js';
import { ADDRESS_BYTES, WORD_BYTES } from '../rows/layout.js';
import { type AbiNotation, abiNotation } from '../rows/notation.js';
import { batchOf } from '../values/batch.js';
import {
  claimsFile,
  claimsOf,
  dumpFile,
  forContract,
  murkyFile,
  type NamedBytes,
  type Paths,
  shardFiles,
} from './exports.js';

interface AirdropTree extends Paths {
  /** OpenZeppelin's tree alone has multiproofs and dumps. */
  heap: OpenZeppelinTree | undefined;
}

/** `isReordered` is the scheme's own option, `unsorted` or `sortLeaves`. */
type AirdropScheme = (contents: Contents, isReordered: boolean, job: Job) => Promise<AirdropTree>;

function heapTree(contents: Contents, heap: OpenZeppelinTree): AirdropTree {
  // A dump numbers its nodes from 0.
  const textFrom = pathTexts((node) => heap.node((node ^ 1) - 1), '0x');
  return { contents, root: heap.root, heap, pathText: (index) => textFrom(heap.treeIndexOf(index) + 1) };
}

async function layered(
  contents: Contents,
  leaves: Uint8Array,
  sortLeaves: boolean,
  job: Job,
  odd?: 'zero',
): Promise<AirdropTree> {
  const { tree, placeOf } = await layeredTree(leaves, sortLeaves, job, odd);
  const textAt = treePathTexts(tree, { prefix: '0x', missing: new Uint8Array(WORD_BYTES) });
  return { contents, root: tree.root, heap: undefined, pathText: (index) => textAt(placeOf(index)) };
}

/** The leaves of merkletreejs, end to end. */
function packedLeaves({ setup, notation, values }: Contents): Uint8Array {
  const length = countOf(values);
  if (setup.values === 'rows') {
    const { columns, decode } = notation as AbiNotation;
    return packedHasher(columns.map(formatType)).all({ length, at: (index) => decode(valueAt(values, index)) });
  }
  // A batch may have gaps between its values.
  const leaves = new Uint8Array(length * WORD_BYTES);
  for (let index = 0; index < length; index++) leaves.set(valueAt(values, index), index * WORD_BYTES);
  return leaves;
}

const SCHEMES: Record<string, AirdropScheme> = {
  async openzeppelin(contents, unsorted) {
    const kind = contents.setup.values === 'rows' ? 'standard' : 'simple';
    return heapTree(contents, OpenZeppelinTree[kind](contents.values, { sortLeaves: !unsorted }));
  },
  merkletreejs: (contents, sortLeaves, job) => layered(contents, packedLeaves(contents), sortLeaves, job),
  murky(contents, _isReordered, job) {
    const leaves = contents.setup.values === 'rows' ? standardLeaves(contents.values) : packedLeaves(contents);
    return layered(contents, leaves, false, job, 'zero');
  },
  uniswap(contents, _isReordered, job) {
    const { name, values, notation } = contents;
    const addressAt = (_: unknown, row: number): string =>
      forContract(valueAt(values, row).subarray(WORD_BYTES - ADDRESS_BYTES, WORD_BYTES));
    const { order, leaves } = uniswapLeaves(Array.from({ length: countOf(values) }, addressAt), (index) => {
      const amount = (notation as AbiNotation).amountOf(valueAt(values, index));
      if (amount > 0n) return amount;
      throw new MerkleError('bad-value', `Value ${index} of ${name}: the amount is 0: remove the row.`, {
        details: { index },
      });
    });
    return layered({ ...contents, values: batchOf(order.map((row) => valueAt(values, row))) }, leaves, true, job);
  },
};

function hazardsOf({ setup, notation }: Contents): Warning[] {
  if (setup.names.scheme !== 'merkletreejs' || setup.values !== 'rows') return [];
  const { columns, types } = notation as AbiNotation;
  const { hashesLikeNode, lacksBoundary } = packedHazards(columns);
  const safer = "For a new contract, use `scheme: 'openzeppelin'`.";
  const warnings: Warning[] = [];
  if (hashesLikeNode !== 'never') {
    const row = `a packed row of ${types} ${hashesLikeNode === 'always' ? 'has' : 'can have'} 64 bytes`;
    const message = `${row}, so a contract would accept the two children of any inner node as a row. ${safer}`;
    warnings.push({ code: 'row-like-node', message });
  }
  if (lacksBoundary) {
    const example = '("a", "bc") and ("ab", "c") are one leaf';
    const message = `the dynamic values of ${types} are packed with no boundary: ${example}. ${safer}`;
    warnings.push({ code: 'no-boundary', message });
  }
  return warnings;
}

export class AirdropCommitment extends Commitment {
  readonly family = 'airdrop';

  constructor(private readonly tree: AirdropTree) {
    super(tree.contents, { root: tree.root, size: countOf(tree.contents.values) });
    this.warnings.push(...hazardsOf(tree.contents));
  }

  /** The sum of the last column of integers in base units, where there is one. A wrong unit shows here. */
  get total(): bigint | undefined {
    const { amountColumn, totalOf } = this.contents.notation as AbiNotation;
    return amountColumn === undefined ? undefined : totalOf(this.contents.values);
  }

  /** What a contract takes as the proof of a row. An address alone names its row. */
  contractProof(row: Wanted): `0x${string}`[] {
    return JSON.parse(this.tree.pathText(this.indicesOf([row])[0]));
  }

  /** The text of a file of claims by address, in the form of Uniswap's distributor, in pieces. */
  claimsFile(job: Job = {}): Iterable<string> {
    return claimsFile(claimsOf(this.tree, false, progressOf(countOf(this.contents.values), job)));
  }

  /** The same claims in small files for a web page, each as its name and its bytes. `index.json` comes last. */
  shardFiles(job: Job = {}): Iterable<NamedBytes> {
    return shardFiles(claimsOf(this.tree, true, progressOf(countOf(this.contents.values), job)));
  }

  /** The text of the dump that @openzeppelin/merkle-tree loads, in pieces. */
  dumpFile(): Iterable<string> {
    if (this.tree.heap) return dumpFile(this.contents, this.tree.heap);
    throw new MerkleError('bad-usage', "Only `scheme: 'openzeppelin'` has a dump.");
  }

  /** The text of the output file of murky's script, in pieces. */
  murkyFile(job: Job = {}): Iterable<string> {
    if (this.madeFor.scheme === 'murky' && this.madeFor.types)
      return murkyFile(this.tree, progressOf(countOf(this.contents.values), job));
    throw new MerkleError('bad-usage', "Only rows of `scheme: 'murky'` have its output file.");
  }

  protected proofsAt(indices: number[]): Proof[] {
    const { heap } = this.tree;
    if (!heap || indices.length === 1) {
      return indices.map((index) => this.proofAt([index], JSON.parse(this.proofText(index))));
    }
    const { leaves, proof, proofFlags } = heap.proveBatch(indices);
    const multiProof: Json = { leaves: leaves.map(forContract), proof: proof.map(forContract), proofFlags };
    return [this.proofAt(heap.batchOrder(indices), multiProof)];
  }

  protected proofText(index: number): string {
    const path = this.tree.pathText(index);
    return this.madeFor.scheme === 'uniswap' ? `{"index":${index},"proof":${path}}` : path;
  }
}

export const AIRDROP_COMMITTER: Committer<AirdropCommitment> = {
  family: 'airdrop',
  rowNotation: abiNotation,
  async commit(contents, options, { order, root }): Promise<AirdropCommitment> {
    const { setup, values } = contents;
    if (order && setup.names.scheme === 'openzeppelin') {
      const leaves = setup.values === 'rows' ? { data: standardLeaves(values), valueSize: WORD_BYTES } : values;
      return new AirdropCommitment(heapTree(contents, OpenZeppelinTree.arranged(leaves, { order })));
    }
    const build = (isReordered: boolean): Promise<AirdropTree> =>
      SCHEMES[setup.names.scheme](contents, isReordered, jobOf(options));
    const isReordered = Boolean(setup.options.unsorted || setup.options.sortLeaves);
    const tree = await build(isReordered);
    const triesOther =
      root && !isReordered && /^(openzeppelin|merkletreejs)$/.test(setup.names.scheme) && !equalBytes(tree.root, root);
    return new AirdropCommitment(triesOther ? await build(true) : tree);
  },
};

/** A total for people to read: in whole tokens too, where the decimals are known. */
export function describeTotal(total: bigint, decimals?: number): string {
  if (decimals === undefined) return `${total} base units`;
  const digits = `${total < 0n ? -total : total}`.padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  const tokens = `${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.?0*$/, '');
  return `${total < 0n ? '-' : ''}${tokens} tokens (${total} base units)`;
}
