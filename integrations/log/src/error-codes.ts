import type { HashErrorCode } from '@x/hash';
import type { KtsErrorCode } from '@x/kts';
import type { TreeErrorCode } from '@x/tree';

/** Each `code` that an error from @x/log can have. A later version may add more. */
export type LogErrorCode =
  | HashErrorCode
  | KtsErrorCode
  | TreeErrorCode
  | 'append-expired'
  | 'append-uncertain'
  | 'append-unfinished'
  | 'bad-file'
  | 'bad-signature'
  | 'bad-usage'
  | 'cannot-listen'
  | 'cannot-read'
  | 'cannot-write'
  | 'damaged-log'
  | 'damaged-state'
  | 'damaged-tile'
  | 'entry-too-long'
  | 'fetch-failed'
  | 'fork'
  | 'invalid-checkpoint'
  | 'invalid-key'
  | 'invalid-key-name'
  | 'invalid-log-name'
  | 'invalid-note'
  | 'invalid-option'
  | 'invalid-origin'
  | 'invalid-path'
  | 'invalid-policy'
  | 'invalid-receipt'
  | 'invalid-size'
  | 'invalid-store'
  | 'invalid-url'
  | 'log-closed'
  | 'log-exists'
  | 'missing-tile'
  | 'no-checkpoint'
  | 'no-log'
  | 'no-quorum'
  | 'no-receipt'
  | 'not-consistent'
  | 'not-included'
  | 'not-json'
  | 'not-signed'
  | 'policy-needed'
  | 'rolled-back'
  | 'size-changed'
  | 'store-failed'
  | 'too-large'
  | 'wrong-origin';
