// Other people's text must not move a terminal's cursor, hide itself or turn a line around.

/** Text of this length is cheap to copy and to escape. */
export const SLICE_LENGTH: number = 64 * 1024;

const CONTROLS = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/gu;
const UNIT_ESCAPES: string[] = [];

/** Cuts text into slices of about `length` units, never between the halves of a character. */
export function* slicesOf(text: string, length: number = SLICE_LENGTH): Iterable<string> {
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + length;
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    yield text.slice(start, end);
  }
}

function escapeCharacter(character: string): string {
  if (character.length > 1) return escapeCharacter(character[0]) + escapeCharacter(character[1]);
  const unit = character.charCodeAt(0);
  UNIT_ESCAPES[unit] ??= `\\u${unit.toString(16).padStart(4, '0')}`;
  return UNIT_ESCAPES[unit];
}

/** Escapes control and invisible characters. The escapes are JSON's, so a line of JSON keeps its meaning. */
export function escapeControls(text: string, controls: RegExp = CONTROLS): string {
  if (text.length <= SLICE_LENGTH) return text.replace(controls, escapeCharacter);
  // `replace` holds all its matches at once.
  return Array.from(slicesOf(text), (slice) => slice.replace(controls, escapeCharacter)).join('');
}

/** Puts the first `limit` units of a text in quotes, for a message. */
export function quote(text: string, limit: number = Infinity): string {
  return escapeControls(JSON.stringify(text.slice(0, limit))) + (text.length > limit ? '…' : '');
}

/** A count with its noun, such as "1 value" or "2 values". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
