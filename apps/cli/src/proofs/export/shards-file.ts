import type { FileFormat } from '../../io/json-file.js';

/** The `index.json` of a folder of claims. */
export const SHARDS_FILE: FileFormat = { format: 'merkle-claim-shards', version: 1 };
