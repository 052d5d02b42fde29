// What the toolkit's other packages share for reading users' text, and for showing it safely.
export { decodeText, encodingOf, parseHex } from './text/decode.js';
export { isPrivateKey, KEY_START_BYTES, type KeyKind, keyKindOf } from './text/private-keys.js';
export { describeDer, unwrapLmsKey, wrapLmsKey } from './text/public-keys.js';
export { counted, escapeControls, quote, SLICE_LENGTH, slicesOf } from './text/quote.js';
