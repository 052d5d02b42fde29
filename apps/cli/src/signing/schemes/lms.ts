// LMS and HSS, as a scheme of the command.
import { type Job, MerkleError, toHex } from '@x/hash';
import * as library from '@x/kts/lms';
import { type LmsHash, type LmsLevel, LmsSigner } from '@x/kts/lms';
import { complain, type Facts } from '../../io/terminal.js';
import { saveSigner, splitKey, withSigner } from './kts-keys.js';
import { MISMATCH, type OpenedMessage, type Split, type Verdict } from './scheme.js';

export { requireMessage as readMessage } from './scheme.js';

interface Flags {
  uses?: number;
  levels?: LmsLevel[];
  hash?: LmsHash;
}

const FORMS = { hss: 'HSS', bare: 'bare LMS' };

const showLevels = (levels: readonly LmsLevel[]): string => levels.map((one) => `${one.height}/${one.width}`).join(',');

/** Why the key has fewer uses than its levels give, if it has. */
function capOf({ levels, uses }: LmsSigner): string | undefined {
  const bits = levels.reduce((sum, { height }) => sum + height, 0);
  return 2 ** bits > uses ? `its trees have 2^${bits} leaves, but a key file can count only ${uses} uses` : undefined;
}

export async function generate(path: string, { uses, levels, hash }: Flags, job: Job): Promise<Uint8Array> {
  if (uses !== undefined && levels)
    throw new MerkleError('bad-usage', '--uses chooses the levels: give it or --levels.');
  const signer = await LmsSigner.create({
    hash,
    levels: uses === undefined ? levels : library.levelsFor(uses),
    ...job,
  });
  const cap = capOf(signer);
  if (cap && (uses ?? Infinity) > signer.uses) complain(`warning: the key is capped: ${cap}.`);
  return saveSigner(path, signer);
}

export function readKey(path: string): Promise<{ publicKey: Uint8Array; facts: Facts }> {
  return withSigner(LmsSigner, path, (signer: LmsSigner) => {
    const cap = capOf(signer);
    const facts = { levels: showLevels(signer.levels), 'uses left': `${signer.remaining} of ${signer.uses}` };
    return { publicKey: signer.publicKey, facts: cap ? { ...facts, capped: cap } : facts };
  });
}

export function sign(path: string, message: OpenedMessage): Promise<Uint8Array> {
  return withSigner(LmsSigner, path, (signer: LmsSigner) =>
    signer.sign('blocks' in message ? message.blocks : message),
  );
}

/** What is wrong with a signature that does not fit the key, whatever the message. */
function misfitOf(publicKey: Uint8Array, signature: Uint8Array): string | undefined {
  try {
    library.describeSignature(signature, publicKey);
    return undefined;
  } catch (error) {
    if (!(error instanceof MerkleError)) throw error;
    const { reason } = error.details;
    const form = FORMS[library.describePublicKey(publicKey).form];
    return `the signature does not fit that key, which is in ${form} form: ${reason}.`;
  }
}

export async function verify(publicKey: Uint8Array, message: OpenedMessage, signature: Uint8Array): Promise<Verdict> {
  const valid = await library.verifyStream(publicKey, 'blocks' in message ? message.blocks : [message], signature);
  if (valid) return { valid, detail: `signed with index ${library.describeSignature(signature, publicKey).index}.` };
  return { valid, detail: misfitOf(publicKey, signature) ?? MISMATCH };
}

export function describePublicKey(publicKey: Uint8Array): Facts {
  const { form, hash, levelCount, height, width, id, root } = library.describePublicKey(publicKey);
  const top = `height ${height}, width ${width}`;
  return { layout: FORMS[form], hash, levels: levelCount, 'top tree': top, id: toHex(id), root: toHex(root) };
}

export function describeSignature(signature: Uint8Array): Facts {
  const { form, hash, levels, index } = library.describeSignature(signature);
  return { layout: FORMS[form], hash, levels: showLevels(levels), index, bytes: signature.length };
}

export const split = (path: string, uses: number): Promise<Split> => splitKey(LmsSigner, path, uses);
