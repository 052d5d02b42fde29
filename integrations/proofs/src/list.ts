// Lists, logs and directories, in which position and size matter.
import { type CommitOptions, commitWith, type Source } from './commit/commit.js';
import type { Verifiers } from './common.js';
import { LIST_COMMITTER, type ListCommitment } from './lists/trees.js';
import { LIST_VERIFIER } from './lists/verifier.js';
import { describeStreamWith, describeWith, openStreamWith, openWith, verifyWith } from './verify/verify.js';

export * from './common.js';
export { computeHead, type ListCommitment } from './lists/trees.js';
export { describeConsistency, verifyConsistency } from './lists/verifier.js';

/** Commits to a list. The scheme is `rfc6962` by default. */
export function commit(values: Source, options?: CommitOptions): Promise<ListCommitment> {
  return commitWith([LIST_COMMITTER], values, options);
}

export const verifyProof: Verifiers['verifyProof'] = (...given) => verifyWith([LIST_VERIFIER], ...given);
export const openProof: Verifiers['openProof'] = (...given) => openWith([LIST_VERIFIER], ...given);
export const describeProof: Verifiers['describeProof'] = (...given) => describeWith([LIST_VERIFIER], ...given);
export const openProofStream: Verifiers['openProofStream'] = (...given) => openStreamWith([LIST_VERIFIER], ...given);
export const describeProofStream: Verifiers['describeProofStream'] = (...given) =>
  describeStreamWith([LIST_VERIFIER], ...given);
