// The arguments and the help of `merkle log`.
import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  amountOptions,
  collect,
  type Declarations,
  examples,
  type Implementation,
  listOptions,
  once,
  outOption,
  wholeNumber,
} from '../options.js';
import type { Status } from '../status.js';

const PLACE = "the log's folder, or a PostgreSQL URL";
const ANY_PLACE = "the log's folder, its https:// URL, or a PostgreSQL URL";
const MAX_PORT = 65_535;

function port(text: string): number {
  if (wholeNumber(text) <= MAX_PORT) return Number(text);
  throw new InvalidArgumentError(`Give a port from 0 to ${MAX_PORT}.`);
}

/** Otherwise the second would silently take the place of the first. */
function oneFile(path: string, earlier?: string): string {
  if (earlier === undefined) return path;
  throw new InvalidArgumentError('Give it once, and append again for another file.');
}

export function listenOptions(command: Command, defaultPort: number): Command {
  return command
    .option('--host <address>', 'where to listen; 0.0.0.0 lets other machines in', '127.0.0.1')
    .option('--port <n>', 'the port; 0 takes any that is free', port, defaultPort);
}

export function keyTypeOption(): Option {
  const text = 'the type of a new key; ml-dsa-44 is post-quantum (default: ed25519)';
  return new Option('--type <name>', text).choices(['ed25519', 'ml-dsa-44']);
}

export function fsyncOption(): Option {
  return new Option('--allow-fsync-off', 'PostgreSQL: accept a server that makes commits durable by other means');
}

/** What `writerOf` reads. */
function writerOptions(command: Command, { isRequired = true, isNew = false } = {}): Command {
  const key = new Option('--key <file>', "the log's private key, outside its folder; repeat it to sign with several");
  command
    .addOption(key.argParser(collect).makeOptionMandatory(isRequired))
    .option('--policy <file>', 'a policy file: publish a checkpoint only once its quorum of witnesses has cosigned')
    .option('--max-age <seconds>', 'with --policy: do not count a cosignature that is older', wholeNumber)
    .option('--witness-timeout <seconds>', 'with --policy: how long to wait for the quorum', wholeNumber);
  const drop = new Option('--drop-witnesses', 'from now on, publish checkpoints that no witness has cosigned');
  if (!isNew) command.addOption(drop);
  return command.addOption(fsyncOption());
}

/** What `policyOf` reads. */
function policyOptions(command: Command): Command {
  const policy = new Option('--policy <file>', "a policy file, with the log's keys, its witnesses and their quorum");
  return command
    .option('--verifier <key>', "the log's verifier key, or a file of them; any one may sign (repeatable)", collect)
    .addOption(policy.conflicts(['verifier', 'witness', 'quorum']))
    .option('--origin <name>', "the first line of the log's checkpoints (default: the key's name)")
    .option('--witness <key>', "a witness's verifier key, or a file that holds it (repeatable)", collect)
    .option('--quorum <n>', 'how many witnesses must have cosigned (default: all)', wholeNumber)
    .option(
      '--max-age <seconds>',
      'do not count a cosignature that is older, so as to notice a frozen log',
      wholeNumber,
    );
}

function declareInit(command: Command): Implementation {
  writerOptions(command, { isNew: true })
    .description('begin an empty log, make its key if that is missing, and print the verifier key')
    .argument('<dir>', PLACE)
    .requiredOption('--origin <name>', "the log's name: usually its URL, without https://")
    .addOption(keyTypeOption())
    .addHelpText('after', examples('log init audit --origin example.com/audit --key audit.key > audit.pub'));
  return async (): Promise<Status> => (await import('./init.js')).init(command.args[0], command.opts());
}

function declareKeygen(command: Command): Implementation {
  command
    .description('make a further key for a log, and print its verifier key')
    .requiredOption('--origin <name>', "the log's name, which the key takes")
    .requiredOption('--key <file>', "where to write the private key, outside the log's folder")
    .addOption(keyTypeOption())
    .addHelpText('after', examples('log keygen --origin example.com/audit --key new.key --type ml-dsa-44 > new.pub'));
  return async (): Promise<Status> => (await import('./init.js')).keygen(command.opts());
}

function declareAppend(command: Command): Implementation {
  const ownFlags = writerOptions(command).options.length;
  listOptions(command.argument('<dir>', PLACE))
    .description('add all the values of a list, or none')
    .option('--types <list>', "log rows as abi.encode packs them: the columns' types, such as address,uint256");
  const listFlags = command.options.slice(ownFlags).map((option) => option.attributeName());
  const valueFile = new Option('--value-file <file>', "in place of a list: add a file's exact bytes as one entry");
  command.registeredArguments[1].argOptional();
  command
    .addOption(valueFile.argParser(oneFile).conflicts(listFlags))
    .option(
      '--if-size <n>',
      'add nothing unless the log has just so many entries, which makes a retry safe',
      wholeNumber,
    )
    .option('--extends <file>', 'a checkpoint kept elsewhere: refuse a log that has gone back from it')
    .addHelpText(
      'after',
      examples(
        'log append audit events.jsonl --key audit.key',
        'log append audit --value-file report.json --if-size 2 --key audit.key --policy audit.policy',
      ),
    );
  return async (): Promise<Status> =>
    (await import('./append.js')).append(command.args[0], command.args[1], command.opts());
}

function declareRefresh(command: Command): Implementation {
  writerOptions(command)
    .description('publish what is pending, and get new signatures and cosignatures for the checkpoint')
    .argument('<dir>', PLACE)
    .option('--extends <file>', 'a checkpoint kept elsewhere: refuse a log that has gone back from it')
    .addHelpText(
      'after',
      examples(
        'log refresh audit --key audit.key --policy audit.policy',
        'log refresh audit --key audit.key --key new.key',
      ),
    );
  return async (): Promise<Status> => (await import('./append.js')).refresh(command.args[0], command.opts());
}

function declareProve(command: Command): Implementation {
  policyOptions(command)
    .description('write a receipt, which shows that an entry is in the log')
    .argument('<log>', ANY_PLACE)
    .requiredOption('--index <n>', "the entry's place, from 0", wholeNumber)
    .addOption(outOption('the receipt'))
    .addHelpText('after', examples('log prove audit --index 2 --verifier audit.pub --out 2.tlog-proof'));
  return async (): Promise<Status> => (await import('./read.js')).prove(command.args[0], command.opts());
}

function declareVerify(command: Command): Implementation {
  const notations = ['hex', 'raw', 'types'];
  policyOptions(command)
    .description("check a receipt or a fork's evidence, without the log")
    .argument('<receipt>', "a receipt or a fork's evidence, or - for standard input")
    .option('--value <text>', 'the entry', once)
    .addOption(
      new Option('--value-file <file>', "the entry, as a file's exact bytes")
        .argParser(once)
        .conflicts(['value', 'file', ...notations]),
    )
    .addOption(
      new Option('--file <file>', 'for a directory that was logged: the file whose path is --value')
        .argParser(once)
        .conflicts(notations),
    )
    .addOption(new Option('--hex', 'the value is bytes in hex').conflicts(['raw', 'types']))
    .addOption(new Option('--raw', 'the value is exact, with no trimming or normalizing').conflicts('types'))
    .option('--types <list>', 'the value is a row of these Solidity types');
  amountOptions(command)
    .addOption(outOption('the verdict'))
    .addHelpText('after', examples('log verify 2.tlog-proof --value carol --verifier audit.pub'));
  return async (): Promise<Status> => (await import('./verify.js')).verify(command.args[0], command.opts());
}

function declareFollow(command: Command): Implementation {
  policyOptions(command)
    .description('check that the log has only grown since the last time; status 1 is a fork')
    .argument('<log>', ANY_PLACE)
    .requiredOption('--state <file>', 'where the last checkpoint is kept; the first run makes it')
    .option('--print', 'print the new entries in place of the summary, before the state moves')
    .addHelpText('after', examples('log follow https://example.com/audit --verifier audit.pub --state seen'));
  return async (): Promise<Status> => (await import('./read.js')).follow(command.args[0], command.opts());
}

function declareAudit(command: Command): Implementation {
  policyOptions(command)
    .description('check every entry and tile against the checkpoint')
    .argument('<log>', ANY_PLACE)
    .addOption(outOption('the verdict'))
    .addHelpText('after', examples('log audit audit --verifier audit.pub'));
  return async (): Promise<Status> => (await import('./read.js')).audit(command.args[0], command.opts());
}

function declareEntries(command: Command): Implementation {
  policyOptions(command)
    .description('print verified entries, one on each line')
    .argument('<log>', ANY_PLACE)
    .option('--from <n>', 'the first index (default: 0)', wholeNumber)
    .option('--to <n>', "stop before this index (default: the log's size)", wholeNumber)
    .addHelpText('after', examples('log entries audit --from 100 --to 110 --verifier audit.pub'));
  return async (): Promise<Status> => (await import('./entries.js')).entries(command.args[0], command.opts());
}

function declareMirror(command: Command): Implementation {
  policyOptions(command)
    .description('copy what is new in the log, and verify it; status 1 is a fork')
    .argument('<log>', ANY_PLACE)
    .argument('<dir>', "the copy's folder, or a PostgreSQL URL")
    .addOption(fsyncOption())
    .addHelpText('after', examples('log mirror https://example.com/audit backup --verifier audit.pub'));
  return async (): Promise<Status> =>
    (await import('./mirror.js')).mirror(command.args[0], command.args[1], command.opts());
}

function declareServe(command: Command): Implementation {
  writerOptions(listenOptions(command, 8080), { isRequired: false })
    .description('serve the log over HTTP until stopped; with a key and tokens, also take entries at POST /add')
    .argument('<dir>', PLACE)
    .option('--token-file <file>', 'with --key: the bearer tokens that may add, one on each line')
    .option('--max-pending <n>', 'how many adds may wait before the next is refused (default: 4096)', wholeNumber)
    .option('--extends <file>', 'a checkpoint kept elsewhere: refuse a log that has gone back from it')
    .addHelpText(
      'after',
      examples('log serve audit --port 8080', 'log serve audit --key audit.key --token-file tokens'),
    );
  return async (): Promise<Status> => (await import('./serve.js')).serve(command.args[0], command.opts());
}

function withJson(declarations: Declarations): Declarations {
  const all = Object.entries(declarations).map(([name, declare]) => [
    name,
    (command: Command): Implementation => {
      const implementation = declare(command);
      command.option('--json', 'print the result as JSON, an object on each line');
      return implementation;
    },
  ]);
  return Object.fromEntries(all);
}

export const LOG_COMMANDS: Declarations = withJson({
  init: declareInit,
  keygen: declareKeygen,
  append: declareAppend,
  refresh: declareRefresh,
  prove: declareProve,
  verify: declareVerify,
  follow: declareFollow,
  audit: declareAudit,
  entries: declareEntries,
  mirror: declareMirror,
  serve: declareServe,
});

export function declareLog(command: Command): Command {
  return command
    .description('keep a log that can only grow, or check one')
    .addHelpText(
      'after',
      examples(
        'log init audit --origin example.com/audit --key audit.key > audit.pub',
        'log append audit events.jsonl --key audit.key',
        'log follow audit --verifier audit.pub --state seen',
      ),
    );
}
