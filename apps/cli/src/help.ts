// Keeps every command's help within 80 columns, cut between words.
import type { Command } from 'commander';

const HELP_WIDTH = 80;
/** Beside a long flag, Commander would rather not wrap at all than wrap this narrowly. */
const LEAST_DESCRIPTION_WIDTH = 20;
const EXAMPLE = /^ +merkle /;
/** A flag with its value, or else a word. What is in quotes stays whole. */
const SHELL_PIECE = /(?:-[\w-]+ (?![-|<>]))?(?:"[^"]*"|'[^']*'|\S)+/g;

/** `ending` closes each line but the last. */
function fill(pieces: string[], indent: string, hanging: string, ending: string): string {
  const lines = [indent + pieces[0]];
  for (const piece of pieces.slice(1)) {
    const line = lines[lines.length - 1];
    if (line.length + 1 + piece.length + ending.length <= HELP_WIDTH) lines[lines.length - 1] += ` ${piece}`;
    else lines.push(hanging + piece);
  }
  return lines.join(`${ending}\n`);
}

function wrapLine(line: string): string {
  if (line.length <= HELP_WIDTH) return line;
  const indent = line.slice(0, line.search(/\S/));
  // An example must still run when it is pasted.
  if (EXAMPLE.test(line)) return fill(line.match(SHELL_PIECE) as string[], indent, `${indent}  `, ' \\');
  // A name and a gap begin a row of two columns, whose text stays in the second.
  const [lead] = /^ +\S+(?: \S+){0,2} {2,}/.exec(line) ?? [indent];
  return fill(line.slice(lead.length).split(/ +/), lead, ' '.repeat(lead.length), '');
}

const wrap = (text: string): string => text.split('\n').map(wrapLine).join('\n');

/** Commander wraps only descriptions, and to the terminal's width, however wide that is. */
export function fitHelp(command: Command): void {
  const { writeOut, writeErr, getOutHelpWidth, getErrHelpWidth } = command.configureOutput();
  const atMost = (width?: number): number => Math.min(width || HELP_WIDTH, HELP_WIDTH);
  for (const child of command.commands) fitHelp(child);
  command.configureHelp({ ...command.configureHelp(), minWidthToWrap: LEAST_DESCRIPTION_WIDTH }).configureOutput({
    writeOut: (text: string): void => writeOut?.(wrap(text)),
    writeErr: (text: string): void => writeErr?.(wrap(text)),
    getOutHelpWidth: (): number => atMost(getOutHelpWidth?.()),
    getErrHelpWidth: (): number => atMost(getErrHelpWidth?.()),
  });
}
