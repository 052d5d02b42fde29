import { accessSync, constants, statSync } from 'node:fs';
import { open, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { MerkleError } from '@x/hash';
import { type FileOptions, realPath, rehearseReplacement, replaceFile } from '@x/kts/files/node';
import { fileError, isDirectory, type Stats, statIfThere, statOf } from '@x/lists/internal/node';
import { isReaderGone } from '../status.js';
import { mayHoldKeys } from './key-marks.js';
import { withScratch } from './scratch.js';
import { gathered } from './slices.js';

/** More than any signature or verdict takes. */
const TRIAL_BYTES = 16 * 1024;
const OPEN_DESCRIPTOR = /^\/dev\/(stderr$|fd\/)|^\/proc\/[^/]+\/fd\//;
/** A result may go to a folder that cannot be flushed, and Ctrl-C leaves no draft of it. */
const RESULT_FILE: FileOptions = { allowUnflushed: true, guardDraft: withScratch };

type Pieces = Iterable<string | Uint8Array>;

export interface OutOptions {
  out?: string;
}

interface WriteOptions extends OutOptions {
  /** Makes it an error if the reader has gone. */
  mustArrive?: boolean;
}

function isSameFile(one?: Stats, other?: Stats): boolean {
  return one !== undefined && one.ino !== 0n && one.ino === other?.ino && one.dev === other.dev;
}

function realPathIfAny(path: string): string | undefined {
  try {
    return realPath(path);
  } catch {
    // Opening the path will name the cause.
    return undefined;
  }
}

/** Whether the two lead to one file, or will once it is made. */
export function isSamePath(one: string, other: string): boolean {
  if (one === other) return true;
  const files = [one, other].map(statIfThere);
  if (isSameFile(files[0], files[1])) return true;
  const [left, right] = [one, other].map(realPathIfAny);
  if (left === undefined || right === undefined) return false;
  // Only a file that exists can show whether its disk ignores case, as these systems' disks usually do.
  const ignoresCase = !files[0] && !files[1] && ['darwin', 'win32'].includes(process.platform);
  return ignoresCase ? left.normalize().toLowerCase() === right.normalize().toLowerCase() : left === right;
}

function isBelow(path: string, folder: string): boolean {
  const real = realPathIfAny(path);
  if (!real || statIfThere(path)?.isFile() === false) return false;
  for (let place = real; !isSamePath(place, folder); place = dirname(place)) {
    if (place === dirname(place)) return false;
  }
  return true;
}

/** Refuses to read standard input twice, and an `--out` that would destroy an input or a key. */
export function protectInputs({ out = '-' }: OutOptions, ...inputs: (string | undefined)[]): void {
  if (inputs.indexOf('-') !== inputs.lastIndexOf('-')) {
    throw new MerkleError('bad-usage', 'Standard input can stand for only one input: give the others as files.');
  }
  const target = out === '-' ? undefined : statIfThere(out);
  const folder = inputs.find(
    (input) => input !== undefined && out !== '-' && isDirectory(input) && isBelow(out, input),
  );
  if (folder) {
    throw new MerkleError('bad-usage', `The output would change ${folder}, and so its root: write it somewhere else.`);
  }
  if (!target?.isFile()) return;
  if (inputs.some((input) => input && isSameFile(target, input === '-' ? statOf(0) : statIfThere(input)))) {
    throw new MerkleError('bad-usage', `The output would replace the input ${out}: choose another file.`);
  }
  if (target.size > 0 && mayHoldKeys(out)) {
    throw new MerkleError('bad-usage', `The output would replace ${out}, which may hold keys: choose another file.`);
  }
}

function* ended(lines: Iterable<string>): Iterable<string> {
  for (const line of lines) yield `${line}\n`;
}

async function print(pieces: Pieces): Promise<void> {
  for (const piece of pieces) {
    const error = await new Promise((settle) => process.stdout.write(piece, settle));
    if (error) throw error;
  }
}

/** A device, a pipe or a descriptor that the shell has opened cannot be replaced. */
function isStream(path: string, target: Stats): boolean {
  return !target.isFile() || OPEN_DESCRIPTOR.test(resolve(path));
}

export function checkNamesFile(path: string): void {
  if (/(^-?|[/\\])$/.test(path)) throw new MerkleError('bad-usage', `"${path}" does not name a file: give one.`);
}

/** `what` is about to be written to `path`, or to standard output for `-`. */
export function refuseTerminal(what: string, path: string, remedy: string): void {
  if (path !== '-' || !process.stdout.isTTY) return;
  throw new MerkleError('bad-usage', `${what} is not text, and this is a terminal: ${remedy}.`);
}

/** Tries out `--out` and leaves it as it is, before a step that cannot be taken back. */
export async function checkWritable({ out = '-' }: OutOptions): Promise<void> {
  if (out === '-') return;
  checkNamesFile(out);
  try {
    const target = statSync(out, { bigint: true, throwIfNoEntry: false });
    if (isSameFile(target, statOf(1))) return;
    // Opening a directory or a socket gives the system's own error. Opening a pipe would end its reader.
    if (target?.isDirectory() || target?.isSocket()) await (await open(out, 'r+')).close();
    if (target && isStream(out, target)) return accessSync(out, constants.W_OK);
    await rehearseReplacement(out, new Uint8Array(TRIAL_BYTES), RESULT_FILE);
  } catch (error) {
    throw fileError('write', out, error);
  }
}

/** Writes a result to standard output or `--out`. A file gets all of it, or stays as it was. */
export async function writePieces(pieces: Pieces, { out = '-', mustArrive }: WriteOptions): Promise<void> {
  const target = out === '-' ? undefined : statIfThere(out);
  try {
    if (out === '-' || isSameFile(target, statOf(1))) await print(pieces);
    else if (target && isStream(out, target)) await writeFile(out, pieces, { flag: 'a' });
    else await replaceFile(out, pieces, RESULT_FILE);
  } catch (error) {
    // A reader that stops early, as `head` does, has all that it wants.
    if (!mustArrive && isReaderGone(error)) return;
    throw fileError('write', out === '-' ? 'standard output' : out, error);
  }
}

export function writeLines(lines: Iterable<string>, options: WriteOptions = {}): Promise<void> {
  return writePieces(gathered(ended(lines)), options);
}
