// The arguments and help of the commands that work on lists and proofs.
import { type Command, Option } from 'commander';
import { quote } from '../io/terminal.js';
import {
  amountOptions,
  collect,
  type Declarations,
  examples,
  type Implementation,
  listOptions,
  once,
  outOption,
  uint64,
  wholeNumber,
} from '../options.js';
import type { Status } from '../status.js';
import type { Wanted } from './prove.js';
import {
  hashOption,
  headOption,
  orderOptions,
  saltOption,
  schemeHelp,
  schemeOptions,
  secretOption,
  typesOption,
} from './schemes/options.js';
import { DEFAULT_SET_SCHEME } from './schemes/table.js';

/** People write the value after the list, as for grep. */
function soleInput({ args: [input, stray] }: Command): string {
  if (stray === undefined) return input;
  throw new Error(
    `Too many arguments: give one list, and each value with its flag, as in --value ${quote(stray, 60)}.`,
  );
}

function declareCommit(command: Command): Implementation {
  command.description('print the head (root and size) of a list');
  orderOptions(schemeOptions(listOptions(command)))
    .addOption(saltOption())
    .option('--secret <file>', 'private-set: write the new secret there, never over another file')
    .option(
      '--capacity <n>',
      'private-set: the size that it shows (default: a power of two, at least 1024)',
      wholeNumber,
    )
    .option('--json', 'print a head file, which verify reads')
    .addOption(outOption('a head file'))
    .addHelpText(
      'after',
      examples(
        'commit list.txt --out head.json',
        'commit people.csv --column email',
        'commit airdrop.csv --scheme openzeppelin --types address,uint256',
        'commit banned.txt --scheme private-set --secret set.key --out head.json',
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
    .addOption(new Option('--all', 'write a proof for each value').conflicts(['value', 'index']))
    .addOption(
      new Option('--old-size <n>', 'prove that the list begins with its first n values')
        .argParser(wholeNumber)
        .conflicts(['value', 'index', 'all']),
    )
    .addOption(headOption())
    .allowExcessArguments();
  orderOptions(schemeOptions(listOptions(command)))
    .addOption(secretOption())
    .addOption(outOption('the proof'))
    .addHelpText(
      'after',
      examples(
        'prove list.txt --value alice --out proof.json',
        'prove list.txt --index 0 --index 7',
        'prove airdrop.csv --head head.json --all',
        'prove log.txt --old-size 1000',
      ),
    );
  return async (): Promise<Status> => (await import('./prove.js')).prove(soleInput(command), wanted, command.opts());
}

function declareAbsent(command: Command): Implementation {
  listOptions(command, { rows: false })
    .description('write a proof that values are not in a set')
    .allowExcessArguments()
    .option('--value <text>', 'a value that is absent (repeatable)', collect)
    .addOption(headOption())
    .option('--scheme <name>', `one of those below (default: ${DEFAULT_SET_SCHEME})`)
    .addOption(hashOption())
    .addOption(saltOption())
    .addOption(secretOption())
    .addOption(outOption('the proof'))
    .addHelpText(
      'after',
      schemeHelp(({ isSet }) => isSet),
    )
    .addHelpText(
      'after',
      examples(
        'commit revoked.txt --scheme hashed-frontier --out head.json',
        'absent revoked.txt --head head.json --value alice --out proof.json',
        'verify proof.json --head head.json --value alice --expect absent',
      ),
    );
  return async (): Promise<Status> => (await import('./absent.js')).absent(soleInput(command), command.opts());
}

function declareVerify(command: Command): Implementation {
  const headFlags = ['root', 'size', 'scheme', 'hash', 'valueSize', 'types'];
  command
    .description('check a proof against a head that you trust')
    .argument('<proof>', 'a proof file of ours or of another tool, or - for standard input')
    .addOption(new Option('--head <file>', 'a head file from commit').conflicts(headFlags))
    .option('--root <hex>', 'the root, in place of a head file')
    .option('--size <n>', 'the number of values, with --root', wholeNumber)
    .option('--value <text>', "the value that must be proved; needed for claims and other tools' proofs", once)
    .addOption(
      new Option('--expect <answer>', 'for a set: make the other answer invalid').choices(['present', 'absent']),
    )
    .addOption(
      new Option('--old-head <file>', 'check that the list begins with the list of this head')
        .argParser(once)
        .conflicts(['value', 'expect', 'file']),
    )
    .option('--signature <file>', 'first check this signature of the --head file')
    .option('--public-key <file>', 'the key that you trust, with --signature')
    .option('--round <n>', 'the round of an mss signature', uint64);
  amountOptions(schemeOptions(command))
    .option('--hex', 'with --root or --value: the list was committed with --hex or --chunk')
    .option('--raw', 'with --root or --value: the list was committed with --raw')
    .option('--file <file>', "for a directory: find this file's proof, and check its content", once)
    .addOption(outOption('the verdict'))
    .addHelpText(
      'after',
      examples(
        'verify proof.json --head head.json',
        'verify proof.json --root "$ROOT" --size 1000',
        'verify claim.json --head head.json --value "$ADDRESS,$AMOUNT"',
        'verify proof.json --head head.json --value alice --expect absent',
        'verify proof.json --head new.json --old-head old.json',
        'verify proofs.json --head head.json --signature head.sig --public-key public.pem --file tool.zip',
      ),
    );
  return async (): Promise<Status> => (await import('./verify/verify.js')).verify(command.args[0], command.opts());
}

function declareExport(command: Command): Implementation {
  command
    .description("write an airdrop's tree for OpenZeppelin's library, or its claims for a page")
    .addOption(
      new Option('--as <form>', "OpenZeppelin's dump, or claims by address")
        .choices(['openzeppelin', 'claims'])
        .makeOptionMandatory(),
    )
    .option('--shards', 'write the claims as a folder of small files')
    .addOption(headOption());
  listOptions(command, { plainValues: false }).option('--scheme <name>', 'one of those below').addOption(typesOption());
  orderOptions(command)
    .addOption(outOption('the file or the folder'))
    .addHelpText(
      'after',
      schemeHelp(({ isEthereum }) => isEthereum),
    )
    .addHelpText(
      'after',
      examples(
        'export airdrop.csv --head head.json --as openzeppelin --out tree.json',
        'export airdrop.csv --head head.json --as claims --shards --out claims',
      ),
    );
  return async (): Promise<Status> => (await import('./export/export.js')).exportList(command.args[0], command.opts());
}

function declareShow(command: Command): Implementation {
  command
    .description("draw a list's tree, and mark a proof's path")
    .option('--index <n>', 'the place whose proof is marked, from 0', wholeNumber);
  schemeOptions(listOptions(command, { rows: false }), ({ isSet, isEthereum }) => !isSet && !isEthereum)
    .addOption(outOption('the drawing'))
    .addHelpText('after', examples('show list.txt', 'show list.txt --index 2'));
  return async (): Promise<Status> => (await import('./show.js')).show(command.args[0], command.opts());
}

export const LIST_COMMANDS: Declarations = {
  commit: declareCommit,
  prove: declareProve,
  absent: declareAbsent,
  verify: declareVerify,
  export: declareExport,
  show: declareShow,
};
