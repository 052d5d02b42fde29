// A proof that a list begins with an earlier one.
import type { Json } from '@x/codec';
import { type FileFormat, jsonLines } from '../io/json-file.js';

export const CONSISTENCY_FILE: FileFormat = { format: 'merkle-consistency-proof', version: 1 };

/** Like `madeFor`, `oldSize` may explain a refusal, and is never trusted. */
export function consistencyLines(content: { madeFor: object; oldSize: number; proof: Json }): string[] {
  return jsonLines(CONSISTENCY_FILE, content);
}
