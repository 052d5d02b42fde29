// The arguments that several commands share.
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Status } from './status.js';

export type Implementation = () => Promise<Status>;

/** By a command's name, what adds its arguments and help. */
export type Declarations = Record<string, (command: Command) => Implementation>;

export const DEMO_TOPICS = ['airdrop', 'release', 'log', 'sets', 'algorand', 'chain'] as const;
export type DemoTopic = (typeof DEMO_TOPICS)[number];

export function wholeNumber(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a whole number below 2^53, in digits.');
}

export function uint64(text: string): bigint {
  if (/^\d+$/.test(text) && BigInt(text) < 2n ** 64n) return BigInt(text);
  throw new InvalidArgumentError('Give a whole number below 2^64, in digits.');
}

const INPUT_FORMATS = ['lines', 'csv', 'tsv', 'json', 'jsonl', 'xlsx'] as const;

/** A second value would replace the first, which the verdict would then seem to cover. */
export function once(value: string, earlier?: string): string {
  if (earlier === undefined) return value;
  throw new InvalidArgumentError('Give it once, and verify again for another value.');
}

export function collect(value: string, earlier: string[] = []): string[] {
  earlier.push(value);
  return earlier;
}

function delimiter(text: string): string {
  const named = new Map(Object.entries({ tab: '\t', '\\t': '\t', comma: ',', semicolon: ';' })).get(text) ?? text;
  if (/^[^"\r\n]$/u.test(named)) return named;
  throw new InvalidArgumentError('Give one character, or the word tab.');
}

/** 10^77 is the last power of ten that a uint256 holds. */
const MAX_DECIMALS = 77;

function decimals(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_DECIMALS) return Number(text);
  throw new InvalidArgumentError(`Give the token's decimals, from 0 to ${MAX_DECIMALS}, such as 18.`);
}

function decimalMark(text: string): string {
  if (['.', 'point', 'dot'].includes(text)) return '.';
  if ([',', 'comma'].includes(text)) return ',';
  throw new InvalidArgumentError('Give the word point or comma.');
}

export function amountOptions(command: Command): Command {
  return command
    .option('--decimals <n>', 'the last integer column is in whole tokens, of so many decimals', decimals)
    .option('--decimal-mark <mark>', 'with --decimals: point as in 1,250.75, or comma as in 1.250,75', decimalMark);
}

/** What a command's schemes can hold: rows of `--types`, and text or bytes of any length. */
interface Takes {
  rows?: boolean;
  plainValues?: boolean;
  argument?: string;
}

export function listOptions(
  command: Command,
  { rows = true, plainValues = true, argument = '<input>' }: Takes = {},
): Command {
  const tableFlags = ['column', 'delimiter', 'header', 'skip', 'sheet', 'at', 'decimals', 'decimalMark'];
  const textFlags = ['hex', 'text', 'format', 'encoding', ...tableFlags];
  command
    .argument(argument, 'lines of text, a table, an .xlsx workbook, JSON or a directory; - is standard input')
    .optionsGroup('Reading the list:')
    .addOption(
      new Option('--format <name>', 'the kind of file (default: by its extension, or lines)').choices(INPUT_FORMATS),
    )
    .option('--encoding <name>', 'for text that is not UTF-8 and has no byte-order mark, such as windows-1252')
    .addOption(new Option('--hex', 'values are bytes in hex, with or without 0x').conflicts('text'))
    .option(
      '--column <name>',
      'a column or a JSON field such as a.b, by name or by number from 1 (repeatable)',
      collect,
    )
    .option('--delimiter <char>', "a table's delimiter, where it cannot be told", delimiter)
    .option('--header', "a table's first row names its columns")
    .option('--no-header', "a table's first row is a value")
    .option('--skip <lines>', 'leave out so many lines above a table', wholeNumber)
    .option('--sheet <name>', "a workbook's sheet, by name or by number from 1")
    .option('--at <path>', 'where the list stands inside a JSON object, such as claims or result.tx');
  if (rows)
    amountOptions(command).option('--number-rows', "put each row's place, from 0, before it, as the first of --types");
  if (plainValues) {
    command
      .option('--text', 'values are text, even if they look like hex')
      .addOption(new Option('--raw', "take each line's exact bytes").conflicts([...textFlags, 'chunk']))
      .addOption(
        new Option('--chunk <bytes>', 'cut any file into values of this size')
          .argParser(wholeNumber)
          .conflicts(textFlags),
      );
  }
  return command.optionsGroup('Options:');
}

export function outOption(what: string): Option {
  return new Option('-o, --out <file>', `write ${what} there, whole or not at all`);
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  merkle ${line}`).join('\n')}`;
}
