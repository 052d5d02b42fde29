// Arguments may be other people's text or file names. None of them may turn a check into something else that ends with 0.
import { lstatSync } from 'node:fs';
import type { Command } from 'commander';
import { fitHelp } from './help.js';
import { collect } from './options.js';

const HELP_FLAGS = ['-h', '--help'];
const VERSION_FLAGS = ['-V', '--version'];

/** The command that the first words name, and the words after them. */
export function commandOf(parent: Command, words: string[]): { command: Command; rest: string[] } {
  const child = parent.commands.find((command) => command.name() === words[0]);
  return child ? commandOf(child, words.slice(1)) : { command: parent, rest: words };
}

export function asksOnlyForVersion(args: string[]): boolean {
  return args.length === 1 && VERSION_FLAGS.includes(args[0]);
}

/** Readies the help of all commands, and gives the one whose help is all that the line asks for. */
export function helpTopic(program: Command, args: string[]): Command | undefined {
  fitHelp(program);
  const { command, rest } = commandOf(program, args);
  // To a command that has no subcommands, `help` is the name of a file.
  if (command.commands.length === 0) return rest.length === 1 && HELP_FLAGS.includes(rest[0]) ? command : undefined;
  const helpWords = ['help', ...HELP_FLAGS];
  if (!helpWords.includes(rest[0])) return undefined;
  const topic = commandOf(command, rest.slice(1));
  return topic.rest.every((word) => helpWords.includes(word)) ? topic.command : undefined;
}

function exists(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}

/** The words in the place of a flag, up to and with `--`. */
function flagsIn({ options }: Command, words: string[]): string[] {
  const flags: string[] = [];
  for (let at = 0; at < words.length && flags.at(-1) !== '--'; at++) {
    const word = words[at];
    if (/^-./s.test(word)) flags.push(word);
    if (options.some(({ required, long, short }) => required && (word === long || word === short))) at++;
  }
  return flags;
}

/** In `verify --head head.json *`, a file named `--head=other.json` would choose what is trusted. */
export async function refuseFilesAsFlags(command: Command, words: string[]): Promise<void> {
  const flags = flagsIn(command, words);
  // The caller has said where the files begin.
  if (flags.includes('--') && !exists('--')) return;
  const file = flags.find(exists);
  if (file === undefined) return;
  const { quote } = await import('@x/hash/text');
  const remedy = 'give the flags first, then --, then the file to check; or rename the file';
  throw new Error(`${quote(file, 100)} is a file here, but would be read as a flag: ${remedy}.`);
}

/** Commander keeps the last value of a flag, and the verdict would seem to cover the first as well. */
export function refuseSecondValues(command: Command): void {
  const given = new Map<string, unknown>();
  for (const option of command.options.filter(({ parseArg, variadic }) => parseArg !== collect && !variadic)) {
    // A flag and its `--no-` form share a name.
    const name = option.attributeName();
    command.on(`option:${option.name()}`, (value: unknown = !option.negate): void => {
      if (given.has(name) && given.get(name) !== value) {
        throw new Error(`${option.long} is given twice, with different values: give it once.`);
      }
      given.set(name, value);
    });
  }
}
