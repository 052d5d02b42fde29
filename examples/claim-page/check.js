// Checks a claim as the contract will. Only the head is trusted.
import { PackedMerkleTree, SimpleMerkleTree, StandardMerkleTree } from '@x/ethereum';
import { formatType, packedHazards, parseTypes, rowDecoder, rowEncoder } from '@x/ethereum/abi';

/** @typedef {{ scheme: string, types: string, bytes32: string, decimals?: number }} Head */
/** @typedef {{ sibling: string, parent: string }} Step */
/** @typedef {{ amount?: bigint, others: unknown[], leaf: string, steps: Step[] }} Proved */

/**
 * The root of a tree of one row is that row's leaf.
 * @param {string} scheme
 * @param {string[]} types
 * @param {unknown[]} row
 * @param {number} index
 * @returns {string}
 */
function leafOf(scheme, types, row, index) {
  if (scheme === 'uniswap') return PackedMerkleTree.of([[index, ...row]], ['uint256', ...types]).root;
  return (scheme === 'openzeppelin' ? StandardMerkleTree : PackedMerkleTree).of([row], types).root;
}

/**
 * @param {Head} head
 * @param {string} address in lower case, with 0x
 * @param {import('./shards.js').Claim} claim
 * @returns {Proved | undefined} what the proof binds, if it holds for this address. Throws for a malformed claim.
 */
export function checkClaim(head, address, claim) {
  const columns = parseTypes(head.types);
  if (head.scheme === 'merkletreejs' && packedHazards(columns).lacksBoundary) {
    throw new Error('Packed rows of these types can be cut in more than one way.');
  }
  const types = columns.map(formatType);
  const addressAt = types.indexOf('address');
  const amountAt = types.findLastIndex((type) => /^u?int\d+$/.test(type));
  const stated = claim.row ?? types.map((_, at) => (at === addressAt ? address : claim.amount));
  // Encoded and decoded, so that what is shown is exactly what is hashed.
  const row = rowDecoder(columns)(rowEncoder(columns).encode(stated));
  const leaf = leafOf(head.scheme, types, row, claim.index);
  const isOwn = `${row[addressAt]}`.toLowerCase() === address;
  if (!isOwn || !SimpleMerkleTree.verify(head.bytes32, leaf, claim.proof)) return undefined;

  /** @type {Step[]} */
  const steps = [];
  for (const sibling of claim.proof) {
    steps.push({ sibling, parent: SimpleMerkleTree.of([steps.at(-1)?.parent ?? leaf, sibling]).root });
  }
  const amount = amountAt < 0 ? undefined : BigInt(`${row[amountAt]}`);
  return { amount, others: row.filter((_, at) => at !== addressAt && at !== amountAt), leaf, steps };
}
