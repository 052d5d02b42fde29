// Apart from `stateproof.ts`, so that `inspect` knows the format without loading Falcon.
import type { FileFormat } from './io/json-file.js';

export const LIGHT_CLIENT_FILE: FileFormat = { format: 'merkle-light-client', version: 1 };
