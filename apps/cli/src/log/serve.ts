import { MerkleError } from '@x/hash';
import { Log, type LogOptions, readTokens } from '@x/log';
import { checkKeyOutside, type LogServer, serveLog } from '@x/log/node';
import { mayHoldKeys } from '../io/key-marks.js';
import { protectInputs, writeLines } from '../io/output.js';
import { complain } from '../io/terminal.js';
import { Status } from '../status.js';
import { readText, type WriterOptions, writerOf } from './keys.js';
import { checkKeysOutside, isFolder, nameOf, type StoreOptions, withStore } from './place.js';
import { jsonLine } from './verdict.js';

export interface ListenFlags {
  host: string;
  port: number;
  json?: boolean;
}

interface ServeFlags extends ListenFlags, StoreOptions, Partial<WriterOptions> {
  tokenFile?: string;
  maxPending?: number;
  extends?: string;
}

interface Adding {
  tokens: string[];
  opening: LogOptions & { checkpoint?: string };
}

/** The first SIGINT or SIGTERM lets the writes that were accepted finish. A second ends the process at once. */
export async function serveUntilStopped({ url, drain }: LogServer, { json }: { json?: boolean }): Promise<Status> {
  const stopped = new Promise<void>((resolve) => {
    function stop(): void {
      process.off('SIGINT', stop).off('SIGTERM', stop);
      resolve();
    }
    process.on('SIGINT', stop).on('SIGTERM', stop);
  });
  await writeLines([json ? jsonLine({ url }) : `Serving ${url}`])
    .then(() => stopped)
    .finally(drain);
  return Status.done;
}

async function tokensIn(path: string, place: string): Promise<string[]> {
  if (mayHoldKeys(path)) throw new MerkleError('bad-usage', `${path} holds a private key: give a file of tokens.`);
  if (isFolder(place) && path !== '-') {
    await checkKeyOutside(path, place).catch((): never => {
      throw new MerkleError('bad-usage', `The tokens in ${path} would be published with the log: keep them outside.`);
    });
  }
  const text = await readText(path, 'a file of tokens');
  try {
    return readTokens(text);
  } catch (error) {
    throw new MerkleError('bad-file', `${path} is not a file of tokens. ${(error as Error).message}`);
  }
}

/** What it takes to add entries, or `undefined` for a server that only reads. */
async function addingOf(place: string, options: ServeFlags): Promise<Adding | undefined> {
  const { key, tokenFile, policy, maxAge, witnessTimeout, dropWitnesses, maxPending, extends: known } = options;
  if ((key ?? tokenFile ?? policy ?? maxAge ?? witnessTimeout ?? dropWitnesses ?? maxPending ?? known) === undefined)
    return undefined;
  if (key === undefined || tokenFile === undefined)
    throw new MerkleError(
      'bad-usage',
      'To take entries, give both --key and --token-file. To only serve, give neither, and no flag of a writer.',
    );
  protectInputs({}, ...key, tokenFile, policy, known);
  await checkKeysOutside(key, place);
  const tokens = await tokensIn(tokenFile, place);
  const checkpoint = known === undefined ? undefined : await readText(known, 'a checkpoint');
  return { tokens, opening: { ...(await writerOf({ ...options, key })), checkpoint } };
}

export async function serve(place: string, options: ServeFlags): Promise<Status> {
  const { host, port, maxPending } = options;
  // An unset shell variable gives an empty host.
  if (host === '') throw new MerkleError('bad-usage', '--host is empty: give an address, such as 0.0.0.0.');
  const adding = await addingOf(place, options);
  const action = adding ? 'use' : 'read';
  const onError = (error: unknown): void => complain(`Cannot ${action} ${nameOf(place)}: ${(error as Error).message}`);
  return withStore(place, adding ? 'write' : 'read', options, async (store): Promise<Status> => {
    const log = adding && (await Log.open(store, adding.opening));
    try {
      const server = await serveLog(store, { host, port, onError, log, tokens: adding?.tokens, maxPending });
      return await serveUntilStopped(server, options);
    } finally {
      await log?.close();
    }
  });
}
