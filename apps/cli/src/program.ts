// Puts the commands together. A command's code is imported only when it runs, so that the rest start quickly.
// What declares the arguments imports no package of ours, not even for `MerkleError`.
import { Argument, Command, CommanderError, Option } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { asksOnlyForVersion, commandOf, helpTopic, refuseFilesAsFlags, refuseSecondValues } from './command-line.js';
import { takeWorkDone } from './io/scratch.js';
import { declareLog, LOG_COMMANDS } from './log/commands.js';
import { DEMO_TOPICS, type Declarations, examples, type Implementation, outOption, uint64 } from './options.js';
import { LIST_COMMANDS } from './proofs/list-commands.js';
import { SIGNATURE_COMMANDS } from './signing/commands.js';
import { isReaderGone, Status } from './status.js';
import { declareWitness, WITNESS_COMMANDS } from './witness/commands.js';

function declareInspect(command: Command): Implementation {
  command
    .description('describe a key, public key, signature, state, head or proof; prints no secret')
    .argument('<file>', 'the file, or - for standard input unless it is a key')
    .option('--public-key', "print a key's public key file instead")
    .option('--pem', 'print the public key of an lms key as PEM, or convert one')
    .option('--raw', 'the same, as the bytes of RFC 8554')
    .addOption(outOption('the result'))
    .addHelpText('after', examples('inspect my.key', 'inspect account.partkey --public-key --out public.json'));
  return async (): Promise<Status> => (await import('./inspect.js')).inspect(command.args[0], command.opts());
}

function declareStateProof(command: Command): Implementation {
  const trustFlags = ['voters', 'lnProvenWeight', 'nextRound'];
  command
    .description('check an Algorand state proof against a state that you trust')
    .argument('<answer>', "algod's answer to GET /v2/stateproofs/ROUND, or - for standard input")
    .addOption(new Option('--state <file>', 'a state from --next-state').conflicts(trustFlags))
    .option('--voters <bytes>', "in place of a state: the previous interval's voters commitment, in hex or base64")
    .option('--ln-proven-weight <n>', "the previous interval's LnProvenWeight, with --voters", uint64)
    .option('--next-round <n>', 'the round after the previous interval, with --voters', uint64)
    .option('--next-state <file>', 'if the proof is valid, write the new state there; it may be the --state file')
    .addOption(outOption('the verdict'))
    .addHelpText(
      'after',
      examples(
        'stateproof 257.json --voters "$VOTERS" --ln-proven-weight 2341779 --next-round 257 --next-state state.json',
        'stateproof 513.json --state state.json --next-state state.json',
      ),
    );
  return async (): Promise<Status> => (await import('./stateproof.js')).stateproof(command.args[0], command.opts());
}

function declareDemo(command: Command): Implementation {
  command
    .description('walk through the commands on a small sample')
    .addArgument(new Argument('[topic]', 'one job, in place of the overview').choices(DEMO_TOPICS))
    .addHelpText('after', examples('demo', 'demo airdrop'));
  return async (): Promise<Status> => (await import('./demo/demo.js')).demo(command.processedArgs[0], run);
}

function declareCompletion(command: Command): Implementation {
  command
    .description('print a script that makes Tab complete these commands')
    .addArgument(new Argument('<shell>', 'the shell').choices(['bash', 'zsh', 'fish']))
    .addHelpText('after', examples('completion bash >> ~/.bashrc'));
  return async (): Promise<Status> => (await import('./completion.js')).printScript(command.processedArgs[0]);
}

/** What the completion script calls. */
function declareSuggestions(command: Command): Implementation {
  command.argument('[words...]');
  return async (): Promise<Status> => (await import('./completion.js')).suggest(command.parent as Command);
}

const COMMANDS: Declarations = {
  ...LIST_COMMANDS,
  ...SIGNATURE_COMMANDS,
  stateproof: declareStateProof,
};

/** These come last in the help. */
const TOOLS: Declarations = { inspect: declareInspect, demo: declareDemo, completion: declareCompletion };

/** The commands whose status is a verdict on other people's files. `verify` is also that of `log`. */
const JUDGES = ['verify', 'diff', 'verify-signature', 'stateproof', 'follow', 'audit', 'mirror'];

const NOT_ALONE =
  'Ask for help or the version alone, as in "merkle verify --help". For a file whose name begins with -, write ./ first.';

/** A message may quote an argument that was put in the wrong place: a URL with its password, or a log's private key. */
function withoutSecrets(message: string): string {
  return message
    .replace(/(:\/\/[^:/\s]*:).*@/s, '$1***@')
    .replace(/([?&]\w*password=)[^&\s]*/gi, '$1***')
    .replace(/(PRIVATE\+KEY\+[^+]*\+[0-9a-f]{8}\+)[\w+/]*/g, '$1***');
}

/** Does without `io/output.ts`, which takes longer to load than all of the help. */
async function print(text: string): Promise<Status> {
  const error = await new Promise((settle) => process.stdout.write(text, settle));
  if (!error || isReaderGone(error)) return Status.done;
  throw (await import('@x/lists/internal/node')).fileError('write', 'standard output', error);
}

async function complain(message: string): Promise<void> {
  (await import('./io/terminal.js')).complain(withoutSecrets(message));
}

async function dispatch(args: string[]): Promise<Status> {
  let status: Status = Status.refused;
  // The help or the version, held back until it is known that nothing else was asked for.
  let answer = '';
  let fault = '';
  const program = new Command('merkle')
    .description('Commit to a list, prove that values are in it, and sign with post-quantum keys.')
    .version(manifest.version)
    // Otherwise the -V of this command would be looked for among the values of its subcommands' flags.
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text: string): void => {
        answer += text;
      },
      outputError: (text: string): void => {
        fault = text.replace(/^error: /, '');
      },
    })
    .addHelpText(
      'after',
      `${examples(
        'commit list.txt --out head.json',
        'prove list.txt --value alice --out proof.json',
        'verify proof.json --head head.json',
      )}\n\nExit status: 0 done or valid, 1 invalid, 2 bad usage or input, or any other failure.`,
    );
  function add(parent: Command, declarations: Declarations, hidden = false): void {
    for (const [name, declare] of Object.entries(declarations)) {
      const command = parent.command(name, { hidden });
      const implementation = declare(command);
      command.action(async (): Promise<void> => {
        status = await implementation();
      });
    }
  }
  add(program, COMMANDS);
  add(declareLog(program.command('log')), LOG_COMMANDS);
  add(declareWitness(program.command('witness')), WITNESS_COMMANDS);
  add(program, TOOLS);
  add(program, { 'completion-server': declareSuggestions }, true);

  const { command, rest } = commandOf(program, args);
  if (JUDGES.includes(command.name())) {
    await refuseFilesAsFlags(command, rest);
    refuseSecondValues(command);
  }
  if (asksOnlyForVersion(args)) return print(`${manifest.version}\n`);
  const topic = helpTopic(program, args);
  if (topic) {
    topic.outputHelp();
    return print(answer);
  }
  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (fault || answer) await complain(fault || NOT_ALONE);
    return Status.refused;
  }
}

/** Runs one command line. A failure of any kind becomes one line on standard error. */
export async function run(args: string[]): Promise<Status> {
  try {
    return await dispatch(args);
  } catch (error) {
    await complain(`${error instanceof Error ? error.message : String(error)} ${takeWorkDone() ?? ''}`);
    return Status.refused;
  } finally {
    takeWorkDone();
  }
}
