// The arguments and help of the commands that work on lists and proofs.
import { type Command, Option } from 'commander';
import {
  collect,
  type Declarations,
  examples,
  type Implementation,
  listOptions,
  outOption,
  wholeNumber,
} from '../options.js';
import type { Status } from '../status.js';
import type { Wanted } from './prove.js';
import { hashOption, saltOption, schemeOptions, unsortedOption } from './schemes/options.js';
import { DEFAULT_SET_SCHEME } from './schemes/table.js';

function declareCommit(command: Command): Implementation {
  command.description('print the head (root and size) of a list');
  schemeOptions(listOptions(command))
    .addOption(unsortedOption())
    .addOption(saltOption())
    .option('--json', 'print a head file, which verify reads')
    .addOption(outOption('a head file'))
    .addHelpText(
      'after',
      examples(
        'commit list.txt --out head.json',
        'commit people.csv --column email',
        'commit airdrop.csv --scheme openzeppelin --types address,uint256',
        'commit release/',
        'commit disk.img --chunk 4096 --hash blake2s256',
      ),
    );
  return async (): Promise<Status> => (await import('./commit.js')).commit(command.args[0], command.opts());
}

function declareProve(command: Command): Implementation {
  // One list for both flags keeps the order in which they were given.
  const wanted: Wanted[] = [];
  command
    .description('write a proof that values are in a list')
    .option('--value <text>', 'a value to prove (repeatable)', (value: string): number => wanted.push({ value }))
    .option('--index <n>', 'a place to prove, from 0 (repeatable)', (text: string): number =>
      wanted.push({ index: wholeNumber(text) }),
    )
    .addOption(new Option('--all', 'write a proof for each value').conflicts(['value', 'index']));
  schemeOptions(listOptions(command))
    .addOption(unsortedOption())
    .addOption(outOption('the proof'))
    .addHelpText(
      'after',
      examples(
        'prove list.txt --value alice --out proof.json',
        'prove list.txt --index 0 --index 7',
        'prove list.txt --all',
      ),
    );
  return async (): Promise<Status> => (await import('./prove.js')).prove(command.args[0], wanted, command.opts());
}

function declareAbsent(command: Command): Implementation {
  listOptions(command)
    .description('write a proof that values are not in a set')
    .requiredOption('--value <text>', 'a value that is absent (repeatable)', collect)
    .option('--scheme <name>', `hashed-frontier or frontier (default: ${DEFAULT_SET_SCHEME})`)
    .addOption(hashOption())
    .addOption(saltOption())
    .addOption(outOption('the proof'))
    .addHelpText(
      'after',
      examples(
        'commit revoked.txt --scheme hashed-frontier --out head.json',
        'absent revoked.txt --value alice --out proof.json',
        'verify proof.json --head head.json',
      ),
    );
  return async (): Promise<Status> => (await import('./absent.js')).absent(command.args[0], command.opts());
}

function declareVerify(command: Command): Implementation {
  const headFlags = ['root', 'size', 'scheme', 'hash', 'valueSize', 'types', 'hex', 'raw'];
  command
    .description('check a proof against a head that you trust')
    .argument('<proof>', 'a proof file, or - for standard input')
    .addOption(new Option('--head <file>', 'a head file from commit').conflicts(headFlags))
    .option('--root <hex>', 'the root, in place of a head file')
    .option('--size <n>', 'the number of values, with --root', wholeNumber);
  schemeOptions(command)
    .option('--hex', 'with --root: the set was committed with --hex or --chunk')
    .option('--raw', 'with --root: the set was committed with --raw')
    .option('--file <file>', 'for a file of a directory: also check that this copy has its content')
    .addOption(outOption('the verdict'))
    .addHelpText(
      'after',
      examples('verify proof.json --head head.json', 'verify proof.json --root "$ROOT" --size 1000'),
    );
  return async (): Promise<Status> => (await import('./verify/verify.js')).verify(command.args[0], command.opts());
}

function declareShow(command: Command): Implementation {
  command
    .description("draw a list's tree, and mark a proof's path")
    .option('--index <n>', 'the place whose proof is marked, from 0', wholeNumber);
  schemeOptions(listOptions(command))
    .addOption(outOption('the drawing'))
    .addHelpText('after', examples('show list.txt', 'show list.txt --index 2'));
  return async (): Promise<Status> => (await import('./show.js')).show(command.args[0], command.opts());
}

export const LIST_COMMANDS: Declarations = {
  commit: declareCommit,
  prove: declareProve,
  absent: declareAbsent,
  verify: declareVerify,
  show: declareShow,
};
