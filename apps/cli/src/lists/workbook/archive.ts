// The library that reads workbooks unpacks without a limit and checks no checksum, so it gets only what is unpacked here.
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import { MerkleError } from '@x/hash';
import { type Entry, fromBufferPromise } from 'yauzl';
import { refuseArchive } from './kind.js';

const MAX_UNPACKED_BYTES = 256 * 2 ** 20;
const MAX_FILES = 10_000;
/** Pictures and the like are never unpacked. */
const NEEDED = /^xl\/(?!(drawings|charts|pivotCache|externalLinks|theme)\/|calcChain).*\.xml(\.rels)?$/;

export function refuseLarge(name: string, limit: string): never {
  throw new MerkleError('too-large', `${name} is past the limit of ${limit}: save the list as CSV.`);
}

/** The XML files of an .xlsx workbook, by their paths. */
export async function unpack(bytes: Buffer, name: string): Promise<Map<string, Buffer>> {
  const zip = await fromBufferPromise(bytes);
  if (zip.entryCount > MAX_FILES) refuseLarge(name, `${MAX_FILES} files in a workbook`);
  const entries: Entry[] = [];
  for await (const entry of zip.eachEntry()) entries.push(entry);
  const paths = entries.map(({ fileName }) => fileName);
  if (!paths.includes('xl/workbook.xml')) refuseArchive(name, paths);
  const needed = entries.filter(({ fileName }) => NEEDED.test(fileName));
  if (needed.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > MAX_UNPACKED_BYTES) {
    refuseLarge(name, `${MAX_UNPACKED_BYTES / 2 ** 20} MiB for an unpacked workbook`);
  }
  const files = new Map<string, Buffer>();
  for (const entry of needed) {
    // The stream fails as soon as it gives more than the size that was counted above.
    const content = await buffer(await zip.openReadStreamPromise(entry));
    if (crc32(content) !== entry.crc32) throw new Error(`wrong checksum of ${entry.fileName}`);
    files.set(entry.fileName, content);
  }
  return files;
}
