import type { CodecErrorCode } from '@x/codec';
import type { EthereumErrorCode } from '@x/ethereum';
import type { FrontierErrorCode } from '@x/frontier';
import type { HashErrorCode } from '@x/hash';
import type { KtsErrorCode } from '@x/kts';
import type { TreeErrorCode } from '@x/tree';

/** Each `code` that an error from @x/proofs can have. A later version may add more. */
export type ProofsErrorCode =
  | CodecErrorCode
  | EthereumErrorCode
  | FrontierErrorCode
  | HashErrorCode
  | KtsErrorCode
  | TreeErrorCode
  | 'already-read'
  | 'bad-file'
  | 'bad-usage'
  | 'bad-value'
  | 'empty-list'
  | 'fetch-failed'
  | 'file-exists'
  | 'invalid-index'
  | 'invalid-input'
  | 'invalid-option'
  | 'invalid-proof'
  | 'invalid-root'
  | 'invalid-size'
  | 'invalid-value'
  | 'invalid-values'
  | 'is-member'
  | 'not-text'
  | 'other-family'
  | 'other-list'
  | 'other-secret'
  | 'repeated-address'
  | 'too-large'
  | 'unknown-character'
  | 'unknown-hash'
  | 'unknown-scheme'
  | 'value-absent'
  | 'value-repeated'
  | 'wrong-root';
