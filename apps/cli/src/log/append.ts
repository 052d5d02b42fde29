import { extname } from 'node:path';
import { MerkleError, sha256, toHex } from '@x/hash';
import { Log } from '@x/log';
import { mayHoldKeys } from '../io/key-marks.js';
import { protectInputs, writeLines } from '../io/output.js';
import { withProgress } from '../io/progress.js';
import { isDirectory } from '../io/stat.js';
import { factLines } from '../io/terminal.js';
import { type List, type ListOptions, openList } from '../lists/list.js';
import type { Batches } from '../lists/values/batch.js';
import { Status } from '../status.js';
import { readKey, refusePublishedKey } from './key-file.js';
import { type NotationOptions, notationOf } from './notation.js';
import { type StoreOptions, withStore } from './place.js';
import { readText } from './text-file.js';

/** The base64 at the end of a private key. */
const SECRET_LENGTH = 44;

interface AppendOptions extends ListOptions, NotationOptions, StoreOptions {
  key: string;
  extends?: string;
}

/** A line of JSON is an event, to be logged as it was written, unless a flag picks out a part of it. */
function withJsonAsLines(input: string, options: AppendOptions): ListOptions {
  const { format, column, at, types, raw, chunk } = options;
  const isJsonLines = format ? format === 'jsonl' : /^\.(jsonl|ndjson)$/i.test(extname(input)) && !isDirectory(input);
  const isWhole = [column, at, types, raw, chunk].every((flag) => flag === undefined);
  return isJsonLines && isWhole ? { ...options, format: 'lines' } : options;
}

function holdsKey(name: string): MerkleError {
  return new MerkleError('bad-usage', `${name} holds a private key, and nothing can be taken out of a log again.`);
}

async function* guarded({ batches, name }: List, privateKey: string, onCount: (count: number) => void): Batches {
  const secret = privateKey.slice(-SECRET_LENGTH);
  for await (const batch of batches) {
    const { data, spans } = batch;
    if (spans.length === 0) continue;
    const bytes = Buffer.from(data.buffer, data.byteOffset, data.length).subarray(spans[0], spans.at(-1));
    if (bytes.includes(secret)) throw holdsKey(name);
    onCount(spans.length / 2);
    yield batch;
  }
}

export async function append(place: string, input: string, options: AppendOptions): Promise<Status> {
  protectInputs({}, input, options.key, options.extends);
  refusePublishedKey(options.key, place);
  if (mayHoldKeys(input)) throw holdsKey(input);
  const { privateKey } = await readKey(options.key);
  const checkpoint = options.extends === undefined ? undefined : await readText(options.extends, 'a checkpoint');
  const setup = { names: { scheme: 'rfc6962' }, hash: sha256, notation: await notationOf(options) };
  const facts = await withStore(place, 'write', options, (store) =>
    withProgress(async (onProgress) => {
      const list = await openList(input, withJsonAsLines(input, options), setup, onProgress);
      const log = await Log.open(store, { privateKey, checkpoint });
      let added = 0;
      const entries = guarded(list, privateKey, (count): void => {
        added += count;
      });
      const { first } = await log.append(entries, { onProgress }).finally(() => log.close());
      return { added, 'first index': first, size: log.head.size, root: toHex(log.head.root) };
    }),
  );
  await writeLines(factLines(facts));
  return Status.done;
}
