import { extname } from 'node:path';
import { MerkleError, sha256, toHex } from '@x/hash';
import { Log } from '@x/log';
import { mayHoldKeys } from '../io/key-marks.js';
import { protectInputs, writeLines } from '../io/output.js';
import { type Report, withProgress } from '../io/progress.js';
import { isDirectory } from '../io/stat.js';
import { factLines } from '../io/terminal.js';
import { type List, type ListOptions, type ListSetup, openList } from '../lists/list.js';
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
function isEvents(input: string, options: AppendOptions): boolean {
  const { format, column, at, types, raw, chunk } = options;
  const isJsonLines = format ? format === 'jsonl' : /^\.(jsonl|ndjson)$/i.test(extname(input)) && !isDirectory(input);
  const isWhole = [column, at, types, raw, chunk].every((flag) => flag === undefined);
  return isJsonLines && isWhole;
}

/** JSON that is spread over lines would go into the log in shreds, for good. Its first line shows that. */
async function* beginningWithJson({ batches, name }: List): Batches {
  let isChecked = false;
  for await (const batch of batches) {
    if (!isChecked && batch.spans.length > 0) {
      try {
        JSON.parse(new TextDecoder().decode(batch.data.subarray(batch.spans[0], batch.spans[1])));
      } catch {
        const remedy = 'give --format json for an array, or --format lines to log each line as it is';
        throw new MerkleError('bad-file', `The first line of ${name} is not a whole JSON value: ${remedy}.`);
      }
      isChecked = true;
    }
    yield batch;
  }
}

async function openEntries(input: string, options: AppendOptions, setup: ListSetup, report: Report): Promise<List> {
  if (!isEvents(input, options)) return openList(input, options, setup, report);
  const list = await openList(input, { ...options, format: 'lines' }, setup, report);
  return { ...list, batches: beginningWithJson(list) };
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
      const list = await openEntries(input, options, setup, onProgress);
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
