// The zip archive of a workbook, whose parts are unpacked as they are read.
import { MerkleError } from '@x/hash';
import {
  ERR_INVALID_CRC32,
  ERR_INVALID_UNCOMPRESSED_SIZE,
  type FileEntry,
  Uint8ArrayReader,
  ZipReader,
} from '@zip.js/zip.js/lib/zip-core-custom.js';

const MAX_UNPACKED_BYTES = 512 * 2 ** 20;
const MAX_FILES = 10_000;
/** Only the archive's directory counts, since writers that stream are careless with the header before each file. */
const ZIP_OPTIONS = { checkCrc32: true, checkLocalDirectory: false, useWebWorkers: false };
const CAUSES: Record<string, string> = {
  [ERR_INVALID_CRC32]: 'wrong checksum of',
  [ERR_INVALID_UNCOMPRESSED_SIZE]: 'too many bytes in',
};

export type Part = FileEntry;

export interface Archive {
  paths: string[];
  /** Counts the part towards the limits, so pictures and the like, which nobody asks for, do not count. */
  part(path: string): Part | undefined;
}

export function refuseLarge(name: string, limit: string, most: number): never {
  throw new MerkleError('too-large', `${name} is past the limit of ${limit}: save the list as CSV.`, {
    details: { limit: most },
  });
}

/** One spelling for each part. Parts are named as in URLs, and letter case does not count. */
export const resolvePath = (path: string, from = '/'): string => new URL(path, `file://${from}`).pathname.toLowerCase();

export async function openArchive(bytes: Uint8Array, name: string): Promise<Archive> {
  const refuseMany = (): never => refuseLarge(name, `${MAX_FILES} files in a workbook`, MAX_FILES);
  const paths: string[] = [];
  const parts = new Map<string, Part | 'repeated'>();
  for await (const entry of new ZipReader(new Uint8ArrayReader(bytes), ZIP_OPTIONS).getEntriesGenerator()) {
    if (paths.push(entry.filename) > MAX_FILES) refuseMany();
    const path = resolvePath(entry.filename);
    if (!entry.directory) parts.set(path, parts.has(path) ? 'repeated' : entry);
  }
  let asked = 0;
  let unpacked = 0;
  function part(path: string): Part | undefined {
    const found = parts.get(path);
    // Another program might show the other one.
    if (found === 'repeated') throw new Error(`it has ${path} twice`);
    // Any number of sheets can name the same part.
    if (++asked > MAX_FILES) refuseMany();
    unpacked += found?.uncompressedSize ?? 0;
    if (unpacked > MAX_UNPACKED_BYTES)
      refuseLarge(name, `${MAX_UNPACKED_BYTES / 2 ** 20} MiB for an unpacked workbook`, MAX_UNPACKED_BYTES);
    return found;
  }
  return { paths, part };
}

/** Fails as soon as there are more bytes than were counted, and at the end if the checksum is wrong. */
export async function* unpack(part: Part): AsyncIterable<Uint8Array> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const reader = readable.getReader();
  // A part that cannot be opened leaves the stream open, and its reader waiting.
  const unpacking = part.getData(writable).catch(async (error: Error): Promise<Error> => {
    await reader.cancel().catch(() => {});
    return error;
  });
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
    const outcome = await unpacking;
    if (outcome instanceof Error) throw outcome;
  } catch (error) {
    const { message } = error as Error;
    throw new Error(`${CAUSES[message] ?? `${message} in`} ${part.filename}`);
  } finally {
    await reader.cancel().catch(() => {});
  }
}
