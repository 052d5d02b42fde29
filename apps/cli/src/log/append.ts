import { extname } from 'node:path';
import { MerkleError } from '@x/hash';
import { isDirectory } from '@x/lists/internal/node';
import { Log, type LogOptions } from '@x/log';
import { appendList } from '@x/log/node';
import { mayHoldKeys } from '../io/key-marks.js';
import { protectInputs } from '../io/output.js';
import { type Report, withProgress } from '../io/progress.js';
import { irreversibly } from '../io/scratch.js';
import { readWhole } from '../io/source.js';
import { type ListFlags, openList } from '../list.js';
import { Status } from '../status.js';
import { readText, type WriterOptions, writerOf } from './keys.js';
import { type NotationOptions, notationOf } from './notation.js';
import { checkKeysOutside, type StoreOptions, withStore } from './place.js';
import { headFacts, type ReportOptions, report } from './verdict.js';

const MAX_ENTRY_BYTES = 65_535;

interface RefreshOptions extends WriterOptions, StoreOptions, ReportOptions {
  extends?: string;
}

interface AppendOptions extends Omit<ListFlags, 'types'>, NotationOptions, RefreshOptions {
  valueFile?: string;
  ifSize?: number;
}

type List = Parameters<typeof appendList>[1];

/** A line of JSON is an event, to be logged as it was written, unless a flag picks out a part of it. */
function isEvents(input: string, options: AppendOptions): boolean {
  const { format, column, at, types, raw, chunk } = options;
  const isJsonLines = format ? format === 'jsonl' : /^\.(jsonl|ndjson)$/i.test(extname(input)) && !isDirectory(input);
  const isWhole = [column, at, types, raw, chunk].every((flag) => flag === undefined);
  return isJsonLines && isWhole;
}

async function openingOf(
  place: string,
  options: RefreshOptions,
  input?: string,
): Promise<LogOptions & { checkpoint?: string }> {
  protectInputs({}, input, ...options.key, options.policy, options.extends);
  await checkKeysOutside(options.key, place);
  const checkpoint = options.extends === undefined ? undefined : await readText(options.extends, 'a checkpoint');
  return { ...(await writerOf(options)), checkpoint };
}

async function listOfOne(path: string): Promise<List> {
  const { name, bytes } = await readWhole(path, 'log its hash instead', MAX_ENTRY_BYTES);
  async function* batches(): List['batches'] {
    yield { data: bytes, spans: Uint32Array.of(0, bytes.length) };
  }
  return { name, batches: batches() };
}

export async function append(place: string, listPath: string | undefined, options: AppendOptions): Promise<Status> {
  const { valueFile, ifSize } = options;
  const input = listPath ?? valueFile;
  if (input === undefined || (listPath !== undefined && valueFile !== undefined))
    throw new MerkleError('bad-usage', 'Give either a list to add, or one entry with --value-file.');
  const opening = await openingOf(place, options, input);
  if (mayHoldKeys(input))
    throw new MerkleError('bad-usage', `${input} holds a private key, and nothing can be taken out of a log again.`);
  await notationOf(options);
  const json = valueFile === undefined && isEvents(input, options);

  async function open(path: string, onProgress: Report): Promise<List> {
    if (valueFile !== undefined) return listOfOne(path);
    const list = await openList(path, json ? { ...options, format: 'lines' } : options, onProgress);
    if (list.order) throw new MerkleError('ambiguous-file', `${path} is a dump of a tree: give its rows as a table.`);
    return list;
  }

  const retry =
    ifSize === undefined
      ? "Before you try again, append an empty file and look at the log's size."
      : 'With the same --if-size, it is safe to try again.';
  const { added, first, ...head } = await withStore(place, 'write', options, (store) =>
    withProgress(async (onProgress) => {
      const list = await open(input, onProgress);
      return irreversibly(() => appendList(store, list, { ...opening, json, ifSize, onProgress }), {
        maybe: `The entries may have been added. ${retry}`,
        done: (result) => `The entries were added, ${result.added} from index ${result.first}: do not add them again.`,
      });
    }),
  );
  await report({ added, 'first index': first, ...headFacts(head) }, options);
  return Status.done;
}

export async function refresh(place: string, options: RefreshOptions): Promise<Status> {
  const opening = await openingOf(place, options);
  const head = await withStore(place, 'write', options, async (store) => {
    const log = await Log.open(store, opening);
    await log.refresh().finally(() => log.close());
    return log.head;
  });
  await report(headFacts(head), options);
  return Status.done;
}
