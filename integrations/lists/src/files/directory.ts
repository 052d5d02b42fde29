// A directory as a list: a value for each file, in the order of the paths' bytes.
import { isUtf8 } from 'node:buffer';
import { closeSync, constants, openSync, readdirSync, readSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { type Hash, MerkleError } from '@x/hash';
import { counted, isPrivateKey, quote } from '@x/hash/text';
import { pacer } from '@x/hash/threads';
import { type Batches, batchOf, toNfc } from '@x/proofs/values';
import type { Reading } from '../options.js';
import { BLOCK_BYTES } from '../source/source.js';
import { fileError } from './system.js';

const MAX_FILES = 2 ** 22;
const RUN_FILES = 256;
const KEY_REMEDY = 'move it out before you publish the folder';

/** `path` is relative, with `/` on every system. */
interface File {
  path: string;
  /** How its value begins. No path holds a NUL, so values sort as their paths do. */
  key: Buffer;
}

/** `join` would take `link/..` for the folder that holds the link, and so would the `realpath` that is not native. */
function resolved(root: string): string {
  try {
    return realpathSync.native(root);
  } catch (error) {
    throw fileError('read', root, error);
  }
}

/** Among the paths of one folder, the pairs that differ only in letter case. */
function* caseClashes(paths: string[]): Iterable<string> {
  const firstWith = new Map<string, string>();
  for (const path of paths.sort()) {
    // Both ways, since a letter may have two small forms or two capitals.
    const folded = path.toLowerCase().toUpperCase();
    const first = firstWith.get(folded) ?? path;
    if (first === path) firstWith.set(folded, path);
    else yield `${quote(first)} and ${quote(path)}`;
  }
}

/** `root` is what messages call the folder at `realRoot`. */
function listFiles(realRoot: string, { name: root, findings }: Reading): File[] {
  const files: File[] = [];
  const leftOut: string[] = [];
  const folders = [''];
  const clashes: string[] = [];
  for (const folder of folders) {
    const paths: string[] = [];
    try {
      for (const entry of readdirSync(join(realRoot, folder), { withFileTypes: true, encoding: 'buffer' })) {
        const path = `${folder}${entry.name}`;
        if (!isUtf8(entry.name))
          throw new MerkleError('not-text', `The name ${quote(path)} in ${root} is not UTF-8: rename it.`, {
            details: { path },
          });
        if (entry.isDirectory()) folders.push(`${path}/`);
        else if (entry.isFile()) files.push({ path, key: Buffer.from(`${toNfc(path)}\0`) });
        else leftOut.push(path);
        if (entry.isDirectory() || entry.isFile()) paths.push(toNfc(path));
      }
    } catch (error) {
      throw fileError('read', join(realRoot, folder), error);
    }
    for (const clash of caseClashes(paths)) clashes.push(clash);
    if (files.length > MAX_FILES)
      throw new MerkleError('too-large', `${root} is past the limit of ${MAX_FILES} files.`, {
        details: { path: root, limit: MAX_FILES },
      });
  }
  if (leftOut.length > 0) {
    const what = counted(leftOut.length, 'symbolic link or special file');
    findings.warn('left-out', `left out ${what} in ${root}, such as ${quote(leftOut.sort()[0])}.`);
  }
  files.sort((one, other) => Buffer.compare(one.key, other.key));
  const twin = files.find(({ key }, at) => at > 0 && key.equals(files[at - 1].key));
  if (twin)
    throw new MerkleError('ambiguous-file', `Two files in ${root} are named ${quote(twin.path)} in NFC: rename one.`, {
      details: { path: twin.path },
    });
  if (clashes.length > 0) {
    const others = clashes.length > 1 ? `, as do ${counted(clashes.length - 1, 'other pair')}` : '';
    findings.warn(
      'case-clash',
      `${clashes[0]} in ${root} differ only in letter case${others}. macOS and Windows cannot hold both.`,
    );
  }
  return files;
}

interface Hashed {
  digest: Uint8Array;
  isKey: boolean;
}

/** Reads synchronously: for small files, waiting on Node's thread pool costs far more than the hashing. */
async function hashFile(path: string, hash: Hash, block: Buffer, pause: () => Promise<void>): Promise<Hashed> {
  try {
    // A file may have become a link since it was listed.
    const file = openSync(path, constants.O_RDONLY | (constants.O_NOFOLLOW ?? 0));
    try {
      const stream = hash.create();
      let length = readSync(file, block);
      const isKey = isPrivateKey(block.subarray(0, length));
      for (; length > 0; length = readSync(file, block)) {
        stream.update(block.subarray(0, length));
        await pause();
      }
      if (isKey) block.fill(0);
      return { digest: stream.digest(), isKey };
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw fileError('read', path, error);
  }
}

export async function* readDirectory(hash: Hash, reading: Reading): Batches {
  const realRoot = resolved(reading.name);
  const files = listFiles(realRoot, reading);
  const block = Buffer.allocUnsafe(BLOCK_BYTES);
  const pause = pacer(reading.signal);
  for (let first = 0; first < files.length; first += RUN_FILES) {
    const values: Uint8Array[] = [];
    for (const { path, key } of files.slice(first, first + RUN_FILES)) {
      const { digest, isKey } = await hashFile(join(realRoot, path), hash, block, pause);
      if (isKey)
        reading.findings.warn('private-key', `${quote(path)} in ${reading.name} is a private key: ${KEY_REMEDY}.`);
      values.push(Buffer.concat([key, digest]));
      reading.onProgress?.({ phase: 'reading', done: first + values.length, total: files.length });
    }
    yield batchOf(values);
  }
}
