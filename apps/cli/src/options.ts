// The arguments that several commands share.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_HASH, DEFAULT_SCHEME, SCHEMES } from './schemes.js';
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

export function listOptions(command: Command): Command {
  return command
    .argument('<input>', 'a text file with one value to a line, or - for standard input')
    .option('--chunk <bytes>', 'cut any file into values of this size instead', wholeNumber);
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
    .option('--value-size <bytes>', 'the size of every value, for guildOfWeavers (default: 32)', wholeNumber);
}

export function outOption(what: string): Option {
  return new Option('-o, --out <file>', `write ${what} there, whole or not at all`);
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  merkle ${line}`).join('\n')}`;
}
