// Sets, such as deny lists, which prove presence and absence.
import { type CommitOptions, commitWith, type Source } from './commit/commit.js';
import type { Verifiers } from './common.js';
import { SET_COMMITTER, type SetCommitment } from './sets/commitment.js';
import { SET_VERIFIER } from './sets/verifier.js';
import { describeStreamWith, describeWith, openStreamWith, openWith, verifyWith } from './verify/verify.js';

export * from './common.js';
export type { SetCommitment } from './sets/commitment.js';

/** Commits to a set. The scheme is `hashed-frontier` by default. */
export function commit(values: Source, options?: CommitOptions): Promise<SetCommitment> {
  return commitWith([SET_COMMITTER], values, options);
}

export const verifyProof: Verifiers['verifyProof'] = (...given) => verifyWith([SET_VERIFIER], ...given);
export const openProof: Verifiers['openProof'] = (...given) => openWith([SET_VERIFIER], ...given);
export const describeProof: Verifiers['describeProof'] = (...given) => describeWith([SET_VERIFIER], ...given);
export const openProofStream: Verifiers['openProofStream'] = (...given) => openStreamWith([SET_VERIFIER], ...given);
export const describeProofStream: Verifiers['describeProofStream'] = (...given) =>
  describeStreamWith([SET_VERIFIER], ...given);
