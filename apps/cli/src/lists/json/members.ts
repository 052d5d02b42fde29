// The members of an object or array, in the order of the text. `JSON.parse` would move keys that are numbers to the
// front, and keep only the last of two that are the same.

export interface Member {
  /** In an array, the index. */
  key: string;
  /** The JSON of its value. */
  text: string;
}

const BACKSLASH = '\\';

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

export const hasMembers = (text: string): boolean => text[0] === '[' || text[0] === '{';
