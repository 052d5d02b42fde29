// Takes a file in runs of whole lines, and names the first line that is not text.
import { MerkleError } from '@x/hash';
import { MAX_VALUE_BYTES } from '@x/proofs/values';
import { asUtf8 } from './encodings.js';
import { BLOCK_BYTES, type Blocks, readAll, type Source } from './source.js';

export const LF = 0x0a;
const CR = 0x0d;

const PROBLEMS = {
  invalid: "is not valid UTF-8, or valid in its stated encoding: name the right one, as in `encoding: 'windows-1252'`",
  nul: "has a NUL byte: use `encoding: 'utf-16le'` for such text, or `chunk` for a binary file",
  tooLong: `is longer than ${MAX_VALUE_BYTES / 2 ** 20} MiB: use \`chunk\` for a file without lines`,
};

export function refuseLine(problem: keyof typeof PROBLEMS, name: string, line?: number): never {
  const message = `${line === undefined ? 'A line' : `Line ${line}`} of ${name} ${PROBLEMS[problem]}.`;
  throw new MerkleError(problem === 'tooLong' ? 'too-large' : 'not-text', message, { details: { line } });
}

let decoder: InstanceType<typeof TextDecoder> | undefined;

/** Nothing, unless the bytes are UTF-8 without a NUL. */
function validText(bytes: Uint8Array): string | undefined {
  decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  try {
    const text = decoder.decode(bytes);
    return text.includes('\0') ? undefined : text;
  } catch {
    return undefined;
  }
}

const isLineEnd = (byte: number): boolean => byte === LF || byte === CR;

/** Runs of whole lines, each of which is overwritten by the next. None begins with the LF of a CRLF. */
export async function* runsOf(blocks: Blocks, refuseLongLine: () => never): Blocks {
  const window = new Uint8Array(MAX_VALUE_BYTES + BLOCK_BYTES);
  let held = 0;
  let followsCr = false;
  for await (const whole of blocks) {
    if (whole.length === 0) continue;
    const block: Uint8Array = followsCr && whole[0] === LF ? whole.subarray(1) : whole;
    followsCr = whole.at(-1) === CR;
    const end = block.findLastIndex(isLineEnd) + 1;
    if (end > 0) {
      window.set(block.subarray(0, end), held);
      yield window.subarray(0, held + end);
      held = 0;
    }
    window.set(block.subarray(end), held);
    held += block.length - end;
    if (held > MAX_VALUE_BYTES) refuseLongLine();
  }
  if (held > 0) yield window.subarray(0, held);
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** The place after a line end that is nearest to the middle, or 0 if there is but one line. */
function cutBetweenLines(bytes: Uint8Array): number {
  const isCut = (at: number): boolean => at < bytes.length && isLineEnd(bytes[at - 1]);
  const middle = bytes.length >>> 1;
  for (let distance = 0; distance <= middle; distance++) {
    if (isCut(middle - distance)) return middle - distance;
    if (isCut(middle + distance)) return middle + distance;
  }
  return 0;
}

export function checkedText(run: Uint8Array, firstLine: number, name: string): string {
  const text = validText(run);
  if (text !== undefined) return text;
  // Halving finds the first bad line without holding the others. No character has a line end among its bytes.
  let [start, end] = [0, run.length];
  for (let cut = cutBetweenLines(run); cut > 0; cut = cutBetweenLines(run.subarray(start, end))) {
    if (validText(run.subarray(start, start + cut)) === undefined) end = start + cut;
    else start += cut;
  }
  let line = firstLine;
  for (let at = 0; at < start; at++) if (run[at] === LF || (run[at] === CR && run[at + 1] !== LF)) line++;
  return refuseLine(run.subarray(start, end).includes(0) ? 'nul' : 'invalid', name, line);
}

/** Checked text with LF for every line end, and no byte-order mark. */
export async function* readText({ blocks, name }: Source, encoding?: string): AsyncIterable<string> {
  let line = 1;
  for await (const run of runsOf(asUtf8(blocks, encoding), () => refuseLine('tooLong', name))) {
    const text = checkedText(run, line, name).replace(/\r\n?/g, '\n');
    yield text.replace(/^\ufeff+/gm, '');
    line += countLineEnds(text);
  }
}

/** All of a text, trimmed. `remedy` ends the message for one that is too large. */
export async function wholeText(source: Source, remedy: string, encoding?: string): Promise<string> {
  const bytes = await readAll({ ...source, blocks: asUtf8(source.blocks, encoding) }, remedy);
  return checkedText(bytes, 1, source.name).trim();
}
