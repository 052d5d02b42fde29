import type { CodecErrorCode } from '@x/codec';
import type { HashErrorCode } from '@x/hash';
import type { MssErrorCode } from '@x/mss';
import type { TreeErrorCode } from '@x/tree';

/** Each `code` that an error from @x/stateproof can have. A later version may add more. */
export type StateProofErrorCode =
  | CodecErrorCode
  | HashErrorCode
  | MssErrorCode
  | TreeErrorCode
  | 'algod-error'
  | 'depth-mismatch'
  | 'insufficient-weight'
  | 'invalid-claim'
  | 'invalid-data'
  | 'invalid-interval'
  | 'invalid-signature'
  | 'invalid-trust'
  | 'invalid-uint64'
  | 'invalid-weight'
  | 'malformed-message'
  | 'malformed-proof'
  | 'malformed-response'
  | 'malformed-signature'
  | 'missing-reveal'
  | 'not-included'
  | 'out-of-order'
  | 'participants-not-committed'
  | 'round-not-attested'
  | 'salt-version-mismatch'
  | 'sha256-required'
  | 'slots-not-committed'
  | 'too-large'
  | 'tree-too-deep'
  | 'unknown-salt-version'
  | 'unused-reveal'
  | 'weight-overflow'
  | 'wrong-commitment-size'
  | 'wrong-hash-type'
  | 'wrong-header-proof'
  | 'wrong-message'
  | 'wrong-position'
  | 'wrong-round'
  | 'wrong-sibling-size'
  | 'wrong-voters'
  | 'wrong-weight';
