// The flags that choose and tune a list's scheme.
import { type Command, Option } from 'commander';
import { wholeNumber } from '../../options.js';
import { DEFAULT_HASH, DEFAULT_SCHEME, SCHEMES, type SchemeEntry } from './table.js';

export function orderOptions(command: Command): Command {
  return command
    .option('--unsorted', 'openzeppelin: keep the leaves in the order of the rows')
    .option('--sort-leaves', 'merkletreejs: sort the leaves, as its option "sort" does');
}

export function hashOption(): Option {
  return new Option('--hash <name>', `a hash, such as blake2s256 or keccak256 (default: ${DEFAULT_HASH})`);
}

export function saltOption(): Option {
  return new Option('--salt-file <file>', 'frontier: blind each leaf with the secret bytes of this file');
}

export function secretOption(): Option {
  return new Option('--secret <file>', 'private-set: the secret that commit wrote');
}

export function headOption(): Option {
  return new Option('--head <file>', 'take the scheme from this head, and refuse a list with another root');
}

export function typesOption(): Option {
  return new Option(
    '--types <list>',
    "openzeppelin, merkletreejs: the columns' Solidity types, such as address,uint256",
  );
}

/** Which scheme to choose, among those that the command takes. */
export function schemeHelp(takes: (entry: SchemeEntry) => unknown = () => true): string {
  const entries = Object.entries(SCHEMES).filter(([, entry]) => takes(entry));
  return `\nWhich scheme:\n${entries.map(([name, { use }]) => `  ${name.padEnd(17)}${use}`).join('\n')}`;
}

export function schemeOptions(command: Command, takes?: (entry: SchemeEntry) => unknown): Command {
  return command
    .option('--scheme <name>', `one of those below (default: ${DEFAULT_SCHEME})`)
    .addOption(hashOption())
    .option('--value-size <bytes>', 'the size of every value, for guildOfWeavers (default: 32)', wholeNumber)
    .addOption(typesOption())
    .addHelpText('after', schemeHelp(takes));
}
