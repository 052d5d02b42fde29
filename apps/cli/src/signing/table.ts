// The one table of signature schemes, by the names that flags and files use.
import { CHAIN } from './chain/entry.js';
import { IOTA } from './iota/entry.js';
import { LMS } from './lms/entry.js';
import { MSS } from './mss/entry.js';
import type { SchemeEntry } from './scheme/types.js';

export const SIGNATURE_SCHEMES: Record<string, SchemeEntry> = {
  mss: MSS,
  chain: CHAIN,
  iota: IOTA,
  lms: LMS,
};

/** The default of keygen, and the scheme of any key or signature that is in PEM or raw bytes. */
export const STANDARD_SCHEME = 'lms';
