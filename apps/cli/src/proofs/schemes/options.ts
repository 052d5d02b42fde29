// The flags that choose and tune a list's scheme.
import { type Command, Option } from 'commander';
import { wholeNumber } from '../../options.js';
import { DEFAULT_HASH, DEFAULT_SCHEME, SCHEMES } from './table.js';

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
