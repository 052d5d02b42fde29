import { type SignatureFile, writeSignature } from '@x/codec/signatures';
import { MerkleError } from '@x/hash';
import { checkWritable, type OutOptions, protectInputs, refuseTerminal, writePieces } from '../io/output.js';
import { irreversibly } from '../io/scratch.js';
import { Status } from '../status.js';
import { requireKeyScheme } from './key-file.js';
import type { MessageOptions } from './schemes/scheme.js';
import { checkFlags, SIGNATURE_SCHEMES } from './table.js';

interface SignOptions extends MessageOptions, OutOptions {
  msgpack?: boolean;
  raw?: boolean;
}

const inOneLine = (file: SignatureFile): string => `${Buffer.from(writeSignature(file))}`.replace(/\n */g, '');

export async function sign(keyPath: string, options: SignOptions): Promise<Status> {
  const { msgpack, raw, out = '-' } = options;
  if (msgpack && raw) throw new MerkleError('bad-usage', 'A signature has one form: give --msgpack or --raw.');
  if (msgpack || raw) refuseTerminal(raw ? 'A raw signature' : 'msgpack', out, 'add --out FILE');
  protectInputs(options, keyPath, options.messageFile);
  const name = requireKeyScheme(keyPath);
  checkFlags('sign', name, options);
  const { isStateless, load } = SIGNATURE_SCHEMES[name];
  const scheme = await load();
  // All that can fail comes first: a chain with no schedule cannot get past a lost signature.
  const message = await scheme.readMessage(options);
  await checkWritable(options);
  const work = async (): Promise<SignatureFile> =>
    ({ scheme: name, signature: await scheme.sign(keyPath, message, options) }) as SignatureFile;
  const maybe = 'The key may have spent a use on this message.';
  const done = (made: SignatureFile): string =>
    `The key has moved on, so save this signature in a file: ${inOneLine(made)}`;
  const file = await (isStateless ? work() : irreversibly(work, { maybe, done }));
  const bytes = raw ? (file.signature as Uint8Array) : writeSignature(file, { form: msgpack ? 'msgpack' : 'JSON' });
  await writePieces([bytes], { out, mustArrive: !isStateless });
  return Status.done;
}
