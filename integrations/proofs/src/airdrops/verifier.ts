// Verifies an airdrop's proofs, more strictly than a contract does.
import type { Field } from '@x/codec/files';
import * as codecs from '@x/codec/tree';
import { rowEncoder } from '@x/ethereum/abi';
import { uniswapHasher } from '@x/ethereum/trees';
import { keccak256 } from '@x/hash';
import { verifySimple, verifySimpleBatch, verifyStandard, verifyStandardBatch } from '@x/tree/openzeppelin';
import type { Trusted } from '../files/head.js';
import { checkTypes } from '../files/setup.js';
import { type AbiNotation, abiNotation } from '../rows/notation.js';
import { MISMATCH, type Verdict, type Verifier } from '../verify/verdict.js';
import { fullDepth, heapDepths, judgeLeaves, multiProofDepths, packedRowJudge, promotedDepths } from './depths.js';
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

/** Rows that `abi.encodePacked` has packed, and that are hashed once, as an inner node is. */
function packedRows({ setup, root, size }: Trusted): Check {
  const { columns, decode } = setup.notation as AbiNotation;
  // Other types would cut the same packed bytes into other values, so a proof's own are never used.
  checkTypes(setup);
  const judge = packedRowJudge(columns, size);
  const { encode } = rowEncoder(columns, { packed: true });
  return (values, field) => {
    const packed = values.map((value) => encode(decode(value)));
    const leaves = packed.map((row) => keccak256.digest(row));
    const path = pathShown(root, leaves, field);
    return path ? (judge(packed[0], path) ?? foundRows(values)) : MISMATCH;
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

/** Its paths all have one length, since an odd node is paired with zeros. */
function murky({ setup, root, size }: Trusted): Check {
  return (values, field) => {
    const path = field.decode(codecs.siblings);
    const hasRows = setup.values === 'rows';
    if (values.length !== 1 || !(hasRows ? verifyStandard : verifySimple)(root, values[0], path)) return MISMATCH;
    if (hasRows) return foundRows(values);
    if (values[0].every((byte) => byte === 0)) return 'shows no leaf: zeros are what murky pairs an odd node with.';
    return judgeLeaves([path.length], size === undefined ? undefined : [fullDepth(size)]);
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
  murky,
};

export const AIRDROP_VERIFIER: Verifier = {
  family: 'airdrop',
  rowNotation: abiNotation,
  checkerFor: (trusted) => CHECKS[trusted.setup.names.scheme](trusted),
  readForeign: readClaim,
};
