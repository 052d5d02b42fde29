// The parts from which @x/proofs builds the same trees over rows that are already encoded.

export { checksummedAll } from './abi/address.js';
export { packedHasher } from './trees/leaves.js';
export { murkyRows } from './trees/murky.js';
export { layeredTree } from './trees/nodes.js';
export { uniswapAmount, uniswapHasher, uniswapLeaves } from './uniswap.js';
