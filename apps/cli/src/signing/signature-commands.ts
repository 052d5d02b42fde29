// The arguments and help of the commands that work on keys and signatures.
import { type Command, Option } from 'commander';
import {
  type Declarations,
  examples,
  type Implementation,
  messageOptions,
  outOption,
  uint64,
  wholeNumber,
} from '../options.js';
import type { Status } from '../status.js';
import { SIGNATURE_SCHEMES } from './signature-schemes.js';
import { isoTime, seconds } from './time.js';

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
    .option('--uses <n>', 'chain: how many signatures the key can make', wholeNumber)
    .option('--interval <seconds>', 'chain: give each use a time slot of this length', seconds)
    .option('--start <time>', 'chain: when the first slot opens, as 2030-01-31T12:00Z (default: now)', isoTime)
    .option('--depth <n>', 'iota: the key can make 2^n signatures', wholeNumber)
    .option('--security-level <n>', 'iota: 1, 2 or 3 (default: 2)', wholeNumber)
    .option('--threads <n>', 'the most threads to use (default: one for each core)', wholeNumber)
    .addHelpText(
      'after',
      examples(
        'keygen --scheme mss --first-valid 0 --last-valid 9999 --out my.key --public-key public.json',
        'keygen --scheme chain --uses 1000 --interval 3600 --out my.key --public-key public.json',
        'keygen --scheme iota --depth 10 --out my.key --public-key public.json',
      ),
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
        'sign chain.key --message-file head.json --out signature.json',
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
    .option('--state <file>', "chain: keep the verifier's position in this file, which is made if missing")
    .option(
      '--clock-error <seconds>',
      "chain: how far this clock may be behind the signer's (default: a tenth of a slot)",
      seconds,
    )
    .option('--max-skip <slots>', 'chain: the most missed time slots to catch up on (default: 1024)', wholeNumber)
    .addOption(outOption('the verdict'))
    .addHelpText(
      'after',
      examples(
        'verify-signature signature.json --public-key public.json --round 300 --message-file head.json',
        'verify-signature signature.json --public-key chain.json --state seen.json --message-file head.json',
      ),
    );
  return async (): Promise<Status> =>
    (await import('./verify-signature.js')).verifySignature(command.args[0], command.opts());
}

function declareDeleteKeys(command: Command): Implementation {
  command
    .description('erase the mss keys of past rounds, for good')
    .argument('<key>', 'a key file from keygen, or a .partkey')
    .requiredOption('--before <round>', 'the first round that you still need to sign', uint64)
    .option('--force', 'go on even if no key would be left')
    .addHelpText('after', examples('delete-keys my.key --before 5000'));
  return async (): Promise<Status> => (await import('./delete-keys.js')).deleteKeys(command.args[0], command.opts());
}

export const SIGNATURE_COMMANDS: Declarations = {
  keygen: declareKeygen,
  sign: declareSign,
  'verify-signature': declareVerifySignature,
  'delete-keys': declareDeleteKeys,
};
