// The arguments that several commands share.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_HASH, DEFAULT_SCHEME, SCHEMES } from './proofs/schemes.js';
import type { Status } from './status.js';

export type Implementation = () => Promise<Status>;

/** By a command's name, what adds its arguments and help. */
export type Declarations = Record<string, (command: Command) => Implementation>;

export function wholeNumber(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a whole number below 2^53, in digits.');
}

export function uint64(text: string): bigint {
  if (/^\d+$/.test(text) && BigInt(text) < 2n ** 64n) return BigInt(text);
  throw new InvalidArgumentError('Give a whole number below 2^64, in digits.');
}

/** What sign and verify-signature must agree on. */
export function messageOptions(command: Command): Command {
  return command
    .option('--round <n>', 'mss: the round', uint64)
    .addOption(new Option('--message <text>', 'the message, as UTF-8').conflicts(['messageHex', 'messageFile']))
    .addOption(new Option('--message-hex <hex>', 'the message, in hex').conflicts('messageFile'))
    .option('--message-file <file>', "the message: a file's exact bytes, or - for standard input")
    .addOption(
      new Option('--hash-trytes <trytes>', 'iota: the 81 trytes that are signed, in place of a message').conflicts([
        'message',
        'messageHex',
        'messageFile',
      ]),
    );
}

const INPUT_FORMATS = ['lines', 'csv', 'tsv', 'json', 'jsonl'] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function delimiter(text: string): string {
  const named = new Map(Object.entries({ tab: '\t', '\\t': '\t', comma: ',', semicolon: ';' })).get(text) ?? text;
  if (/^[^"\r\n]$/u.test(named)) return named;
  throw new InvalidArgumentError('Give one character, or the word tab.');
}

export function listOptions(command: Command): Command {
  const textFlags = ['hex', 'text', 'format', 'encoding', 'column', 'delimiter', 'header', 'skip'];
  return command
    .argument('<input>', 'lines of text, a table, JSON or a directory; - is standard input')
    .optionsGroup('Reading the list:')
    .addOption(
      new Option('--format <name>', 'the kind of file (default: by its extension, or lines)').choices(INPUT_FORMATS),
    )
    .option('--encoding <name>', 'for text that is not UTF-8 and has no byte-order mark, such as windows-1252')
    .addOption(new Option('--hex', 'values are bytes in hex, with or without 0x').conflicts('text'))
    .option('--text', 'values are text, even if they look like hex')
    .option('--column <name>', 'a column or JSON field, by name or by number from 1 (repeatable)', collect)
    .option('--delimiter <char>', "a table's delimiter, where it cannot be told", delimiter)
    .option('--header', "a table's first row names its columns")
    .option('--no-header', "a table's first row is a value")
    .option('--skip <lines>', 'leave out so many lines above a table', wholeNumber)
    .addOption(new Option('--raw', "take each line's exact bytes").conflicts([...textFlags, 'chunk']))
    .addOption(
      new Option('--chunk <bytes>', 'cut any file into values of this size')
        .argParser(wholeNumber)
        .conflicts(textFlags),
    )
    .optionsGroup('Options:');
}

export function unsortedOption(): Option {
  return new Option('--unsorted', 'openzeppelin: keep the leaves in the order of the rows');
}

export function hashOption(): Option {
  return new Option('--hash <name>', `a hash, such as blake2s256 or keccak256 (default: ${DEFAULT_HASH})`);
}

export function saltOption(): Option {
  return new Option('--salt-file <file>', 'frontier: blind each leaf with the secret bytes of this file');
}

export function schemeOptions(command: Command): Command {
  return command
    .option('--scheme <name>', `${Object.keys(SCHEMES).join(', ')} (default: ${DEFAULT_SCHEME})`)
    .addOption(hashOption())
    .option('--value-size <bytes>', 'the size of every value, for guildOfWeavers (default: 32)', wholeNumber)
    .option('--types <list>', "openzeppelin: the columns' Solidity types, such as address,uint256");
}

export function outOption(what: string): Option {
  return new Option('-o, --out <file>', `write ${what} there, whole or not at all`);
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  merkle ${line}`).join('\n')}`;
}
