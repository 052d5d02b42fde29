// What the main entry and each family's subpath export alike.
import type { FileInput } from './files/head.js';
import type { HeadInput, Question } from './verify/question.js';
import type { FileStream } from './verify/stream.js';
import type { Proved } from './verify/verify.js';

export { MerkleError } from '@x/hash';
export type { CommitOptions, Source } from './commit/commit.js';
export type { Commitment, Wanted } from './commit/commitment.js';
export type { FileInput, Head } from './files/head.js';
export type { List, ListStream, Warning } from './files/list.js';
export { type ConsistencyProof, filePieces, formatFile, type Proof, type ProofList } from './files/proof.js';
export type { FileValue, Value } from './values/notation.js';
export type { Copy } from './verify/copy.js';
export type { HeadInput, Question, ShortHead } from './verify/question.js';
export type { FileStream } from './verify/stream.js';
export type { Proved } from './verify/verify.js';

export interface Verifiers {
  /**
   * Whether the proof shows that `value` is in the list of a head that you trust, or with `expect: 'absent'` that it is
   * not. A damaged proof or a malformed value is `false`. A head that cannot be read, or a missing `value`, throws.
   *
   * @example
   * if (verifyProof(head, request.body.proof, { value: 'José', expect: 'absent' })) admit();
   */
  verifyProof(head: HeadInput, proof: FileInput, question: Question): boolean;
  /**
   * Makes the same checks, and returns what was proved. Throws `invalid-proof` with `details.reason`, or `bad-file`.
   * Without `expect` it accepts either answer of a set, so look at `present`.
   */
  openProof(head: HeadInput, proof: FileInput, question?: Question): Proved[];
  /** `openProof` for people: the text that `merkle verify` prints, in pieces. */
  describeProof(head: HeadInput, proof: FileInput, question?: Question): Iterable<string>;
  /** `openProof` for a file of any length, such as a million claims. With `value`, it keeps only the proofs for that. */
  openProofStream(head: HeadInput, stream: FileStream, question?: Question): Promise<Proved[]>;
  /** `describeProof` for such a file. */
  describeProofStream(head: HeadInput, stream: FileStream, question?: Question): Promise<Iterable<string>>;
}
