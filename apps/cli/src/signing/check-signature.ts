// Checks a signature file against a public key file, for every command that does so.
import { type PublicKeyFile, readPublicKey, readSignature } from '@x/codec/signatures';
import { MerkleError } from '@x/hash';
import { keyKindAt } from '../io/key-marks.js';
import { checkWritable, isSamePath, type OutOptions, protectInputs, writeLines } from '../io/output.js';
import { type Content, readWhole } from '../io/source.js';
import { complain } from '../io/terminal.js';
import { Status } from '../status.js';
import { keySchemeOf, PUBLIC_KEY_MAKER } from './key-file.js';
import { type MessageOptions, openMessage, type Verdict } from './schemes/scheme.js';
import { checkFlags, SIGNATURE_SCHEMES } from './table.js';

interface VerifySignatureOptions extends MessageOptions, OutOptions {
  publicKey: string;
  state?: string;
}

interface SignatureFiles {
  signature: string;
  publicKey: string;
  /** For the scheme mss. */
  round?: bigint;
}

export async function parsePublicKey({ name, bytes }: Content): Promise<PublicKeyFile> {
  const key = readPublicKey(bytes, { name });
  const { describePublicKey } = await SIGNATURE_SCHEMES[key.scheme].load();
  try {
    // A damaged key is a bad file, and says nothing of a signature.
    describePublicKey(key.publicKey);
  } catch (error) {
    throw error instanceof MerkleError ? new MerkleError('bad-file', `${name}: ${error.message}`) : error;
  }
  return key;
}

async function trustedKey(path: string): Promise<PublicKeyFile> {
  if (![undefined, 'pem'].includes(keyKindAt(path))) {
    const remedy = keySchemeOf(path) ? `get its public key with "${PUBLIC_KEY_MAKER}"` : 'give a public key';
    throw new MerkleError('bad-usage', `${path} is a secret key: ${remedy}.`);
  }
  return parsePublicKey(await readWhole(path, 'give a public key'));
}

/**
 * Git, editors and mail change the line ends of text, and a signature is of exact bytes. These are what the text may
 * have been before, each with how it differed. Bytes that are not text have no such forms.
 */
function* beforeLineEndsChanged(bytes: Uint8Array): Generator<{ bytes: Uint8Array; difference: string }> {
  if (bytes.includes(0)) return;
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  const tried = new Set([text]);
  for (const [name, end] of Object.entries({ LF: '\n', 'CR LF': '\r\n' })) {
    const whole = text.replace(/\r?\n/g, end);
    const [last, turned] = whole.endsWith(end) ? ['no', whole.slice(0, -end.length)] : ['a', whole + end];
    const ends = whole === text ? '' : `${name} line ends and `;
    const forms = { [`${name} line ends`]: whole, [`${ends}${last} line end after the last line`]: turned };
    for (const [difference, form] of Object.entries(forms)) {
      if (!tried.has(form)) yield { bytes: Buffer.from(form, 'latin1'), difference };
      tried.add(form);
    }
  }
}

/** Reads the message and the signature. Nothing is judged or recorded until the result is called. */
async function prepareCheck(
  key: PublicKeyFile,
  path: string,
  options: MessageOptions,
): Promise<() => Promise<Verdict>> {
  const { publicKey } = key;
  const scheme = await SIGNATURE_SCHEMES[key.scheme].load();
  const opened = await openMessage(options);
  const message = await scheme.readMessage({ ...options, opened });
  const file = await readWhole(path, 'give a signature from "merkle sign"');
  const { signature } = readSignature(file.bytes, key, { name: file.name });
  return async (): Promise<Verdict> => {
    const verdict = await scheme.verify(publicKey, message, signature, options);
    if (verdict.valid || !opened || 'blocks' in opened) return verdict;
    for (const { bytes, difference } of beforeLineEndsChanged(opened)) {
      const earlier = await scheme.readMessage({ ...options, opened: bytes });
      if (!(await scheme.verify(publicKey, earlier, signature, options, true)).valid) continue;
      const hint = `Its line ends were changed on the way: what was signed had ${difference}. Get an exact copy.`;
      return { valid: false, detail: `${verdict.detail} ${hint}` };
    }
    return verdict;
  };
}

/** Whether the signature is one of these bytes by that key. Throws for a file that is not what it should be. */
export async function checkSignature(bytes: Uint8Array, files: SignatureFiles): Promise<Verdict> {
  const key = await trustedKey(files.publicKey);
  const { needs } = SIGNATURE_SCHEMES[key.scheme];
  if (needs && (needs !== 'a round' || files.round === undefined)) {
    const problem = `is a key of the scheme ${key.scheme}, which needs ${needs}`;
    throw new MerkleError('bad-usage', `${files.publicKey} ${problem}: check it with "merkle verify-signature".`);
  }
  const options = { opened: bytes, round: files.round };
  return (await prepareCheck(key, files.signature, options))();
}

export async function verifySignature(path: string, options: VerifySignatureOptions): Promise<Status> {
  protectInputs(options, path, options.publicKey, options.messageFile, options.state);
  if (options.state && options.out && isSamePath(options.state, options.out)) {
    throw new MerkleError('bad-usage', 'The state and the verdict need a file each: choose two names.');
  }
  const trusted = await trustedKey(options.publicKey);
  checkFlags('verify-signature', trusted.scheme, options);
  const check = await prepareCheck(trusted, path, options);
  // A chain accepts a signature only once, so the verdict must not be lost.
  await checkWritable(options);
  const { valid, detail, warning } = await check();
  if (warning) complain(`warning: ${warning}`);
  await writeLines([`${valid ? 'Valid' : 'Invalid'}: ${detail}`], options);
  return valid ? Status.done : Status.invalid;
}
