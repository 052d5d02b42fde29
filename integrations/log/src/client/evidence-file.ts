// The evidence of a fork as it was saved. It needs no signature scheme, so that `@x/log/files` loads none.
import type { Input } from '@x/hash';
import { isObject, toBytes } from '@x/hash/internal';
import { decodeText } from '@x/hash/text';
import { MAX_SAVED_BYTES } from '../notes/saved-text.js';
import type { ForkEvidence } from './fork.js';

/**
 * The evidence in a JSON file, alone or as its field `evidence`, or `undefined` for any other file. Verifies nothing.
 *
 * @example
 * const evidence = readEvidence(await readFile('seen.fork-3-1a2b3c4d.json'));
 */
export function readEvidence(file: Input): ForkEvidence | undefined {
  const bytes = toBytes(file);
  let json: unknown;
  try {
    json = bytes.length > MAX_SAVED_BYTES ? undefined : JSON.parse(decodeText(bytes) ?? '');
  } catch {
    return undefined;
  }
  if (!isObject(json)) return undefined;
  const { trusted, offered, root, path } = Object(Reflect.get(json, 'evidence') ?? json);
  const isEvidence = Array.isArray(path) && [trusted, offered, root, ...path].every((text) => typeof text === 'string');
  return isEvidence ? { trusted, offered, root, path } : undefined;
}
