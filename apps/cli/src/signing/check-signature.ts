// Checks a signature file against a public key file, for every command that does so.
import { MerkleError } from '@x/hash';
import { keyKindAt } from '../io/key-marks.js';
import { readWhole } from '../io/source.js';
import { keySchemeOf } from './key-file.js';
import { beforeLineEndsChanged } from './line-ends.js';
import { type NamedKey, PUBLIC_KEY_MAKER, parsePublicKey } from './public-key-files.js';
import { type MessageOptions, openMessage } from './scheme/message.js';
import type { Verdict } from './scheme/types.js';
import { parseSignature } from './signature-files.js';
import { SIGNATURE_SCHEMES } from './table.js';

export async function readPublicKey(path: string): Promise<NamedKey> {
  if (![undefined, 'pem'].includes(keyKindAt(path))) {
    const remedy = keySchemeOf(path) ? `get its public key with "${PUBLIC_KEY_MAKER}"` : 'give a public key';
    throw new MerkleError('bad-usage', `${path} is a secret key: ${remedy}.`);
  }
  return parsePublicKey(await readWhole(path, 'give a public key'));
}

/** Reads the message and the signature. Nothing is judged or recorded until the result is called. */
export async function prepareCheck(
  trusted: NamedKey,
  signaturePath: string,
  options: MessageOptions,
): Promise<() => Promise<Verdict>> {
  const { scheme, publicKey } = trusted;
  const opened = await openMessage(options);
  const message = await scheme.readMessage({ ...options, opened });
  const signature = parseSignature(await readWhole(signaturePath, 'give a signature from "merkle sign"'), trusted);
  return async (): Promise<Verdict> => {
    const verdict = await scheme.verify(publicKey, message, signature, options);
    if (verdict.valid || !opened || 'blocks' in opened) return verdict;
    for (const { bytes, difference } of beforeLineEndsChanged(opened)) {
      const earlier = await scheme.readMessage({ ...options, opened: bytes });
      if (!(await scheme.verify(publicKey, earlier, signature, { ...options, isTrial: true })).valid) continue;
      const hint = `Its line ends were changed on the way: what was signed had ${difference}. Get an exact copy.`;
      return { valid: false, detail: `${verdict.detail} ${hint}` };
    }
    return verdict;
  };
}

export interface SignatureFiles {
  signature: string;
  publicKey: string;
  /** For the scheme mss. */
  round?: bigint;
}

/** Whether the signature is one of these bytes by that key. Throws for a file that is not what it should be. */
export async function checkSignature(bytes: Uint8Array, files: SignatureFiles): Promise<Verdict> {
  const trusted = await readPublicKey(files.publicKey);
  const { flags, provesNothingAlone } = SIGNATURE_SCHEMES[trusted.name];
  const takesRound = flags.some(({ usage }) => usage.startsWith('--round '));
  if (provesNothingAlone || (takesRound && files.round === undefined)) {
    const needs = `is a key of the scheme ${trusted.name}, which needs ${takesRound ? 'a round' : "a verifier's state"}`;
    throw new MerkleError('bad-usage', `${files.publicKey} ${needs}: check it with "merkle verify-signature".`);
  }
  const options = { opened: bytes, round: files.round };
  return (await prepareCheck(trusted, files.signature, options))();
}
