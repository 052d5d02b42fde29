import { MerkleError } from '@x/hash';
import { readJsonFile } from '../io/json-file.js';
import { checkWritable, isSamePath, type OutOptions, protectInputs, writeLines } from '../io/output.js';
import { readWhole } from '../io/source.js';
import { complain } from '../io/terminal.js';
import { Status } from '../status.js';
import { checkFlags } from './flags.js';
import { keySchemeOf } from './key-file.js';
import type { MessageOptions } from './scheme/message.js';
import { PUBLIC_KEY_FILE, parseSignature, publicKeyIn, schemeOf } from './signature-files.js';

const PUBLIC_KEY_MAKER = 'merkle inspect KEY --public-key';

interface VerifySignatureOptions extends MessageOptions, OutOptions {
  publicKey: string;
  state?: string;
}

export async function verifySignature(path: string, options: VerifySignatureOptions): Promise<Status> {
  protectInputs(options, path, options.publicKey, options.messageFile, options.state);
  if (options.state && options.out && isSamePath(options.state, options.out)) {
    throw new MerkleError('bad-usage', 'The state and the verdict need a file each: choose two names.');
  }
  if (keySchemeOf(options.publicKey)) {
    const remedy = `get its public key with "${PUBLIC_KEY_MAKER}"`;
    throw new MerkleError('bad-usage', `${options.publicKey} is a secret key: ${remedy}.`);
  }
  const trusted = await readJsonFile(options.publicKey, PUBLIC_KEY_MAKER);
  trusted.formatAmong(PUBLIC_KEY_FILE);
  const named = await schemeOf(trusted);
  checkFlags('verify-signature', named.name, options);
  const message = await named.scheme.readMessage(options);
  const publicKey = publicKeyIn(trusted, named);
  const signature = parseSignature(await readWhole(path, 'give a signature from "merkle sign"'), named);
  // A chain accepts a signature only once, so the verdict must not be lost.
  await checkWritable(options);
  const { valid, detail, warning } = await named.scheme.verify(publicKey, message, signature, options);
  if (warning) complain(`warning: ${warning}`);
  await writeLines([`${valid ? 'Valid' : 'Invalid'}: ${detail}`], options);
  return valid ? Status.done : Status.invalid;
}
