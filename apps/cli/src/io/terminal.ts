import { SLICE_LENGTH, slicesOf } from './slices.js';

// Other people's text must not move a terminal's cursor, hide itself or turn a line around.
const CONTROLS = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/gu;

const UNIT_ESCAPES: string[] = [];

function escapeCharacter(character: string): string {
  if (character.length > 1) return escapeCharacter(character[0]) + escapeCharacter(character[1]);
  const unit = character.charCodeAt(0);
  UNIT_ESCAPES[unit] ??= `\\u${unit.toString(16).padStart(4, '0')}`;
  return UNIT_ESCAPES[unit];
}

/** The escapes are JSON's, so a line of JSON keeps its meaning. */
export function escapeControls(text: string, controls: RegExp = CONTROLS): string {
  if (text.length <= SLICE_LENGTH) return text.replace(controls, escapeCharacter);
  // `replace` holds all its matches at once.
  return Array.from(slicesOf(text), (slice) => slice.replace(controls, escapeCharacter)).join('');
}

export function quote(text: string, limit: number = Infinity): string {
  return escapeControls(JSON.stringify(text.slice(0, limit))) + (text.length > limit ? '…' : '');
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Writes one line to standard error. */
export function complain(message: string): void {
  process.stderr.write(`merkle: ${escapeControls(message.trim().replaceAll('\n', ' '))}\n`);
}

export type Facts = Record<string, string | number | bigint>;

/** Names and values, in two columns. */
export function factLines(facts: Facts): string[] {
  const width = Math.max(...Object.keys(facts).map((name) => name.length));
  return Object.entries(facts).map(([name, value]) => escapeControls(`${name.padEnd(width)}  ${value}`));
}
