// Every scheme. The subpaths `/list`, `/airdrop` and `/set` have the same functions, and each loads only one family.

import { AIRDROP_COMMITTER, type AirdropCommitment } from './airdrops/commitment.js';
import { AIRDROP_VERIFIER } from './airdrops/verifier.js';
import { type CommitOptions, commitWith, type Source } from './commit/commit.js';
import type { Commitment } from './commit/commitment.js';
import type { Verifiers } from './common.js';
import { LIST_COMMITTER, type ListCommitment } from './lists/trees.js';
import { LIST_VERIFIER } from './lists/verifier.js';
import { SET_COMMITTER, type SetCommitment } from './sets/commitment.js';
import { SET_VERIFIER } from './sets/verifier.js';
import { describeStreamWith, describeWith, openStreamWith, openWith, verifyWith } from './verify/verify.js';

export { type AirdropCommitment, describeTotal } from './airdrops/commitment.js';
export { type Claim, findClaim } from './airdrops/find-claim.js';
export type { ShardSource } from './airdrops/shard-source.js';
export * from './common.js';
export type { ProofsErrorCode } from './error-codes.js';
export { computeHead, type ListCommitment } from './lists/trees.js';
export { describeConsistency, verifyConsistency } from './lists/verifier.js';
export type { SetCommitment } from './sets/commitment.js';
export { cleanText, foldText } from './values/text.js';

type With<Scheme> = CommitOptions & { scheme: Scheme };

/**
 * Commits to a list, an airdrop or a set. The scheme is `rfc6962` by default. Check `family` for the methods of a scheme
 * that is not written in the call.
 *
 * @example
 * const commitment = await commit(['alice', 'bob']);
 * verifyProof(commitment.head, commitment.prove('bob'), { value: 'bob' }); // true
 */
export function commit(
  values: Source,
  options: With<'openzeppelin' | 'merkletreejs' | 'uniswap' | 'murky'>,
): Promise<AirdropCommitment>;
export function commit(
  values: Source,
  options: With<'hashed-frontier' | 'frontier' | 'private-set'>,
): Promise<SetCommitment>;
export function commit(values: Source, options: With<'rfc6962' | 'bitcoin'>): Promise<ListCommitment>;
export function commit(
  values: Source,
  options?: CommitOptions,
): Promise<ListCommitment | AirdropCommitment | SetCommitment>;
export function commit(values: Source, options?: CommitOptions): Promise<Commitment> {
  return commitWith<Commitment>([LIST_COMMITTER, AIRDROP_COMMITTER, SET_COMMITTER], values, options);
}

const VERIFIERS = [LIST_VERIFIER, AIRDROP_VERIFIER, SET_VERIFIER];

export const verifyProof: Verifiers['verifyProof'] = (...given) => verifyWith(VERIFIERS, ...given);
export const openProof: Verifiers['openProof'] = (...given) => openWith(VERIFIERS, ...given);
export const describeProof: Verifiers['describeProof'] = (...given) => describeWith(VERIFIERS, ...given);
export const openProofStream: Verifiers['openProofStream'] = (...given) => openStreamWith(VERIFIERS, ...given);
export const describeProofStream: Verifiers['describeProofStream'] = (...given) =>
  describeStreamWith(VERIFIERS, ...given);
