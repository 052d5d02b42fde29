// Adds a user's list to a log. Nothing can be taken out again, so the list is checked as it is read.
import { type Input, type Job, MerkleError } from '@x/hash';
import { checkOptions, JOB_OPTIONS, valueAt } from '@x/hash/internal';
import type { Head } from '@x/tree';
import type { LogStore } from '../stores/store.js';
import type { Bundle } from '../tiles/bundle.js';
import { Log } from '../writer/log.js';
import { LOG_OPTIONS, type LogOptions } from '../writer/signing.js';

/** The base64 at the end of a private key. */
const SECRET_LENGTH = 44;

export interface AppendListOptions extends LogOptions, Job {
  /** As for `Log.open`. */
  checkpoint?: Input;
  /** The entries are lines of JSON. JSON that is spread over lines would be logged in shreds, and its first line shows that. */
  json?: boolean;
  /** As for `log.append`. */
  ifSize?: number;
}

function checkJson(line: Uint8Array, name: string): void {
  try {
    JSON.parse(new TextDecoder().decode(line));
  } catch {
    throw new MerkleError('not-json', `The first line of ${name} is not a whole JSON value.`, { details: { line: 1 } });
  }
}

/** Opens a log, adds all of a list or none, and closes it. Throws `bad-usage` if the list holds the log's private key. */
export async function appendList(
  store: LogStore,
  list: { name: string; batches: AsyncIterable<Bundle> },
  options: AppendListOptions,
): Promise<Head & { first: number; added: number }> {
  checkOptions(options, [...LOG_OPTIONS, 'checkpoint', 'json', 'ifSize', ...JOB_OPTIONS], { strict: true });
  const log = await Log.open(store, options);
  const secrets = [options.privateKey, ...(options.otherPrivateKeys ?? [])].map((key) =>
    key.trim().slice(-SECRET_LENGTH),
  );
  let added = 0;

  async function* checked(): AsyncGenerator<Bundle> {
    for await (const batch of list.batches) {
      const { data, spans } = batch;
      if (spans.length === 0) continue;
      if (options.json && added === 0) checkJson(valueAt(batch, 0), list.name);
      const bytes = Buffer.from(data.buffer, data.byteOffset, data.length).subarray(spans[0], spans.at(-1));
      if (secrets.some((secret) => bytes.includes(secret))) {
        const problem = 'holds a private key, and nothing can be taken out of a log again';
        throw new MerkleError('bad-usage', `${list.name} ${problem}.`);
      }
      added += spans.length / 2;
      yield batch;
    }
  }

  const { first } = await log.append(checked(), options).finally(() => log.close());
  return { ...log.head, first, added };
}
