import type { HashErrorCode } from '@x/hash';
import type { TreeErrorCode } from '@x/tree';

/** Each `code` that an error from @x/ethereum can have. A later version may add more. */
export type EthereumErrorCode =
  | HashErrorCode
  | TreeErrorCode
  | 'bad-types'
  | 'invalid-data'
  | 'invalid-hash'
  | 'invalid-index'
  | 'invalid-option'
  | 'invalid-value'
  | 'invalid-values'
  | 'not-found'
  | 'repeated-address'
  | 'repeated-index'
  | 'too-few-values'
  | 'too-large';
