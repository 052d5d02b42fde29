import { isUtf8 } from 'node:buffer';
import { MerkleError } from '@x/hash';
import { BLOCK_BYTES, MAX_VALUE_BYTES, type Source } from '../../io/source.js';
import { asUtf8, cleanText, TEXT_PROBLEMS } from '../../io/unicode.js';
import { BadRows } from '../values/bad-rows.js';
import type { Batch, Batches } from '../values/batch.js';
import { Controls } from '../values/controls.js';
import { decodeHexAt, hexProblem } from './hex-lines.js';

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;

interface LineOptions {
  encoding?: string;
  isHex: boolean;
  /** For hex: the size that every value must have. */
  valueSize?: number;
}

const isSpace = (byte: number): boolean => byte === 0x20 || (byte >= TAB && byte <= CR);

/** Cuts UTF-8 into values inside one window. A line of ASCII costs two numbers, and no string or object. */
class LineCutter {
  private readonly data = Buffer.allocUnsafeSlow(MAX_VALUE_BYTES + BLOCK_BYTES);
  // Read as signed, all that is not ASCII is below the space, with the control characters.
  private readonly signed = new Int8Array(this.data.buffer);
  private readonly spans = new Uint32Array(BLOCK_BYTES + 2);
  private spanEnd = 0;
  private filled = 0;
  private lineStart = 0;
  private line = 1;
  private isAscii = true;
  private followsCr = false;
  private batches: Batch[] = [];

  constructor(
    private readonly name: string,
    private readonly options: LineOptions,
    private readonly badRows: BadRows,
    private readonly controls: Controls,
  ) {}

  /** The values of the lines that end in this block. They are overwritten by the next call. */
  cut(block: Buffer): Batch[] {
    const { data, signed } = this;
    if (this.lineStart > 0) data.copyWithin(0, this.lineStart, this.filled);
    const from = this.filled - this.lineStart;
    const filled = from + block.copy(data, from);
    this.filled = filled;
    this.lineStart = 0;
    this.spanEnd = 0;
    this.batches = [];
    for (let at = from; at < filled; at++) {
      const byte = signed[at];
      if (byte >= 0x20 && byte !== 0x7f) continue;
      if (byte === LF || byte === CR) this.endLine(at, byte);
      else if (byte === 0) this.refuse('not-text', TEXT_PROBLEMS.nul);
      else if (byte !== TAB) this.isAscii = false;
    }
    this.checkLength(filled);
    this.closeBatch();
    return this.batches;
  }

  private endLine(lineEnd: number, terminator: number): void {
    const { data } = this;
    let start = this.lineStart;
    let end = lineEnd;
    const completesCrLf = this.followsCr && terminator === LF && start === end;
    this.checkLength(lineEnd);
    while (start < end && isSpace(data[start])) start++;
    while (start < end && isSpace(data[end - 1])) end--;
    if (this.isAscii) this.add(start, end);
    else this.addUnicode(start, end);
    if (!completesCrLf) this.line++;
    this.followsCr = terminator === CR;
    this.lineStart = lineEnd + 1;
    this.isAscii = true;
  }

  private add(start: number, end: number): void {
    if (start === end) return;
    this.spans[this.spanEnd++] = start;
    this.spans[this.spanEnd++] = this.options.isHex ? start + this.decodeHex(start, end) : end;
  }

  private decodeHex(start: number, end: number): number {
    const length = decodeHexAt(this.data, start, end);
    const problem = hexProblem(length, this.options.valueSize);
    if (!problem) return length as number;
    const hint = this.line === 1 && !length ? '. If it is a heading, use --header' : '';
    this.badRows.add(this.error('bad-value', problem + hint));
    return 0;
  }

  private addUnicode(start: number, end: number): void {
    const text = this.data.toString('utf8', start, end);
    if (text.includes('\ufffd') && !isUtf8(this.data.subarray(start, end))) {
      this.refuse('not-text', TEXT_PROBLEMS.invalid);
    }
    const clean = cleanText(text);
    this.controls.lookAt(clean, this.line);
    if (clean === text || (this.options.isHex && /[^ -~]/.test(clean))) {
      this.add(start, end);
    } else if (Buffer.byteLength(clean) <= end - start) {
      this.add(start, start + this.data.write(clean, start));
    } else {
      // A few characters are longer in NFC, and then the value does not fit where its line was.
      const data = Buffer.from(clean);
      this.closeBatch();
      this.batches.push({ data, spans: Uint32Array.of(0, data.length) });
    }
  }

  private closeBatch(): void {
    if (this.spanEnd === 0) return;
    this.batches.push({ data: this.data.subarray(0, this.filled), spans: this.spans.slice(0, this.spanEnd) });
    this.spanEnd = 0;
  }

  private checkLength(lineEnd: number): void {
    if (lineEnd - this.lineStart <= MAX_VALUE_BYTES) return;
    this.refuse('too-large', TEXT_PROBLEMS.tooLong);
  }

  private error(code: string, problem: string): MerkleError {
    return new MerkleError(code, `Line ${this.line} of ${this.name} ${problem}.`);
  }

  private refuse(code: string, problem: string): never {
    throw this.error(code, problem);
  }
}

export function readLines({ name, blocks }: Source, options: LineOptions): Batches {
  const badRows = new BadRows(name);
  const controls = new Controls(name, 'line');
  const cutter = new LineCutter(name, options, badRows, controls);
  async function* batches(): Batches {
    for await (const block of asUtf8(blocks, options.encoding)) yield* cutter.cut(block);
    yield* cutter.cut(Buffer.of(LF));
    if (badRows.isEmpty) controls.warn();
  }
  return badRows.watch(batches());
}
