// Readers that take a file in runs of whole lines.
import { isUtf8 } from 'node:buffer';
import { MerkleError } from '@x/hash';
import { type Blocks, MAX_VALUE_BYTES, type Source } from '../../io/source.js';
import { asUtf8, TEXT_PROBLEMS } from '../../io/unicode.js';
import type { Batches } from '../values/batch.js';

const LF = 0x0a;
const CR = 0x0d;

function refuseLongLine(name: string): never {
  throw new MerkleError('too-large', `A line of ${name} ${TEXT_PROBLEMS.tooLong}.`);
}

/** Each run but the last ends where `endOfRun` says, which is 0 for a block with no line end. */
async function* runsOf(blocks: Blocks, name: string, endOfRun: (block: Buffer) => number): Blocks {
  let held: Buffer[] = [];
  let heldBytes = 0;
  for await (const block of blocks) {
    const end = endOfRun(block);
    if (end > 0) {
      yield Buffer.concat([...held, block.subarray(0, end)]);
      [held, heldBytes] = [[], 0];
    }
    held.push(Buffer.from(block.subarray(end)));
    heldBytes += block.length - end;
    if (heldBytes > MAX_VALUE_BYTES) refuseLongLine(name);
  }
  if (heldBytes > 0) yield Buffer.concat(held);
}

/** Only LF ends a line. A CR, a byte-order mark and an empty line all count. */
export async function* readRawLines({ blocks, name }: Source): Batches {
  for await (const data of runsOf(blocks, name, (block) => block.lastIndexOf(LF) + 1)) {
    const spans: number[] = [];
    for (let start = 0; start < data.length; ) {
      const found = data.indexOf(LF, start);
      const end = found < 0 ? data.length : found;
      if (end - start > MAX_VALUE_BYTES) refuseLongLine(name);
      spans.push(start, end);
      start = end + 1;
    }
    yield { data, spans: Uint32Array.from(spans) };
  }
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

const isText = (bytes: Buffer): boolean => isUtf8(bytes) && !bytes.includes(0);

/** The place after a line end that is nearest to the middle, or 0 if there is but one line. */
function cutBetweenLines(bytes: Buffer): number {
  const isCut = (at: number): boolean => at < bytes.length && (bytes[at - 1] === LF || bytes[at - 1] === CR);
  const middle = bytes.length >>> 1;
  for (let distance = 0; distance <= middle; distance++) {
    if (isCut(middle - distance)) return middle - distance;
    if (isCut(middle + distance)) return middle + distance;
  }
  return 0;
}

export function checkedText(run: Buffer, firstLine: number, name: string): string {
  if (isText(run)) return run.toString();
  // Halving finds the first bad line without holding the others. No character has a line end among its bytes.
  let [start, end] = [0, run.length];
  for (let cut = cutBetweenLines(run); cut > 0; cut = cutBetweenLines(run.subarray(start, end))) {
    if (isText(run.subarray(start, start + cut))) start += cut;
    else end = start + cut;
  }
  let line = firstLine;
  for (let at = 0; at < start; at++) if (run[at] === LF || (run[at] === CR && run[at + 1] !== LF)) line++;
  const problem = run.subarray(start, end).includes(0) ? TEXT_PROBLEMS.nul : TEXT_PROBLEMS.invalid;
  throw new MerkleError('not-text', `Line ${line} of ${name} ${problem}.`);
}

/** Checked text with LF for every line end, and no byte-order mark. */
export async function* readText({ blocks, name }: Source, encoding?: string): AsyncIterable<string> {
  const endOfRun = (block: Buffer): number => Math.max(block.lastIndexOf(LF), block.lastIndexOf(CR)) + 1;
  let line = 1;
  let followsCr = false;
  for await (const whole of runsOf(asUtf8(blocks, encoding), name, endOfRun)) {
    const run: Buffer = followsCr && whole[0] === LF ? whole.subarray(1) : whole;
    followsCr = run.at(-1) === CR;
    const text = checkedText(run, line, name).replace(/\r\n?/g, '\n');
    yield text.replace(/^\ufeff+/gm, '');
    line += countLineEnds(text);
  }
}
