// The claims of Uniswap's MerkleDistributor and its forks.
import { MerkleError } from '@x/hash';
import { isDetached, isObject } from '@x/hash/internal';
import { sortedOrder } from '@x/tree/openzeppelin';
import { checkChecksum, checksummed, checksummedAll } from './abi/address.js';
import { readInteger, readItems } from './abi/values.js';
import { type Hex, hexOf } from './hex.js';
import { blameRow, checkRows, refuseValue } from './refusal.js';
import { type LeafHasher, packedHasher } from './trees/leaves.js';
import { layeredShape, type Nodes } from './trees/nodes.js';

export interface UniswapClaim {
  index: number;
  amount: Hex;
  proof: Hex[];
}

export interface UniswapClaims {
  merkleRoot: Hex;
  tokenTotal: Hex;
  /** By checksummed address, in the order of the indices. */
  claims: Record<Hex, UniswapClaim>;
}

/** An amount in a string is decimal, unless it begins with `0x`. */
export type UniswapRow = readonly [address: string, amount: bigint | number | string];

/** The distributor's way to write an amount: hex with an even count of digits. */
export function uniswapAmount(amount: bigint): Hex {
  const digits = readInteger(amount, true).toString(16);
  return `0x${digits.length % 2 === 0 ? '' : '0'}${digits}`;
}

function eachRow<Row, Result>(rows: readonly Row[], read: (row: Row, index: number) => Result): Result[] {
  return Array.from(rows, (row, index) => {
    try {
      return read(row, index);
    } catch (error) {
      return blameRow(error, index);
    }
  });
}

function checksummedRows(addresses: readonly string[]): Hex[] {
  try {
    return checksummedAll(addresses);
  } catch {
    // One by one, to name the row.
    return eachRow(addresses, checksummed);
  }
}

/** By claim index: the place of its address in the list, and that address checksummed. Throws if one is repeated. */
export function uniswapOrder(addresses: readonly string[]): { order: number[]; addresses: Hex[] } {
  if (!isObject(addresses) || isDetached(addresses)) refuseValue(addresses, 'is not an array');
  const texts = checksummedRows(addresses);
  eachRow(addresses, (address, index) => checkChecksum(address, texts[index]));
  // As text, so that capitals come before small letters.
  const order = Array.from(texts.keys()).sort((left, right) =>
    texts[left] < texts[right] ? -1 : +(texts[left] > texts[right]),
  );
  const sorted = order.map((index) => texts[index]);
  const at = sorted.findIndex((address, index) => address === sorted[index + 1]);
  if (at < 0) return { order, addresses: sorted };
  throw new MerkleError(
    'repeated-address',
    `Rows ${order[at]} and ${order[at + 1]} both have the address ${sorted[at]}. Add up their amounts in one row.`,
    { details: { address: sorted[at], indices: [order[at], order[at + 1]] } },
  );
}

function amountOf(row: unknown): bigint {
  const given = readItems(row, 2)[1];
  const amount = readInteger(given, false);
  return amount > 0n && amount >> 256n === 0n ? amount : refuseValue(given, 'is not an amount from 1 to 2^256 - 1');
}

/** Each node is written once, and its text is shared by all the proofs that have it. */
function allProofs(nodes: Nodes): (index: number) => Hex[] {
  const parents = new Uint32Array(nodes.count);
  const siblings: (Hex | undefined)[] = Array(nodes.count).fill(undefined);
  for (let parent = 0; parent < nodes.count; parent++) {
    const children = nodes.childrenOf(parent);
    for (const [side, child] of children.entries()) {
      parents[child] = parent;
      if (children.length === 2) siblings[child] = hexOf(nodes.node(children[1 - side]));
    }
  }
  return (index) => {
    const proof: Hex[] = [];
    for (let at = nodes.treeIndexOf(index); at > 0; at = parents[at]) {
      const sibling = siblings[at];
      if (sibling) proof.push(sibling);
    }
    return proof;
  };
}

/** A leaf is the claim's index, its address and its amount, packed. */
export const uniswapHasher = (): LeafHasher => packedHasher(['uint256', 'address', 'uint256']);

/** `uniswapOrder`, and the leaves in that order. */
export function uniswapLeaves(
  listed: readonly string[],
  amountAt: (row: number) => bigint,
): { order: number[]; addresses: Hex[]; leaves: Uint8Array } {
  const { order, addresses } = uniswapOrder(listed);
  // In lower case, the checksum is not checked a second time.
  const at = (index: number): unknown[] => [index, addresses[index].toLowerCase(), amountAt(order[index])];
  return { order, addresses, leaves: uniswapHasher().all({ length: order.length, at }) };
}

export function uniswapClaims(rows: readonly UniswapRow[]): UniswapClaims {
  checkRows(rows);
  const amounts = eachRow(rows, amountOf);
  const total = amounts.reduce((sum, amount) => sum + amount);
  const listed = rows.map(([address]) => address);
  const { order, addresses, leaves } = uniswapLeaves(listed, (row) => amounts[row]);
  const nodes = layeredShape().build(leaves, sortedOrder(leaves));
  const proofOf = allProofs(nodes);
  const claims: UniswapClaims['claims'] = {};
  for (const [index, row] of order.entries()) {
    claims[addresses[index]] = { index, amount: uniswapAmount(amounts[row]), proof: proofOf(index) };
  }
  return { merkleRoot: hexOf(nodes.node(0)), tokenTotal: uniswapAmount(total), claims };
}
