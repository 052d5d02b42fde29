// The arguments and the help of `merkle witness`.
import type { Command } from 'commander';
import { fsyncOption, keyTypeOption, listenOptions } from '../log/commands.js';
import { collect, type Declarations, examples, type Implementation } from '../options.js';
import type { Status } from '../status.js';

const INIT = 'witness init --name example.org/witness --key witness.key > witness.pub';
const SERVE = 'witness serve witness-state --key witness.key --policy logs.policy';

function declareInit(command: Command): Implementation {
  command
    .description("make a witness's key, and print its verifier key")
    .requiredOption('--name <name>', "the witness's name: usually its URL, without https://")
    .requiredOption('--key <file>', 'where to write the private key')
    .addOption(keyTypeOption())
    .option('--json', 'print the result as a line of JSON')
    .addHelpText('after', examples(INIT));
  return async (): Promise<Status> => (await import('./witness.js')).init(command.opts());
}

function declareServe(command: Command): Implementation {
  command
    .description('cosign each checkpoint that extends the last one, until stopped')
    .argument('<dir>', 'where the last checkpoint of each log is kept: a folder, or a PostgreSQL URL')
    .requiredOption('--key <file>', "the witness's private key; repeat it to cosign with several", collect)
    .requiredOption('--policy <file>', 'a policy file, whose log lines name the logs to witness (repeatable)', collect);
  listenOptions(command, 8081)
    .addOption(fsyncOption())
    .option('--json', 'print the result as a line of JSON')
    .addHelpText('after', examples(SERVE));
  return async (): Promise<Status> => (await import('./witness.js')).serve(command.args[0], command.opts());
}

export const WITNESS_COMMANDS: Declarations = { init: declareInit, serve: declareServe };

export function declareWitness(command: Command): Command {
  return command
    .description("cosign other people's logs, so that they cannot show two histories")
    .addHelpText('after', examples(INIT, SERVE));
}
