// The one reader and writer of the toolkit's JSON files.
import { MerkleError } from '@x/hash';
import { endOfString, isBytes, parseExactJson } from '@x/hash/internal';
import { decodeText, escapeControls, quote, SLICE_LENGTH, slicesOf } from '@x/hash/text';
import { Field, type FileFormat } from './field.js';

// Parsing takes far more memory for `[[[[` or `{},{},` than the text does, so these are counted first.
const MAX_JSON_PARTS = 4_000_000;
// V8 hashes a longer name by its length alone, so that each is compared with all before it.
const MAX_NAME_LENGTH = 16_383;
const MAX_LONG_NAMES = 100;
/** Half of a character, which no text that is written holds. */
const STAND_IN = '\ud800';

/** Throws `too-large` for JSON that would take too long or too much memory to parse. Returns the number of its fields. */
export function checkJsonSize(text: string, name: string, remedy: string): number {
  let [parts, fields, longNames, stringLength] = [0, 0, 0, 0];
  for (let at = 0; at < text.length && parts <= MAX_JSON_PARTS; at++) {
    const unit = text.charCodeAt(at);
    if (unit === 0x22) {
      const start = at;
      at = endOfString(text, start);
      stringLength = at - start - 1;
    } else if (unit === 0x2c || unit === 0x5b || unit === 0x7b) {
      parts++;
    } else if (unit === 0x3a && ++fields && stringLength > MAX_NAME_LENGTH && ++longNames > MAX_LONG_NAMES) {
      const limit = `${MAX_LONG_NAMES} field names of over ${MAX_NAME_LENGTH} bytes`;
      throw new MerkleError('too-large', `${name} is past the limit of ${limit}: shorten them.`, {
        details: { file: name, limit: MAX_LONG_NAMES },
      });
    }
  }
  if (parts <= MAX_JSON_PARTS) return fields;
  throw new MerkleError('too-large', `${name} is past the limit of ${MAX_JSON_PARTS} items: ${remedy}.`, {
    details: { file: name, limit: MAX_JSON_PARTS },
  });
}

function countFields(parsed: unknown): number {
  let count = 0;
  for (const pending = [Object(parsed)]; pending.length > 0; ) {
    const value = pending.pop();
    const items = Array.isArray(value) ? value : value instanceof String ? [] : Object.values(value);
    if (items !== value) count += items.length;
    for (const item of items) if (typeof item === 'object' && item !== null) pending.push(item);
  }
  return count;
}

/** The first name that one object has twice. The text must be valid JSON with such a name. */
function repeatedName(text: string): string {
  const open: Set<string>[] = [];
  for (let at = 0, start = 0; ; at++) {
    if (text[at] === '"') [start, at] = [at, endOfString(text, at)];
    else if (text[at] === '{') open.push(new Set());
    else if (text[at] === '}') open.pop();
    else if (text[at] === ':') {
      const [name, names] = [JSON.parse(text.slice(start, at)), open[open.length - 1]];
      if (names.has(name)) return name;
      names.add(name);
    }
  }
}

/** How messages speak of a file. */
export interface FileWords {
  /** Such as its path, or "the proof". */
  name: string;
  /** What makes such a file, for the message when this is something else. */
  maker: string;
  /** Ends the message for a file that is past a limit. */
  remedy?: string;
}

/** The trimmed text of a file in UTF-8 or UTF-16. */
export function fileText(content: Uint8Array | string, name: string): string {
  const text = isBytes(content) ? decodeText(content) : content;
  if (text !== undefined) return text.trim();
  throw new MerkleError('bad-file', `${name} is not valid UTF-8 or UTF-16: save it as UTF-8.`, {
    details: { file: name },
  });
}

/**
 * Reads a JSON file from its bytes or its text. Anything else is taken as already parsed. A field that is given twice
 * throws, since parsers disagree on which one counts. With `keepsDigits`, numbers stay text, so that none is rounded.
 */
export function parseJson(content: unknown, words: FileWords, { keepsDigits = false } = {}): Field {
  const { name, maker, remedy = 'if it is a proof, prove fewer values at once' } = words;
  if (typeof content !== 'string' && !isBytes(content)) return new Field(content, name);
  const text = fileText(content, name);
  const fields = checkJsonSize(text, name, remedy);
  let parsed: unknown;
  try {
    parsed = keepsDigits ? parseExactJson(text) : JSON.parse(text);
  } catch (error) {
    const cause = text ? (error as Error).message : 'it is empty';
    throw new MerkleError('bad-file', `${name} is not JSON (${cause}): make it with ${maker}.`, {
      details: { file: name },
    });
  }
  if (countFields(parsed) === fields) return new Field(parsed, name);
  const field = repeatedName(text);
  const problem = `has the field ${quote(field, 60)} twice, and tools disagree on which one counts`;
  throw new MerkleError('bad-file', `${name} ${problem}: get the file again.`, { details: { field } });
}

/** JSON that is safe for a terminal. Escapes make a text up to six times as long, so a long one comes in slices. */
export function* jsonPieces(value: unknown, indent?: number): Iterable<string> {
  const longTexts: string[] = [];
  function setAside(_key: string, item: unknown): unknown {
    if (typeof item !== 'string' || item.length <= SLICE_LENGTH) return item;
    longTexts.push(item);
    return STAND_IN;
  }
  const frame = JSON.stringify(value, setAside, indent);
  for (const [at, part] of (longTexts.length > 0 ? frame.split(JSON.stringify(STAND_IN)) : [frame]).entries()) {
    yield indent ? part.replace(/[^\n]+/g, (line) => escapeControls(line)) : escapeControls(part);
    if (at === longTexts.length) return;
    yield '"';
    for (const slice of slicesOf(longTexts[at])) yield quote(slice).slice(1, -1);
    yield '"';
  }
}

/** The text of one of the toolkit's files, indented and with a final newline. */
export function* jsonFilePieces(file: FileFormat): Iterable<string> {
  yield* jsonPieces(file, 2);
  yield '\n';
}
