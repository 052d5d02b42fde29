// Never run: `tsc` checks that a program typed against @openzeppelin/merkle-tree compiles against this package.
import * as theirs from '@openzeppelin/merkle-tree';
import { PackedMerkleTree, SimpleMerkleTree, StandardMerkleTree, uniswapClaims } from '../src/index.js';

type Row = [address: string, amount: bigint];
declare const json: string;
declare const rows: Row[];
declare const proof: string[];
declare function nodeHash(
  left: string | Uint8Array | readonly number[],
  right: string | Uint8Array | readonly number[],
): string;

const untyped = StandardMerkleTree.load(JSON.parse(json));
for (const [, row] of untyped.entries()) untyped.getProof([row[0].toLowerCase(), 1n]);

const typed = StandardMerkleTree.load<Row>(JSON.parse(json));
typed.at(0) satisfies Row | undefined;
typed.verify(0, proof) satisfies boolean;
typed.getMultiProof([0, rows[1]]).leaves satisfies Row[];
// @ts-expect-error: an amount is missing.
typed.getProof(['0x']);

theirs.StandardMerkleTree.load(StandardMerkleTree.of(rows, ['address', 'uint256']).dump()).at(0) satisfies
  | Row
  | undefined;
StandardMerkleTree.load(theirs.StandardMerkleTree.of(rows, ['address', 'uint256']).dump()).at(0) satisfies
  | Row
  | undefined;
theirs.SimpleMerkleTree.load(SimpleMerkleTree.of(proof, { nodeHash }).dump(), nodeHash);
SimpleMerkleTree.load(theirs.SimpleMerkleTree.of(proof).dump());

// What viem and ethers ask for.
[typed.root, ...PackedMerkleTree.of(rows, []).getProof(0), uniswapClaims(rows).merkleRoot] satisfies `0x${string}`[];
