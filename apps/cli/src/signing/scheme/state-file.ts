import type { FileFormat } from '../../io/json-file.js';

/** Where a verifier keeps its position, in a scheme that has one. */
export const STATE_FILE: FileFormat = { format: 'merkle-verifier-state', version: 1 };
