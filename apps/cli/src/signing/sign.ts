import { MerkleError } from '@x/hash';
import { checkWritable, type OutOptions, protectInputs, writeLines, writePieces } from '../io/output.js';
import { irreversibly } from '../io/scratch.js';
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
  const work = (): Promise<unknown> => named.scheme.sign(keyPath, message, options);
  const json = (signature: unknown): string =>
    signatureLines(named, signature)
      .map((line) => line.trim())
      .join('');
  const signature = await (isStateful
    ? irreversibly(work, {
        maybe: 'The key may have spent a use on this message.',
        done: (made) => `The key has moved on, so save this signature in a file: ${json(made)}`,
      })
    : work());
  const destination = { out, mustArrive: isStateful };
  if (raw) await writePieces([signature as Uint8Array], destination);
  else if (msgpack) await writePieces([named.scheme.signature.marshal(signature)], destination);
  else await writeLines(signatureLines(named, signature), destination);
  return Status.done;
}
