import { MerkleError } from '@x/hash';
import { checkWritable, type OutOptions, protectInputs, writeLines, writePieces } from '../io/output.js';
import { Status } from '../status.js';
import { checkFlags } from './flags.js';
import { requireKeyScheme } from './key-file.js';
import type { MessageOptions } from './scheme/message.js';
import { loadScheme, refuseTerminal, signatureLines } from './signature-files.js';
import { SIGNATURE_SCHEMES } from './table.js';

interface SignOptions extends MessageOptions, OutOptions {
  msgpack?: boolean;
  raw?: boolean;
}

export async function sign(keyPath: string, options: SignOptions): Promise<Status> {
  const { msgpack, raw, out = '-' } = options;
  if (msgpack && raw) throw new MerkleError('bad-usage', 'A signature has one form: give --msgpack or --raw.');
  if (msgpack || raw) refuseTerminal(raw ? 'A raw signature' : 'msgpack', out, 'add --out FILE');
  protectInputs(options, keyPath, options.messageFile);
  const named = await loadScheme(requireKeyScheme(keyPath));
  checkFlags('sign', named.name, options);
  const { isStateful } = SIGNATURE_SCHEMES[named.name];
  // All that can fail comes first: a chain with no schedule cannot get past a lost signature.
  const message = await named.scheme.readMessage(options);
  await checkWritable(options);
  const signature = await named.scheme.sign(keyPath, message, options);
  const lines = signatureLines(named, signature);
  const destination = { out, mustArrive: isStateful };
  try {
    if (raw) await writePieces([signature as Uint8Array], destination);
    else if (msgpack) await writePieces([named.scheme.signature.marshal(signature)], destination);
    else await writeLines(lines, destination);
  } catch (error) {
    if (!isStateful) throw error;
    const json = lines.map((line) => line.trim()).join('');
    const rescue = `The key has moved on, so save this signature in a file: ${json}`;
    throw new MerkleError('cannot-write', `${(error as Error).message} ${rescue}`);
  }
  return Status.done;
}
