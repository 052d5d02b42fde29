// What a reader of lists needs for rows of Solidity types.
export { AmountReader } from './rows/amounts.js';
export { type AbiValue, type CellReader, cellReader, INTEGER_TYPE } from './rows/cells.js';
export { ADDRESS_BYTES, offsetOf, WORD_BYTES } from './rows/layout.js';
export { type AbiNotation, abiNotation } from './rows/notation.js';
