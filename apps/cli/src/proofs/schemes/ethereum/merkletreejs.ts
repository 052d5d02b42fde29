// Rows that `abi.encodePacked` has packed, hashed once, or ready leaves.
import * as codecs from '@x/codec/tree';
import { packedHazards, rowEncoder } from '@x/ethereum/abi';
import { keccak256, MerkleError } from '@x/hash';
import { countOf, valueAt } from '@x/hash/internal';
import { verifySimple } from '@x/tree/openzeppelin';
import type { Field } from '../../../io/json-file.js';
import type { AbiNotation } from '../../../lists/abi/notation.js';
import type { Batch } from '../../../lists/values/batch.js';
import type { Notation } from '../../../lists/values/notation.js';
import type { CommitJob, Committed, Head, Outcome, Structure } from '../structure.js';
import { layeredTree } from './layered.js';
import { foundRows, fullDepth, judgeReadyLeaves, promotedDepths } from './paths.js';

const NODE_BYTES = 32;
/** As many as stand before an address in a word. Finding a hash that begins so takes 2^96 tries. */
const ZEROS_OF_NO_HASH = 12;
const SAFER = 'For a new contract, use --scheme openzeppelin.';

async function commitLeaves(leaves: Uint8Array, job: CommitJob): Promise<Committed> {
  const { head, pathText } = await layeredTree(leaves, job.sortsLeaves ?? false, job);
  return { head, pathText, proofText: pathText, prove: ([index]) => JSON.parse(pathText(index)) };
}

/** The path, if it leads from the one leaf to the root. */
function pathShown({ root }: Head, leaves: Uint8Array[], field: Field): Uint8Array[] | undefined {
  const path = field.decode(codecs.siblings);
  return leaves.length === 1 && verifySimple(root, leaves[0], path) ? path : undefined;
}

const isNoHash = (node: Uint8Array): boolean => node.findIndex((byte) => byte !== 0) >= ZEROS_OF_NO_HASH;

/** Whether these bytes may be two hashes, the lesser first. Zeros alone may be, since some trees are padded with them. */
function mayBeChildren(packed: Uint8Array): boolean {
  if (packed.length !== 2 * NODE_BYTES) return false;
  const halves = [packed.subarray(0, NODE_BYTES), packed.subarray(NODE_BYTES)];
  return Buffer.compare(halves[0], halves[1]) <= 0 && !halves.some(isNoHash);
}

/** A batch may have gaps between its values. */
function endToEnd(values: Batch): Uint8Array {
  const leaves = new Uint8Array(countOf(values) * NODE_BYTES);
  for (let index = 0; index < countOf(values); index++) leaves.set(valueAt(values, index), index * NODE_BYTES);
  return leaves;
}

const readyLeaves: Structure = {
  commit: (values, job) => commitLeaves(endToEnd(values), job),
  check(head, values, field): Outcome {
    const depth = pathShown(head, values, field)?.length;
    if (depth === undefined) return undefined;
    return judgeReadyLeaves([depth], head.size === undefined ? undefined : promotedDepths(head.size));
  },
};

function packedRows({ columns, types, decode }: AbiNotation): Structure {
  const { hashesLikeNode, lacksBoundary } = packedHazards(columns);
  const { encode } = rowEncoder(columns, { packed: true, lenient: true });
  const pack = (value: Uint8Array): Uint8Array => encode(decode(value));
  function* eachPacked(values: Batch): Iterable<Uint8Array> {
    for (let index = 0; index < countOf(values); index++) yield pack(valueAt(values, index));
  }

  function hazards(): string[] {
    const warnings: string[] = [];
    if (hashesLikeNode !== 'never') {
      const row = `a packed row of ${types} ${hashesLikeNode === 'always' ? 'has' : 'can have'} 64 bytes`;
      warnings.push(`${row}, so a contract would accept the two children of any inner node as a row. ${SAFER}`);
    }
    if (lacksBoundary) {
      const example = '("a", "bc") and ("ab", "c") are one leaf';
      warnings.push(`the dynamic values of ${types} are packed with no boundary: ${example}. ${SAFER}`);
    }
    return warnings;
  }

  function check(head: Head, values: Uint8Array[], field: Field): Outcome {
    if (lacksBoundary) {
      const problem = `Packed rows of ${types} have no boundary between their dynamic values, so no proof shows a row`;
      throw new MerkleError('bad-usage', `${problem}: check its leaf, with --root, --hex and --value.`);
    }
    const packed = values.map(pack);
    const path = pathShown(
      head,
      packed.map((row) => keccak256.digest(row)),
      field,
    );
    if (!path) return undefined;
    if (hashesLikeNode === 'never') return foundRows(values);
    // A listed row of 64 bytes is a parent too: one half may be the leaf of a row that was never listed.
    if (path.some(isNoHash) || (head.size !== undefined && !promotedDepths(head.size).includes(path.length))) {
      return 'shows no row: its path fits no leaf, and may lead through a listed row as if that were an inner node.';
    }
    if (!mayBeChildren(packed[0]) || (head.size !== undefined && path.length === fullDepth(head.size)))
      return foundRows(values);
    const remedy = head.size === undefined ? ' The trusted --size may settle it.' : '';
    return `shows no row: these 64 bytes may be the two children of an inner node.${remedy}`;
  }

  return {
    commit: (values, job) => commitLeaves(keccak256.digestMany(eachPacked(values)), job),
    hazards: hazards(),
    check,
  };
}

export function merkleTreeJs(notation: Notation): Structure {
  if (notation.format === 'hex') return readyLeaves;
  if (notation.types) return packedRows(notation as AbiNotation);
  // Other types would cut the same packed bytes into other values, so a proof's own are never used.
  const remedy = 'as in --types address,uint256, or --hex for ready leaves';
  throw new MerkleError('bad-usage', `Give the Solidity types of the columns, ${remedy}.`);
}
