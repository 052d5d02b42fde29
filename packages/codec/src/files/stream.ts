// Reads a JSON file of any length, one member at a time.
import { MerkleError } from '@x/hash';
import { endOfString } from '@x/hash/internal';
import { quote } from '@x/hash/text';

const MAX_MEMBER_LENGTH = 128 * 2 ** 20;
const MAX_FIELDS = 1000;

/** A field or an item of the file's own object or array, or of one that is opened inside it. */
export interface JsonMember {
  /** The opened field that holds it. */
  parent?: string;
  /** In an array, the index. */
  key: string | number;
  /** The JSON of its value. Its brackets are balanced, and the rest is for the caller to check. */
  text: string;
}

interface Container {
  parent?: string;
  close: string;
  count: number;
}

function afterSpace(text: string, start: number): number {
  let at = start;
  while (at < text.length && ' \n\r\t\ufeff'.includes(text[at])) at++;
  return at;
}

/** The place of the comma or bracket after the value at `start`, or the end of the text. */
function endOfValue(text: string, start: number): number {
  let at = start;
  for (let depth = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit === 0x22) at = endOfString(text, at);
    else if (unit === 0x5b || unit === 0x7b) depth++;
    else if (unit === 0x5d || unit === 0x7d ? depth-- === 0 : unit === 0x2c && depth === 0) break;
  }
  return at;
}

/**
 * The members of a file in runs. A field of its object that is named in `opens`, and is an object or an array, is first
 * given as an empty one, and then come its own members. A member may have 128 MiB, and the file any length.
 */
export async function* jsonMembers(
  texts: AsyncIterable<string>,
  name: string,
  opens: readonly string[],
): AsyncIterable<JsonMember[]> {
  const open: Container[] = [];
  const fields = new Set<string>();
  let [text, wanted, hasBegun] = ['', 0, false];
  function refuse(problem: string, code = 'bad-file'): never {
    throw new MerkleError(code, `${name} ${problem}: get the file again.`);
  }
  function keyOf(json: string): string {
    try {
      return json[0] === '"' ? JSON.parse(json) : JSON.parse('');
    } catch {
      return refuse(`is not JSON (${quote(json, 40)} is no field's name)`);
    }
  }

  /** Reads one member or bracket, and returns the place after it, or nothing if that needs more text. */
  function step(start: number, members: JsonMember[]): number | undefined {
    let at = afterSpace(text, start);
    if (at === text.length) return undefined;
    const inside = open.at(-1);
    if (!inside) {
      if (hasBegun || !'[{'.includes(text[at])) refuse('is not one JSON object or array');
      hasBegun = true;
      return open.push({ close: text[at] === '[' ? ']' : '}', count: 0 }) && at + 1;
    }
    if (text[at] === inside.close) return open.pop() && at + 1;
    if (inside.count > 0 && text[at++] !== ',') refuse('is not JSON (a comma or a bracket is missing)');
    at = afterSpace(text, at);
    if (text[at] === inside.close) refuse('is not JSON (a comma has nothing after it)');
    let key: string | number = inside.count;
    if (inside.close === '}') {
      const end = text[at] === '"' ? endOfString(text, at) + 1 : at + 1;
      const colon = afterSpace(text, end);
      if (colon >= text.length) return undefined;
      key = keyOf(text.slice(at, text[colon] === ':' ? end : at + 1));
      at = afterSpace(text, colon + 1);
    }
    const isField = open.length === 1 && typeof key === 'string';
    const isOpened = isField && opens.includes(`${key}`) && (text[at] === '[' || text[at] === '{');
    const end = isOpened ? at + 1 : endOfValue(text, at);
    if (end >= text.length) return undefined;
    // The keys of a long map are the caller's to check, since it knows which spellings are the same.
    if (isField && (fields.size < MAX_FIELDS || opens.includes(`${key}`))) {
      if (fields.has(`${key}`))
        refuse(`has the field ${quote(`${key}`, 60)} twice, and tools disagree on which one counts`);
      fields.add(`${key}`);
    }
    inside.count++;
    const close = text[at] === '[' ? ']' : '}';
    members.push({ parent: inside.parent, key, text: text.slice(at, end) + (isOpened ? close : '') });
    if (isOpened) open.push({ parent: `${key}`, close, count: 0 });
    return end;
  }

  function run(): JsonMember[] {
    const members: JsonMember[] = [];
    let at = 0;
    for (let next = step(at, members); next !== undefined; next = step(at, members)) at = next;
    text = text.slice(afterSpace(text, at));
    if (text.length > MAX_MEMBER_LENGTH) refuse('has an item that is past the limit of 128 MiB', 'too-large');
    // A long member is searched again only once the text has doubled.
    wanted = Math.min(2 * text.length, MAX_MEMBER_LENGTH);
    return members;
  }

  for await (const piece of texts) {
    text += piece;
    if (text.length > wanted) yield run();
  }
  yield run();
  if (!hasBegun || open.length > 0) refuse('ends in the middle of its JSON');
}
