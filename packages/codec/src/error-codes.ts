import type { HashErrorCode } from '@x/hash';

/** Each `code` that an error from @x/codec can have. A later version may add more. */
export type CodecErrorCode =
  | HashErrorCode
  | 'bad-file'
  | 'invalid-schema'
  | 'invalid-value'
  | 'non-canonical'
  | 'too-large'
  | 'truncated'
  | 'unknown-field'
  | 'wrong-type';
