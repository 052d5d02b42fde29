import { escapeControls } from '@x/hash/text';

export { counted, escapeControls, quote } from '@x/hash/text';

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
