export { anyWrongChecksum, checksummed, hasWrongChecksum } from './abi/address.js';
export { type PlainValue, rowDecoder } from './abi/decode.js';
export { type EncodingOptions, type PackedHazards, packedHazards, type RowEncoder, rowEncoder } from './abi/encode.js';
export { type AbiType, arrayOf, fixedSize, formatType, parseTypes } from './abi/types.js';
