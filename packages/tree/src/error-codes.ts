import type { HashErrorCode } from '@x/hash';

/** Each `code` that an error from @x/tree can have. A later version may add more. */
export type TreeErrorCode =
  | HashErrorCode
  | 'invalid-data'
  | 'invalid-hash'
  | 'invalid-index'
  | 'invalid-option'
  | 'invalid-proof'
  | 'invalid-range'
  | 'invalid-scheme'
  | 'invalid-size'
  | 'invalid-value'
  | 'invalid-values'
  | 'partial-range'
  | 'ranges-not-adjacent'
  | 'repeated-index'
  | 'scheme-mismatch'
  | 'too-large'
  | 'unsupported-scheme';
