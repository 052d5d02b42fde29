// Finds the list inside a JSON document.
import { MerkleError } from '@x/hash';
import { quote } from '../../io/terminal.js';
import { looksLikeData } from '../headings.js';
import { hasMembers, type Member, membersOf } from './members.js';

const MAX_DEPTH = 8;
const MAX_NAMES_SHOWN = 5;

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

/** The flags that would reach a list among the members of `path`. */
export function flagsFor(members: Member[], path?: string): string {
  const asWord = (text: string): string => (/^[\w.-]{1,80}$/.test(text) ? text : quote(text, 80));
  return listsIn(members)
    .map((list) => `--at ${asWord(path ? `${path}.${list}` : list)}`)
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
      const flags = found.length === 0 && flagsFor(members, path.slice(0, -left.length - 1));
      const problem = `${found.length === 0 ? 'nothing' : 'more than one value'} at ${quote(path, 80)}`;
      throw new MerkleError('bad-file', `${name} has ${problem}: ${flags ? `try ${flags}` : 'check --at'}.`);
    }
    text = found[0].text;
    if (whole.length > 0) return text;
    left = left.slice(found[0].key.length + 1);
  }
}
