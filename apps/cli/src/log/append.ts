import { extname } from 'node:path';
import { MerkleError, toHex } from '@x/hash';
import { isDirectory } from '@x/lists/internal/node';
import { appendList, checkKeyOutside } from '@x/log/node';
import { mayHoldKeys } from '../io/key-marks.js';
import { protectInputs, writeLines } from '../io/output.js';
import { withProgress } from '../io/progress.js';
import { irreversibly } from '../io/scratch.js';
import { factLines } from '../io/terminal.js';
import { type ListFlags, openList } from '../list.js';
import { Status } from '../status.js';
import { readKey, readText } from './keys.js';
import { type NotationOptions, notationOf } from './notation.js';
import { isFolder, type StoreOptions, withStore } from './place.js';

interface AppendOptions extends Omit<ListFlags, 'types'>, NotationOptions, StoreOptions {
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

export async function append(place: string, input: string, options: AppendOptions): Promise<Status> {
  protectInputs({}, input, options.key, options.extends);
  if (isFolder(place) && options.key !== '-') await checkKeyOutside(options.key, place);
  if (mayHoldKeys(input))
    throw new MerkleError('bad-usage', `${input} holds a private key, and nothing can be taken out of a log again.`);
  const { privateKey } = await readKey(options.key);
  const checkpoint = options.extends === undefined ? undefined : await readText(options.extends, 'a checkpoint');
  await notationOf(options);
  const json = isEvents(input, options);
  const { added, first, size, root } = await withStore(place, 'write', options, (store) =>
    withProgress(async (onProgress) => {
      const list = await openList(input, json ? { ...options, format: 'lines' } : options, onProgress);
      if (list.order)
        throw new MerkleError('ambiguous-file', `${input} is a dump of a tree: give its rows as a table.`);
      return irreversibly(() => appendList(store, list, { privateKey, checkpoint, json, onProgress }), {
        maybe:
          "The entries may have been added. Before you try again, append an empty file and look at the log's size.",
        done: (result) => `The entries were added, ${result.added} from index ${result.first}: do not add them again.`,
      });
    }),
  );
  await writeLines(factLines({ added, 'first index': first, size, root: toHex(root) }));
  return Status.done;
}
