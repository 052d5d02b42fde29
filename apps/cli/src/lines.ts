import { isUtf8 } from 'node:buffer';
import { MerkleError } from '@x/hash';
import { type Batch, MAX_VALUE_BYTES } from './batch.js';
import { BLOCK_BYTES, type Source } from './source.js';
import { asUtf8, cleanText } from './unicode.js';

const LF = 0x0a;
const CR = 0x0d;
// UTF-16 grows by up to a half on its way to UTF-8.
const MAX_BLOCK_BYTES = 2 * BLOCK_BYTES;

const isSpace = (byte: number): boolean => byte === 0x20 || (byte >= 0x09 && byte <= CR);

/** Cuts UTF-8 into values inside one window. A line of ASCII costs two numbers, and no string or object. */
class LineCutter {
  private readonly data = Buffer.allocUnsafeSlow(MAX_VALUE_BYTES + MAX_BLOCK_BYTES);
  // Read as signed, one comparison finds line ends, NUL and all that is not ASCII.
  private readonly signed = new Int8Array(this.data.buffer);
  private readonly spans = new Uint32Array(MAX_BLOCK_BYTES + 2);
  private spanEnd = 0;
  private filled = 0;
  private lineStart = 0;
  private line = 1;
  private isAscii = true;
  private followsCr = false;
  private batches: Batch[] = [];

  constructor(private readonly name: string) {}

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
      if (byte > CR) continue;
      if (byte === LF || byte === CR) this.endLine(at, byte);
      else if (byte < 0) this.isAscii = false;
      else if (byte === 0)
        this.refuse('not-text', 'has a NUL byte: save it as UTF-8, or use --chunk for a binary file');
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
    this.spans[this.spanEnd++] = end;
  }

  private addUnicode(start: number, end: number): void {
    const text = this.data.toString('utf8', start, end);
    if (text.includes('\ufffd') && !isUtf8(this.data.subarray(start, end))) {
      this.refuse('not-text', 'is not valid UTF-8 or UTF-16: save it as UTF-8, or use --chunk for a binary file');
    }
    const clean = cleanText(text);
    if (clean === text) {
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
    this.refuse('too-large', `is longer than ${MAX_VALUE_BYTES / 2 ** 20} MiB: use --chunk for a file without lines`);
  }

  private refuse(code: string, problem: string): never {
    throw new MerkleError(code, `Line ${this.line} of ${this.name} ${problem}.`);
  }
}

export async function* readLines(source: Source): AsyncIterable<Batch> {
  const cutter = new LineCutter(source.name);
  for await (const block of asUtf8(source.blocks)) yield* cutter.cut(block);
  yield* cutter.cut(Buffer.of(LF));
}
