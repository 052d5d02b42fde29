// Hex in the bytes of a text, read where it stands.
import type { Batch, Batches } from '@x/proofs/values';
import type { Reading } from '../options.js';

/** Digits alone, and fewer than this, are more likely a number. */
const LONG_HEX_DIGITS = 32;

/** Negative for any other byte. */
function digitOf(byte: number): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const letter = (byte | 0x20) - 0x61;
  return letter >= 0 && letter < 6 ? letter + 10 : -1;
}

function afterPrefix(data: Uint8Array, start: number, end: number): number {
  return end - start >= 2 && data[start] === 0x30 && (data[start + 1] | 0x20) === 0x78 ? start + 2 : start;
}

/** Writes the bytes at `start`, and gives how many there are. Nothing if this is not hex. */
export function decodeHexAt(data: Uint8Array, start: number, end: number): number | undefined {
  const first = afterPrefix(data, start, end);
  if ((end - first) % 2 !== 0) return undefined;
  for (let at = first, to = start; at < end; at += 2) {
    const byte = (digitOf(data[at]) << 4) | digitOf(data[at + 1]);
    if (byte < 0) return undefined;
    data[to++] = byte;
  }
  return (end - first) / 2;
}

/** What is wrong with a value in hex that gave this many bytes, if anything. */
export function hexProblem(length: number | undefined, valueSize: number | undefined): string | undefined {
  if (!length) return 'is not hex, with two digits for each byte';
  return valueSize === undefined || length === valueSize ? undefined : `has ${length} bytes, not ${valueSize}`;
}

/** `unsure` is hex that could as well be decimal numbers. */
function lookOf({ data, spans }: Batch): 'text' | 'unsure' | 'hex' {
  let look: 'unsure' | 'hex' = 'unsure';
  for (let span = 0; span < spans.length; span += 2) {
    const [start, end] = [spans[span], spans[span + 1]];
    const first = afterPrefix(data, start, end);
    if ((end - first) % 2 !== 0) return 'text';
    if (first > start || end - first >= LONG_HEX_DIGITS) look = 'hex';
    for (let at = first; at < end; at++) {
      const digit = digitOf(data[at]);
      if (digit < 0) return 'text';
      if (digit > 9) look = 'hex';
    }
  }
  return look;
}

/** Hashing the digits in place of their bytes is the commonest cause of a wrong root. */
export async function* warnIfAllHex(batches: Batches, { name, findings }: Reading): Batches {
  const looks = new Set<string>();
  for await (const batch of batches) {
    if (!looks.has('text')) looks.add(lookOf(batch));
    yield batch;
  }
  if (looks.has('text') || !looks.has('hex')) return;
  const remedy = 'Use `hex: true` for bytes, or `text: true` if that is meant';
  findings.warn('looks-like-hex', `every value of ${name} looks like hex, but is read as text. ${remedy}.`);
}
