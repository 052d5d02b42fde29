// The arguments and help of the commands that work on lists and proofs.

import type { Wanted } from '@x/proofs';
import { type Command, Option } from 'commander';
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

/** The help has a table of its own, since what declares the arguments loads no library. */
const SCHEMES: [name: string, family: string, use: string][] = [
  ['rfc6962', 'list', 'any list, log or directory, unless you must match another system'],
  ['openzeppelin', 'airdrop', "a new airdrop or allowlist: OpenZeppelin's StandardMerkleTree"],
  ['merkletreejs', 'airdrop', 'a contract whose leaf is keccak256(abi.encodePacked(...))'],
  ['uniswap', 'airdrop', "Uniswap's MerkleDistributor and its forks"],
  ['murky', 'airdrop', "a Foundry project's tree from murky"],
  ['bitcoin', 'list', "a block's txids"],
  ['private-set', 'set', 'presence and absence that reveal no other member'],
  ['hashed-frontier', 'set', 'presence and absence, where anyone may test guesses'],
  ['frontier', 'set', "absence alone; its proofs show the members' beginnings"],
  ['algorand', 'list', "Algorand's Merkle array"],
  ['algorandVector', 'list', "Algorand's vector commitment"],
  ['caesar', 'list', 'the tree of the library caesar'],
  ['guildOfWeavers', 'list', 'the tree of @guildofweavers/merkle'],
];

function schemeHelp(only?: string): string {
  const schemes = SCHEMES.filter(([, family]) => family === (only ?? family));
  return `\nWhich scheme:\n${schemes.map(([name, , use]) => `  ${name.padEnd(17)}${use}`).join('\n')}`;
}

const hashOption = (): Option =>
  new Option('--hash <name>', 'a hash, such as blake2s256 or keccak256 (default: sha256)');
const saltOption = (): Option =>
  new Option('--salt-file <file>', 'frontier: blind each leaf with the secret bytes of this file');
const secretOption = (): Option => new Option('--secret <file>', 'private-set: the secret that commit wrote');
const foldOption = (): Option => new Option('--fold-case', 'for a set of text: ignore letter case');
const headOption = (): Option =>
  new Option('--head <file>', 'take the scheme from this head, and refuse a list with another root');
const typesOption = (): Option =>
  new Option('--types <list>', "for an airdrop: the columns' Solidity types, such as address,uint256");

function orderOptions(command: Command): Command {
  return command
    .option('--unsorted', 'openzeppelin: keep the leaves in the order of the rows')
    .option('--sort-leaves', 'merkletreejs: sort the leaves, as its option "sort" does');
}

function schemeOptions(command: Command, only?: string): Command {
  command
    .option('--scheme <name>', 'one of those below (default: rfc6962)')
    .addOption(hashOption())
    .option('--value-size <bytes>', 'the size of every value, for guildOfWeavers (default: 32)', wholeNumber)
    .addOption(typesOption())
    .addHelpText('after', schemeHelp(only));
  return only ? command : command.addOption(foldOption());
}

/** People write the value after the list, as for grep. */
async function soleInput({ args: [input, stray] }: Command): Promise<string> {
  if (stray === undefined) return input;
  const { quote } = await import('@x/hash/text');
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
  return async (): Promise<Status> => (await import('./prove.js')).commit(command.args[0], command.opts());
}

function declareProve(command: Command): Implementation {
  // One list for both flags keeps the order in which they were given.
  const wanted: Wanted[] = [];
  command
    .description('write a proof that values are in a list')
    .option('--value <text>', 'a value to prove (repeatable)', (value: string): number => wanted.push(value))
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
  return async (): Promise<Status> =>
    (await import('./prove.js')).prove(await soleInput(command), wanted, command.opts());
}

function declareAbsent(command: Command): Implementation {
  listOptions(command, { rows: false })
    .description('write a proof that values are not in a set')
    .allowExcessArguments()
    .option('--value <text>', 'a value that is absent (repeatable)', collect)
    .addOption(headOption())
    .option('--scheme <name>', 'one of those below (default: hashed-frontier)')
    .addOption(hashOption())
    .addOption(foldOption())
    .addOption(saltOption())
    .addOption(secretOption())
    .addOption(outOption('the proof'))
    .addHelpText('after', schemeHelp('set'))
    .addHelpText(
      'after',
      examples(
        'commit revoked.txt --scheme hashed-frontier --out head.json',
        'absent revoked.txt --head head.json --value alice --out proof.json',
        'verify proof.json --head head.json --value alice --expect absent',
      ),
    );
  return async (): Promise<Status> => (await import('./prove.js')).absent(await soleInput(command), command.opts());
}

function declareVerify(command: Command): Implementation {
  const headFlags = ['root', 'size', 'scheme', 'hash', 'valueSize', 'types', 'foldCase'];
  command
    .description('check a proof against a head that you trust')
    .argument('<proof>', 'a proof file of ours or of another tool, - for standard input, or a folder or URL of shards')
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
        'verify https://example.org/claims --head head.json --value "$ADDRESS"',
        'verify proof.json --head head.json --value alice --expect absent',
        'verify proof.json --head new.json --old-head old.json',
        'verify proofs.json --head head.json --signature head.sig --public-key public.pem --file tool.zip',
      ),
    );
  return async (): Promise<Status> => (await import('./verify.js')).verify(command.args[0], command.opts());
}

function declareExport(command: Command): Implementation {
  command
    .description("write an airdrop's tree for OpenZeppelin's library, or its claims for a page")
    .addOption(
      new Option('--as <form>', "OpenZeppelin's dump, claims by address, or murky's output")
        .choices(['openzeppelin', 'claims', 'murky'])
        .makeOptionMandatory(),
    )
    .option('--shards', 'write the claims as small files, into a new folder or that of an earlier export')
    .addOption(headOption());
  listOptions(command, { plainValues: false }).option('--scheme <name>', 'one of those below').addOption(typesOption());
  orderOptions(command)
    .addOption(outOption('the file or the folder'))
    .addHelpText('after', schemeHelp('airdrop'))
    .addHelpText(
      'after',
      examples(
        'export airdrop.csv --head head.json --as openzeppelin --out tree.json',
        'export airdrop.csv --head head.json --as claims --shards --out claims',
      ),
    );
  return async (): Promise<Status> => (await import('./export.js')).exportList(command.args[0], command.opts());
}

function declareDiff(command: Command): Implementation {
  listOptions(command, { argument: '<old>' })
    .description('show the rows that were added, removed and changed between two lists')
    .argument('<new>', 'a list that the same flags read')
    .option('--cumulative', 'exit with 1 if an amount fell or an address disappeared')
    .option('--json', 'print every row that differs, as JSON')
    .addOption(typesOption())
    .option('--scheme <name>', 'read the lists as this scheme does')
    .option('--head <file>', 'take the types and the decimals from this head')
    .addOption(outOption('the result'))
    .addHelpText(
      'after',
      examples('diff last-week.csv this-week.csv --types address,uint256 --cumulative', 'diff old.txt new.txt --json'),
    );
  return async (): Promise<Status> => (await import('./diff.js')).diff(command.args, command.opts());
}

function declareShow(command: Command): Implementation {
  command
    .description("draw a list's tree, and mark a proof's path")
    .option('--index <n>', 'the place whose proof is marked, from 0', wholeNumber);
  schemeOptions(listOptions(command, { rows: false }), 'list')
    .addOption(outOption('the drawing'))
    .addHelpText('after', examples('show list.txt', 'show list.txt --index 2'));
  return async (): Promise<Status> => (await import('./prove.js')).show(command.args[0], command.opts());
}

export const LIST_COMMANDS: Declarations = {
  commit: declareCommit,
  prove: declareProve,
  absent: declareAbsent,
  verify: declareVerify,
  export: declareExport,
  diff: declareDiff,
  show: declareShow,
};
