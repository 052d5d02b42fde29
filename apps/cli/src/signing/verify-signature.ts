import { MerkleError } from '@x/hash';
import { checkWritable, isSamePath, type OutOptions, protectInputs, writeLines } from '../io/output.js';
import { complain } from '../io/terminal.js';
import { Status } from '../status.js';
import { prepareCheck, readPublicKey } from './check-signature.js';
import { checkFlags } from './flags.js';
import type { MessageOptions } from './scheme/message.js';

interface VerifySignatureOptions extends MessageOptions, OutOptions {
  publicKey: string;
  state?: string;
}

export async function verifySignature(path: string, options: VerifySignatureOptions): Promise<Status> {
  protectInputs(options, path, options.publicKey, options.messageFile, options.state);
  if (options.state && options.out && isSamePath(options.state, options.out)) {
    throw new MerkleError('bad-usage', 'The state and the verdict need a file each: choose two names.');
  }
  const trusted = await readPublicKey(options.publicKey);
  checkFlags('verify-signature', trusted.name, options);
  const check = await prepareCheck(trusted, path, options);
  // A chain accepts a signature only once, so the verdict must not be lost.
  await checkWritable(options);
  const { valid, detail, warning } = await check();
  if (warning) complain(`warning: ${warning}`);
  await writeLines([`${valid ? 'Valid' : 'Invalid'}: ${detail}`], options);
  return valid ? Status.done : Status.invalid;
}
