import { MerkleError } from '@x/hash';
import { readJsonFile } from './json-file.js';
import { keySchemeOf } from './key-file.js';
import { type MessageOptions, readMessage } from './message.js';
import { type OutOptions, protectInputs, writeLines } from './output.js';
import { PUBLIC_KEY_FILE, parseSignature, publicKeyIn, schemeOf } from './signature-files.js';
import type { Occasion } from './signature-schemes.js';
import { readWhole } from './source.js';
import { Status } from './status.js';

const PUBLIC_KEY_MAKER = 'merkle inspect KEY --public-key';

interface VerifySignatureOptions extends MessageOptions, Occasion, OutOptions {
  publicKey: string;
}

export async function verifySignature(path: string, options: VerifySignatureOptions): Promise<Status> {
  protectInputs(options, path, options.publicKey, options.messageFile);
  if (keySchemeOf(options.publicKey)) {
    const remedy = `get its public key with "${PUBLIC_KEY_MAKER}"`;
    throw new MerkleError('bad-usage', `${options.publicKey} is a secret key: ${remedy}.`);
  }
  const message = await readMessage(options);
  const trusted = await readJsonFile(options.publicKey, PUBLIC_KEY_MAKER);
  trusted.formatAmong(PUBLIC_KEY_FILE);
  const named = await schemeOf(trusted);
  const publicKey = publicKeyIn(trusted, named);
  const signature = parseSignature(await readWhole(path, 'give a signature from "merkle sign"'), named);
  const { valid, detail } = named.scheme.verify(publicKey, message, signature, options);
  await writeLines([`${valid ? 'Valid' : 'Invalid'}: ${detail}`], options);
  return valid ? Status.done : Status.invalid;
}
