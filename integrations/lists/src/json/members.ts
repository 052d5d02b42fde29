// Finds the list inside a JSON document, and its members in the order of the text. `JSON.parse` would move keys that are
// numbers to the front, and keep only the last of two that are the same.
import { type JsonMember, jsonMembers } from '@x/codec/files';
import { MerkleError } from '@x/hash';
import { quote } from '@x/hash/text';
import { looksLikeData } from '../headings.js';
import { asUtf8 } from '../source/encodings.js';
import type { Source } from '../source/source.js';
import { refuseLine } from '../source/text.js';

const MAX_DEPTH = 8;
const MAX_NAMES_SHOWN = 5;
const BACKSLASH = '\\';

export interface Member {
  /** In an array, the index. */
  key: string;
  /** The JSON of its value. */
  text: string;
}

/** `text` must be valid JSON that begins with a bracket or a brace. */
export function membersOf(text: string): Member[] {
  const members: Member[] = [];
  let key: string | undefined;
  let start = 1;
  for (let at = 1, depth = 0; depth >= 0; at++) {
    const character = text[at];
    if (character === '"') {
      for (at++; text[at] !== '"'; at++) if (text[at] === BACKSLASH) at++;
    } else if (character === '[' || character === '{') {
      depth++;
    } else if (character === ']' || character === '}') {
      depth--;
    } else if (character === ':' && depth === 0) {
      key = JSON.parse(text.slice(start, at));
      start = at + 1;
    }
    if (depth < 0 || (character === ',' && depth === 0)) {
      const value = text.slice(start, at).trim();
      if (value) members.push({ key: key ?? `${members.length}`, text: value });
      start = at + 1;
    }
  }
  return members;
}

const hasMembers = (text: string): boolean => text[0] === '[' || text[0] === '{';

/** Whether these are the fields of a record that has a list in it, and not the rows of a map. */
export function wrapsList(members: Member[]): boolean {
  const inner = members.filter(({ text }) => hasMembers(text));
  if (inner.length === 0 || members.some(({ key }) => looksLikeData(key))) return false;
  return members.length === 1 || members.some(({ text }) => text[0] !== '{');
}

/** The paths of the lists among these members, the longest first. */
function listsIn(members: Member[], depth: number = 0): string[] {
  const inner = members
    .filter(({ text }) => hasMembers(text))
    .sort((one, other) => other.text.length - one.text.length);
  return inner.slice(0, MAX_NAMES_SHOWN).map(({ key, text }) => {
    const below = text[0] === '{' && depth < MAX_DEPTH ? membersOf(text) : [];
    return wrapsList(below) ? `${key}.${listsIn(below, depth + 1)[0]}` : key;
  });
}

/** The options that would reach a list among the members of `path`. */
export function optionsFor(members: Member[], path?: string): string {
  const optionFor = (at: string): string => (/^[\w.-]{1,80}$/.test(at) ? `\`at: '${at}'\`` : `\`at\` ${quote(at, 80)}`);
  return listsIn(members)
    .map((list) => optionFor(path ? `${path}.${list}` : list))
    .join(' or ');
}

/** The JSON at a path of names and indices, with points between them. A name may itself hold a point. */
export function textAt(document: string, path: string, name: string): string {
  let text = document;
  for (let left = path; ; ) {
    const members = hasMembers(text) ? membersOf(text) : [];
    const whole = members.filter(({ key }) => key === left);
    const found = whole.length > 0 ? whole : members.filter(({ key }) => left.startsWith(`${key}.`));
    if (found.length !== 1) {
      const options = found.length === 0 && optionsFor(members, path.slice(0, -left.length - 1));
      const problem = `${found.length === 0 ? 'nothing' : 'more than one value'} at ${quote(path, 80)}`;
      throw new MerkleError('bad-file', `${name} has ${problem}: ${options ? `try ${options}` : 'check `at`'}.`);
    }
    text = found[0].text;
    if (whole.length > 0) return text;
    left = left.slice(found[0].key.length + 1);
  }
}

/** The members of a file of any length, from its start. `opens` names the fields whose own members are wanted. */
export function membersIn(
  { name, blocks, reread }: Source,
  opens: string[],
  encoding?: string,
): AsyncIterable<JsonMember[]> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  function decode(block: Uint8Array): string {
    try {
      return decoder.decode(block, { stream: true });
    } catch {
      return refuseLine('invalid', name);
    }
  }
  async function* texts(): AsyncIterable<string> {
    for await (const block of asUtf8(reread?.() ?? blocks, encoding)) yield decode(block);
  }
  return jsonMembers(texts(), name, opens);
}
