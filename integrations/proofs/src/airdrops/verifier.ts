// Verifies an airdrop's proofs, more strictly than a contract does.
import type { Field } from '@x/codec/files';
import * as codecs from '@x/codec/tree';
import { packedHazards, rowEncoder } from '@x/ethereum/abi';
import { uniswapHasher } from '@x/ethereum/trees';
import { keccak256, MerkleError } from '@x/hash';
import { compareAt } from '@x/hash/internal';
import { verifySimple, verifySimpleBatch, verifyStandard, verifyStandardBatch } from '@x/tree/openzeppelin';
import type { Trusted } from '../files/head.js';
import { checkTypes } from '../files/setup.js';
import { WORD_BYTES } from '../rows/layout.js';
import { type AbiNotation, abiNotation } from '../rows/notation.js';
import { MISMATCH, type Verdict, type Verifier } from '../verify/verdict.js';
import { fullDepth, heapDepths, judgeLeaves, multiProofDepths, promotedDepths } from './depths.js';
import { readClaim } from './read-claim.js';

type Check = (values: Uint8Array[], proof: Field) => Verdict;

const foundRows = (rows: Uint8Array[]): Verdict => rows.map(() => ({ present: true }));

function openZeppelin({ setup, root, size }: Trusted): Check {
  const hasRows = setup.values === 'rows';
  const [verifyOne, verifyMany] = hasRows ? [verifyStandard, verifyStandardBatch] : [verifySimple, verifySimpleBatch];

  /** The depth of each value, if the proof is valid. */
  function depthsShown(values: Uint8Array[], field: Field): number[] | undefined {
    if (Array.isArray(field.value)) {
      const path = field.decode(codecs.siblings);
      return values.length === 1 && verifyOne(root, values[0], path) ? [path.length] : undefined;
    }
    const proof = field.decode(codecs.multiProof);
    return verifyMany(root, values, proof) ? multiProofDepths(values.length, proof.proofFlags) : undefined;
  }

  return (values, field) => {
    const depths = depthsShown(values, field);
    if (!depths) return MISMATCH;
    // A row is hashed twice, so no inner node can pass for one.
    return hasRows ? foundRows(values) : judgeLeaves(depths, size === undefined ? undefined : heapDepths(size));
  };
}

/** The path, if it leads from the one leaf to the root. */
function pathShown(root: Uint8Array, leaves: Uint8Array[], field: Field): Uint8Array[] | undefined {
  const path = field.decode(codecs.siblings);
  return leaves.length === 1 && verifySimple(root, leaves[0], path) ? path : undefined;
}

/** As many as stand before an address in a word. Finding a hash that begins so takes 2^96 tries. */
const ZEROS_OF_NO_HASH = 12;

const isNoHash = (node: Uint8Array): boolean => node.findIndex((byte) => byte !== 0) >= ZEROS_OF_NO_HASH;

/** Whether these bytes may be two hashes, the lesser first. Zeros alone may be, since some trees are padded with them. */
function mayBeChildren(packed: Uint8Array): boolean {
  if (packed.length !== 2 * WORD_BYTES || compareAt(packed, 0, WORD_BYTES, WORD_BYTES) > 0) return false;
  return ![packed.subarray(0, WORD_BYTES), packed.subarray(WORD_BYTES)].some(isNoHash);
}

/** Rows that `abi.encodePacked` has packed, and that are hashed once, as an inner node is. */
function packedRows({ setup, root, size }: Trusted): Check {
  const { columns, types, decode } = setup.notation as AbiNotation;
  // Other types would cut the same packed bytes into other values, so a proof's own are never used.
  checkTypes(setup);
  const { hashesLikeNode, lacksBoundary } = packedHazards(columns);
  if (lacksBoundary) {
    const problem = `Packed rows of ${types} have no boundary between their dynamic values, so no proof shows a row`;
    throw new MerkleError('bad-usage', `${problem}: check its leaf, with \`root\`, \`hex\` and \`value\`.`);
  }
  const { encode } = rowEncoder(columns, { packed: true });
  return (values, field) => {
    const packed = values.map((value) => encode(decode(value)));
    const leaves = packed.map((row) => keccak256.digest(row));
    const path = pathShown(root, leaves, field);
    if (!path) return MISMATCH;
    if (hashesLikeNode === 'never') return foundRows(values);
    // A listed row of 64 bytes is a parent too: one half may be the leaf of a row that was never listed.
    if (path.some(isNoHash) || (size !== undefined && !promotedDepths(size).includes(path.length))) {
      return 'shows no row: its path fits no leaf, and may lead through a listed row as if that were an inner node.';
    }
    if (!mayBeChildren(packed[0]) || (size !== undefined && path.length === fullDepth(size))) return foundRows(values);
    const remedy = size === undefined ? ' The trusted `size` may settle it.' : '';
    return `shows no row: these 64 bytes may be the two children of an inner node.${remedy}`;
  };
}

function merkleTreeJs(trusted: Trusted): Check {
  const { setup, root, size } = trusted;
  if (setup.values === 'rows') return packedRows(trusted);
  return (values, field) => {
    const path = pathShown(root, values, field);
    return path ? judgeLeaves([path.length], size === undefined ? undefined : promotedDepths(size)) : MISMATCH;
  };
}

/** A leaf has the row's index before its address and its amount. */
function uniswap({ setup, root }: Trusted): Check {
  const [{ decode }, hasher] = [setup.notation as AbiNotation, uniswapHasher()];
  return (values, field) => {
    const index = field.get('index').count();
    const leaves = values.map((row) => hasher.one([index, ...decode(row)]));
    return pathShown(root, leaves, field.get('proof')) ? [{ present: true, index }] : MISMATCH;
  };
}

const CHECKS: Record<string, (trusted: Trusted) => Check> = {
  openzeppelin: openZeppelin,
  merkletreejs: merkleTreeJs,
  uniswap,
};

export const AIRDROP_VERIFIER: Verifier = {
  family: 'airdrop',
  rowNotation: abiNotation,
  checkerFor: (trusted) => CHECKS[trusted.setup.names.scheme](trusted),
  readForeign: readClaim,
};
