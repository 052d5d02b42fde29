import { MerkleError } from '@x/hash';
import { requireKeyScheme } from './key-file.js';
import { type MessageOptions, readMessage } from './message.js';
import { type OutOptions, protectInputs, writeLines, writePieces } from './output.js';
import { loadScheme, signatureLines } from './signature-files.js';
import type { Occasion } from './signature-schemes.js';
import { Status } from './status.js';

interface SignOptions extends MessageOptions, Occasion, OutOptions {
  msgpack?: boolean;
}

export async function sign(keyPath: string, options: SignOptions): Promise<Status> {
  if (options.msgpack && (options.out ?? '-') === '-' && process.stdout.isTTY) {
    throw new MerkleError('bad-usage', 'msgpack is not text, and this is a terminal: add --out FILE.');
  }
  protectInputs(options, keyPath, options.messageFile);
  const named = await loadScheme(requireKeyScheme(keyPath));
  const signature = await named.scheme.sign(keyPath, await readMessage(options), options);
  if (options.msgpack) await writePieces([named.scheme.signature.marshal(signature)], options);
  else await writeLines(signatureLines(named, signature), options);
  return Status.done;
}
