// A value on each line, by the rule for text.
import { countOf, valueAt } from '@x/hash/internal';
import { quote } from '@x/hash/text';
import { type Batch, type Batches, batchOf, cleanText, MAX_VALUE_BYTES, textOf } from '@x/proofs/values';
import { hasUsualWord, isUsualHeading, looksLikeData } from '../headings.js';
import type { Reading } from '../options.js';
import { asUtf8, utf8Of } from '../source/encodings.js';
import { BLOCK_BYTES, type Decoder, type Source } from '../source/source.js';
import { checkedText, refuseLine, runsOf } from '../source/text.js';
import { decodeHexAt, hexProblem } from './hex.js';

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
/** The first byte of the control characters that are not in ASCII. */
const C1_START = 0xc2;

interface LineOptions extends Reading {
  isHex: boolean;
  /** For hex: the size that every value must have. */
  valueSize?: number;
}

const isSpace = (byte: number): boolean => byte === 0x20 || (byte >= TAB && byte <= CR);

const portableDecoder: Decoder = (bytes) => (start, end) => textOf(bytes.subarray(start, end));

/** Cuts runs of lines into values where they stand. A line of ASCII costs two numbers, and no string or object. */
class LineCutter {
  line = 1;
  private data: Uint8Array = new Uint8Array(0);
  private readonly encoder = new TextEncoder();
  private readonly spans = new Uint32Array(BLOCK_BYTES + 2);
  private spanEnd = 0;
  /** The last line whose bytes could be those of a control character. */
  private controlLine = 0;
  private batches: Batch[] = [];

  constructor(
    private readonly options: LineOptions,
    private readonly decoderOf: Decoder,
  ) {}

  cut(data: Uint8Array): Batch[] {
    this.data = data;
    const decode = this.decoderOf(data);
    // Read as signed, all that is not ASCII is below the space, with the control characters.
    const signed = new Int8Array(data.buffer, data.byteOffset, data.length);
    let isPlain = true;
    for (let start = 0, at = 0; at <= data.length; at++) {
      const byte = at < data.length ? signed[at] : LF;
      if (byte >= 0x20 && byte !== 0x7f) continue;
      if (byte === LF || byte === CR) {
        this.endLine(start, at, isPlain ? undefined : decode);
        if (at < data.length) this.line++;
        if (byte === CR && data[at + 1] === LF) at++;
        start = at + 1;
        isPlain = true;
      } else if (byte === 0) {
        refuseLine('nul', this.options.name, this.line);
      } else if (byte !== TAB) {
        isPlain = false;
        if (byte > 0 || data[at] === C1_START) this.controlLine = this.line;
      }
    }
    this.closeBatch();
    return this.batches.splice(0);
  }

  private endLine(lineStart: number, lineEnd: number, decode?: ReturnType<Decoder>): void {
    const { data } = this;
    let start = lineStart;
    let end = lineEnd;
    if (end - start > MAX_VALUE_BYTES) refuseLine('tooLong', this.options.name, this.line);
    while (start < end && isSpace(data[start])) start++;
    while (start < end && isSpace(data[end - 1])) end--;
    if (decode) this.addUnicode(start, end, decode(start, end));
    else this.add(start, end);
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
    const hint = this.line === 1 && !length ? '. If it is a heading, use `header: true`' : '';
    const { name, findings } = this.options;
    findings.addBadRow('bad-value', `Line ${this.line} of ${name} ${problem}${hint}.`, this.line);
    return 0;
  }

  private addUnicode(start: number, end: number, text: string): void {
    const { name, findings, isHex } = this.options;
    if (text.includes('\ufffd')) checkedText(this.data.subarray(start, end), this.line, name);
    const clean = cleanText(text);
    if (this.controlLine === this.line) findings.lookForControls(clean, 'line', this.line);
    if (clean === text || (isHex && /[^ -~]/.test(clean))) {
      this.add(start, end);
      return;
    }
    const { read, written } = this.encoder.encodeInto(clean, this.data.subarray(start, end));
    if (read === clean.length) {
      this.add(start, start + written);
    } else {
      // A few characters are longer in NFC, and then the value does not fit where its line was.
      this.closeBatch();
      this.batches.push(batchOf([utf8Of(clean)]));
    }
  }

  private closeBatch(): void {
    this.batches.push({ data: this.data, spans: this.spans.slice(0, this.spanEnd) });
    this.spanEnd = 0;
  }
}

export async function* readLines({ name, blocks, decoderOf = portableDecoder }: Source, options: LineOptions): Batches {
  const cutter = new LineCutter(options, decoderOf);
  const runs = runsOf(asUtf8(blocks, options.encoding), () => refuseLine('tooLong', name, cutter.line));
  for await (const run of runs) yield* cutter.cut(run);
}

const SAMPLE_LINES = 20;
const SAMPLE_BYTES = 200;
/** How a JSON array or JSON Lines begin. */
const JSON_START = /^(\[\s*($|["[{])|\{\s*("|$))/;
/** Workbooks that are stored as text. */
const WORKBOOK_XML = /urn:schemas-microsoft-com:office:(spreadsheet|excel)|progid="Excel\.Sheet"|<office:document\b/;

function looksLikeHeading([first, ...rest]: string[]): boolean {
  if (rest.length === 0 || looksLikeData(first)) return false;
  if (isUsualHeading(first)) return !rest.some(isUsualHeading);
  return rest.every(looksLikeData) && (rest.length > 1 || hasUsualWord(first));
}

/** Warns where a file that is read as plain lines begins like something else. */
export async function* warnOfFirstLines(batches: Batches, { name, findings }: Reading): Batches {
  const lines: string[] = [];
  for await (const batch of batches) {
    for (let at = 0; at < countOf(batch) && lines.length < SAMPLE_LINES; at++) {
      lines.push(textOf(valueAt(batch, at).subarray(0, SAMPLE_BYTES)));
    }
    yield batch;
  }
  if (lines.length === 0) return;
  if (JSON_START.test(lines[0])) {
    const remedy = "Use `format: 'json'`, jsonl or lines";
    findings.warn('looks-like-json', `${name} looks like JSON, but is read as lines. ${remedy}.`);
  } else if (lines[0].startsWith('<') && lines.some((line) => WORKBOOK_XML.test(line))) {
    const remedy = "Save it as .xlsx, or use `format: 'lines'`";
    findings.warn('looks-like-workbook', `${name} is a workbook in XML, but is read as lines. ${remedy}.`);
  } else if (looksLikeHeading(lines)) {
    const doubt = `the first line of ${name}, ${quote(lines[0], 60)}, looks like a heading, but is read as a value`;
    const remedy = "Use `header: true` to leave it out, or `format: 'lines'` if it is meant";
    findings.warn('looks-like-heading', `${doubt}. ${remedy}.`);
  }
}
