/** Text of this length is cheap to copy and to escape. */
export const SLICE_LENGTH = 64 * 1024;

/** Cuts text into slices of about `length` units, never between the halves of a character. */
export function* slicesOf(text: string, length: number = SLICE_LENGTH): Iterable<string> {
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + length;
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    yield text.slice(start, end);
  }
}

/** Joins short pieces, since each write has a cost of its own. */
export function* gathered(pieces: Iterable<string>): Iterable<string> {
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length < SLICE_LENGTH) continue;
    yield text;
    text = '';
  }
  if (text) yield text;
}
