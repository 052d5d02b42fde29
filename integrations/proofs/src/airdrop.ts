// Airdrops and allowlists: rows for an Ethereum contract.

import { AIRDROP_COMMITTER, type AirdropCommitment } from './airdrops/commitment.js';
import { AIRDROP_VERIFIER } from './airdrops/verifier.js';
import { type CommitOptions, commitWith, type Source } from './commit/commit.js';
import type { Verifiers } from './common.js';
import { describeStreamWith, describeWith, openStreamWith, openWith, verifyWith } from './verify/verify.js';

export { type AirdropCommitment, describeTotal } from './airdrops/commitment.js';
export { type Claim, findClaim } from './airdrops/find-claim.js';
export type { ShardSource } from './airdrops/shard-source.js';
export * from './common.js';

/** Commits to rows of `types`, or to pre-hashed leaves. The scheme is `openzeppelin` by default. */
export function commit(values: Source, options?: CommitOptions): Promise<AirdropCommitment> {
  return commitWith([AIRDROP_COMMITTER], values, options);
}

export const verifyProof: Verifiers['verifyProof'] = (...given) => verifyWith([AIRDROP_VERIFIER], ...given);
export const openProof: Verifiers['openProof'] = (...given) => openWith([AIRDROP_VERIFIER], ...given);
export const describeProof: Verifiers['describeProof'] = (...given) => describeWith([AIRDROP_VERIFIER], ...given);
export const openProofStream: Verifiers['openProofStream'] = (...given) => openStreamWith([AIRDROP_VERIFIER], ...given);
export const describeProofStream: Verifiers['describeProofStream'] = (...given) =>
  describeStreamWith([AIRDROP_VERIFIER], ...given);
