// Every command's arguments and help. A command's code is imported only when it runs, so that the rest start quickly.
import { Command, CommanderError, Option } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { examples, listOptions, messageOptions, outOption, schemeOptions, uint64, wholeNumber } from './options.js';
import type { Wanted } from './prove.js';
import { SIGNATURE_SCHEMES } from './signature-schemes.js';
import { Status } from './status.js';
import { complain } from './terminal.js';

type Implementation = () => Promise<Status>;

function declareCommit(command: Command): Implementation {
  command.description('print the head (root and size) of a list');
  schemeOptions(listOptions(command))
    .option('--json', 'print a head file, which verify reads')
    .addOption(outOption('a head file'))
    .addHelpText(
      'after',
      examples('commit list.txt', 'commit list.txt --out head.json', 'commit disk.img --chunk 4096 --hash blake2s256'),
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

function declareVerify(command: Command): Implementation {
  const headFlags = ['root', 'size', 'scheme', 'hash', 'valueSize'];
  command
    .description('check a proof against a head that you trust')
    .argument('<proof>', 'a proof file, or - for standard input')
    .addOption(new Option('--head <file>', 'a head file from commit').conflicts(headFlags))
    .option('--root <hex>', 'the root, in place of a head file')
    .option('--size <n>', 'the number of values, with --root', wholeNumber);
  schemeOptions(command)
    .addOption(outOption('the verdict'))
    .addHelpText(
      'after',
      examples('verify proof.json --head head.json', 'verify proof.json --root "$ROOT" --size 1000'),
    );
  return async (): Promise<Status> => (await import('./verify.js')).verify(command.args[0], command.opts());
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

function declareKeygen(command: Command): Implementation {
  const schemes = Object.keys(SIGNATURE_SCHEMES);
  command
    .description('make a signing key, and print its public key')
    .addOption(new Option('--scheme <name>', 'the signature scheme').choices(schemes).makeOptionMandatory())
    .requiredOption('-o, --out <file>', 'the new key file, which only you can read')
    .option('--public-key <file>', 'write the public key to this new file instead')
    .option('--first-valid <round>', 'mss: the first round', uint64)
    .option('--last-valid <round>', 'mss: the last round', uint64)
    .option('--key-lifetime <rounds>', 'mss: how many rounds share a Falcon key (default: 256)', uint64)
    .option('--threads <n>', 'the most threads to use (default: one for each core)', wholeNumber)
    .addHelpText(
      'after',
      examples('keygen --scheme mss --first-valid 0 --last-valid 9999 --out my.key --public-key public.json'),
    );
  return async (): Promise<Status> => (await import('./keygen.js')).keygen(command.opts());
}

function declareSign(command: Command): Implementation {
  command.description('sign a message').argument('<key>', 'a key file from keygen, or a .partkey');
  messageOptions(command)
    .option('--msgpack', 'write raw msgpack, as Algorand does, in place of JSON')
    .addOption(outOption('the signature'))
    .addHelpText(
      'after',
      examples(
        'sign my.key --round 300 --message-file head.json --out signature.json',
        'sign my.key --round 300 --message-hex "$HASH" --msgpack --out signature.bin',
      ),
    );
  return async (): Promise<Status> => (await import('./sign.js')).sign(command.args[0], command.opts());
}

function declareVerifySignature(command: Command): Implementation {
  command
    .description('check a signature against a public key that you trust')
    .argument('<signature>', 'a signature in JSON or msgpack, or - for standard input')
    .requiredOption('--public-key <file>', 'a public key file from keygen or inspect');
  messageOptions(command)
    .addOption(outOption('the verdict'))
    .addHelpText(
      'after',
      examples('verify-signature signature.json --public-key public.json --round 300 --message-file head.json'),
    );
  return async (): Promise<Status> =>
    (await import('./verify-signature.js')).verifySignature(command.args[0], command.opts());
}

function declareDeleteKeys(command: Command): Implementation {
  command
    .description('erase the keys of past rounds, for good')
    .argument('<key>', 'a key file from keygen, or a .partkey')
    .requiredOption('--before <round>', 'the first round that you still need to sign', uint64)
    .option('--force', 'go on even if no key would be left')
    .addHelpText('after', examples('delete-keys my.key --before 5000'));
  return async (): Promise<Status> => (await import('./delete-keys.js')).deleteKeys(command.args[0], command.opts());
}

function declareInspect(command: Command): Implementation {
  command
    .description('describe a key, public key, signature, head or proof; prints no secret')
    .argument('<file>', 'the file, or - for standard input unless it is a key')
    .option('--public-key', "print a key's public key file instead")
    .addOption(outOption('the result'))
    .addHelpText('after', examples('inspect my.key', 'inspect account.partkey --public-key --out public.json'));
  return async (): Promise<Status> => (await import('./inspect.js')).inspect(command.args[0], command.opts());
}

function declareDemo(command: Command): Implementation {
  command.description('walk through the commands on a small sample').addHelpText('after', examples('demo'));
  return async (): Promise<Status> => (await import('./demo.js')).demo(run);
}

const COMMANDS: Record<string, (command: Command) => Implementation> = {
  commit: declareCommit,
  prove: declareProve,
  verify: declareVerify,
  show: declareShow,
  keygen: declareKeygen,
  sign: declareSign,
  'verify-signature': declareVerifySignature,
  'delete-keys': declareDeleteKeys,
  inspect: declareInspect,
  demo: declareDemo,
};

/** Runs one command line. A failure of any kind becomes one line on standard error. */
export async function run(args: string[]): Promise<Status> {
  let status: Status = Status.done;
  const program = new Command('merkle')
    .description('Commit to a list, prove that values are in it, and sign with post-quantum keys.')
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ outputError: (text: string): void => complain(text.replace(/^error: /, '')) })
    .addHelpText(
      'after',
      `${examples(
        'commit list.txt --out head.json',
        'prove list.txt --value alice --out proof.json',
        'verify proof.json --head head.json',
      )}\n\nExit status: 0 done or valid, 1 invalid, 2 bad usage or input.`,
    );
  for (const [name, declare] of Object.entries(COMMANDS)) {
    const command = program.command(name);
    const implementation = declare(command);
    command.action(async (): Promise<void> => {
      status = await implementation();
    });
  }
  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? Status.done : Status.refused;
    complain(error instanceof Error ? error.message : String(error));
    return Status.refused;
  }
}
