export { MerkleError } from '@x/hash';
export type { EthereumErrorCode } from './error-codes.js';
export type { BytesLike, Hex } from './hex.js';
export { type MurkyInput, MurkyMerkleTree, type MurkyMerkleTreeData, type MurkyOutput } from './trees/murky.js';
export { PackedMerkleTree, type PackedMerkleTreeData } from './trees/packed.js';
export type { MerkleTreeData, MerkleTreeOptions } from './trees/parts.js';
export {
  type NodeHash,
  SimpleMerkleTree,
  type SimpleMerkleTreeData,
  type SimpleMerkleTreeOptions,
} from './trees/simple.js';
export { StandardMerkleTree, type StandardMerkleTreeData } from './trees/standard.js';
export type { MultiProof } from './trees/verify.js';
export {
  type UniswapClaim,
  type UniswapClaims,
  type UniswapRow,
  uniswapAmount,
  uniswapClaims,
  uniswapOrder,
} from './uniswap.js';
