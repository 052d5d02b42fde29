import type { HashErrorCode } from '@x/hash';

/** Each `code` that an error from @x/frontier can have. A later version may add more. */
export type FrontierErrorCode =
  | HashErrorCode
  | 'destroyed'
  | 'invalid-capacity'
  | 'invalid-data'
  | 'invalid-hash'
  | 'invalid-option'
  | 'invalid-salt'
  | 'is-member'
  | 'prefix-of-member'
  | 'too-large'
  | 'too-many-members';
