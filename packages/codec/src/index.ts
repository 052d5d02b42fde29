export { MerkleError } from '@x/hash';
export type { Codec, InputOf, Json, Limit, ValueOf } from './codec.js';
export { array, map } from './collections.js';
export { type Uint64, uint, uint64 } from './integers.js';
export { nilWhenEmpty, refined } from './modifiers.js';
export { boolean, bytes, fixedBytes, string } from './scalars.js';
export { type Fields, type Optional, optional, type StructInput, type StructValue, struct, wrapped } from './struct.js';
