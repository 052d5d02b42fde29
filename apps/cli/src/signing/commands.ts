// The arguments and help of the commands that work on keys and signatures.
import { type Command, Option } from 'commander';
import { type Declarations, examples, type Implementation, outOption, uint64, wholeNumber } from '../options.js';
import type { Status } from '../status.js';
import { addSchemeFlags, SIGNATURE_SCHEMES } from './table.js';

/** What sign and verify-signature must agree on. */
function messageOptions(command: Command): Command {
  return command
    .addOption(new Option('--message <text>', 'the message, as UTF-8').conflicts(['messageHex', 'messageFile']))
    .addOption(new Option('--message-hex <hex>', 'the message, in hex').conflicts('messageFile'))
    .option('--message-file <file>', "the message: a file's exact bytes, or - for standard input");
}

function declareKeygen(command: Command): Implementation {
  const schemes = Object.keys(SIGNATURE_SCHEMES);
  command
    .description('make a signing key, and print its public key')
    .addOption(new Option('--scheme <name>', 'the signature scheme').choices(schemes).default('lms'))
    .requiredOption('-o, --out <file>', 'the new key file, which only you can read')
    .option('--public-key <file>', 'write the public key to this new file instead');
  addSchemeFlags(command, 'keygen')
    .option('--threads <n>', 'the most threads to use (default: what suits the work and the machine)', wholeNumber)
    .addHelpText(
      'after',
      examples(
        'keygen --out release.key --public-key public.pem',
        ...Object.entries(SIGNATURE_SCHEMES).map(
          ([name, { keygenExample }]) =>
            `keygen --scheme ${name} ${keygenExample} --out my.key --public-key public.json`,
        ),
      ),
    );
  return async (): Promise<Status> => (await import('./keys.js')).keygen(command.opts());
}

function declareSign(command: Command): Implementation {
  command.description('sign a message').argument('<key>', 'a key file from keygen, or a .partkey');
  addSchemeFlags(messageOptions(command), 'sign')
    .option('--msgpack', 'write raw msgpack, as Algorand does, in place of JSON')
    .addOption(outOption('the signature'))
    .addHelpText(
      'after',
      examples(
        'sign release.key --message-file image.iso --raw --out image.sig',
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
    .argument('<signature>', 'a signature in JSON, msgpack, raw bytes, hex or base64, or - for standard input')
    .requiredOption('--public-key <file>', 'a public key in JSON, PEM, DER, raw bytes, hex or base64');
  addSchemeFlags(messageOptions(command), 'verify-signature')
    .addOption(outOption('the verdict'))
    .addHelpText(
      'after',
      examples(
        'verify-signature image.sig --public-key public.pem --message-file image.iso',
        'verify-signature signature.json --public-key public.json --round 300 --message-file head.json',
        'verify-signature signature.json --public-key chain.json --state seen.json --message-file head.json',
      ),
    );
  return async (): Promise<Status> =>
    (await import('./check-signature.js')).verifySignature(command.args[0], command.opts());
}

function declareSplitKey(command: Command): Implementation {
  command
    .description("move some of a key's uses to a standby, the only safe kind of backup")
    .argument('<key>', 'a key file of the scheme lms or iota')
    .requiredOption('--uses <n>', 'how many signatures the key gives up for good', wholeNumber)
    .requiredOption('-o, --out <file>', 'the new key file, which signs under the same public key')
    .addHelpText('after', examples('split-key release.key --uses 10000 --out standby.key'));
  return async (): Promise<Status> => (await import('./keys.js')).splitKey(command.args[0], command.opts());
}

function declareDeleteKeys(command: Command): Implementation {
  command
    .description('erase the mss keys of past rounds, for good')
    .argument('<key>', 'a key file from keygen, or a .partkey')
    .requiredOption('--before <round>', 'the first round that you still need to sign', uint64)
    .option('--force', 'go on even if no key would be left, or the file is a .partkey')
    .addHelpText('after', examples('delete-keys my.key --before 5000'));
  return async (): Promise<Status> => (await import('./keys.js')).deleteKeys(command.args[0], command.opts());
}

export const SIGNATURE_COMMANDS: Declarations = {
  keygen: declareKeygen,
  sign: declareSign,
  'verify-signature': declareVerifySignature,
  'split-key': declareSplitKey,
  'delete-keys': declareDeleteKeys,
};
