export { MerkleError } from '@x/hash';
export type { CodecErrorCode } from './error-codes.js';
export type { Codec, InputOf, Json, Limit, ValueOf } from './schema/codec.js';
export { array, map } from './schema/collections.js';
export { type Uint64, uint, uint64 } from './schema/integers.js';
export { nilWhenEmpty, refined } from './schema/modifiers.js';
export { boolean, bytes, fixedBytes, string } from './schema/scalars.js';
export {
  type Fields,
  type Optional,
  optional,
  type StructInput,
  type StructValue,
  struct,
  wrapped,
} from './schema/struct.js';
