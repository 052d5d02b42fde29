import type { CodecErrorCode } from '@x/codec';
import type { EthereumErrorCode } from '@x/ethereum';
import type { HashErrorCode } from '@x/hash';
import type { ProofsErrorCode } from '@x/proofs';
import type { TreeErrorCode } from '@x/tree';

/** Each `code` that an error from @x/lists can have. A later version may add more. */
export type ListsErrorCode =
  | CodecErrorCode
  | EthereumErrorCode
  | HashErrorCode
  | ProofsErrorCode
  | TreeErrorCode
  | 'ambiguous-file'
  | 'bad-column'
  | 'bad-file'
  | 'bad-usage'
  | 'bad-value'
  | 'cannot-read'
  | 'cannot-write'
  | 'invalid-input'
  | 'invalid-option'
  | 'not-text'
  | 'private-key'
  | 'too-large';
