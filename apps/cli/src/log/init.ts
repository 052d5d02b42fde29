// The commands that make a log or a key.
import { MerkleError } from '@x/hash';
import { fileError, statIfThere } from '@x/lists/internal/node';
import { type KeyOptions, keyTypeOf, Log, verifierKeyOf } from '@x/log';
import { createKeyFile } from '@x/log/node';
import { checkNamesFile, protectInputs, writeLines } from '../io/output.js';
import { irreversibly, withScratch } from '../io/scratch.js';
import { complain, quote } from '../io/terminal.js';
import { Status } from '../status.js';
import { readKey, type WriterOptions, writerOf } from './keys.js';
import { checkKeysOutside, type StoreOptions, withStore } from './place.js';
import { jsonLine } from './verdict.js';

export interface NewKeyOptions extends KeyOptions {
  key: string;
  json?: boolean;
}

interface InitOptions extends WriterOptions, StoreOptions, KeyOptions {
  origin: string;
  json?: boolean;
}

/** `sequel` ends the sentence that a later failure prints. */
function makeKeyFile(
  create: typeof createKeyFile,
  name: string,
  { key, type }: NewKeyOptions,
  sequel: string,
): Promise<boolean> {
  checkNamesFile(key);
  return irreversibly(() => create(key, name, { type, guardDraft: withScratch }), {
    maybe: `The key ${key} may have been made, and ${sequel}.`,
    done: (isMade) => (isMade ? `The key ${key} was made, and ${sequel}.` : ''),
  }).catch((error) => Promise.reject(fileError('write', key, error)));
}

/** Makes a log's or a witness's key, and prints its verifier key. */
export async function newKey(create: typeof createKeyFile, name: string, options: NewKeyOptions): Promise<Status> {
  const sequel = '"merkle inspect FILE --public-key" prints its verifier key';
  if (!(await makeKeyFile(create, name, options, sequel)))
    throw new MerkleError('bad-usage', `${options.key} exists, and is left as it is. If it is a key, ${sequel}.`);
  const { verifierKey } = await readKey(options.key);
  await writeLines([options.json ? jsonLine({ verifierKey }) : verifierKey]);
  return Status.done;
}

export function keygen(options: NewKeyOptions & { origin: string }): Promise<Status> {
  return newKey(createKeyFile, options.origin, options);
}

export async function init(place: string, options: InitOptions): Promise<Status> {
  const { origin, type } = options;
  protectInputs({}, ...options.key, options.policy);
  const verifierKeys = await withStore(place, 'write', options, async (store): Promise<string[]> => {
    await checkKeysOutside(options.key, place);
    // Before a key is made for nothing.
    if (await store.read('checkpoint')) throw new MerkleError('log-exists', 'There is a log here already.');
    for (const key of options.key.filter((path) => path !== '-' && !statIfThere(path)))
      await makeKeyFile(createKeyFile, origin, { key, type }, 'the same command will use it');
    const writer = await writerOf(options);
    const keys = [writer.privateKey, ...(writer.otherPrivateKeys ?? [])].map((key) => verifierKeyOf(key));
    if (type && !keys.some((key) => keyTypeOf(key) === type))
      throw new MerkleError('bad-usage', `The key exists, and is not of the type ${type}: give --key a new file.`);
    const log = await irreversibly(() => Log.create(store, { ...writer, origin }), {
      maybe: `The log may have been made, with the verifier key ${keys.join(' and ')}`,
      done: () => `The log was made, with the verifier key ${keys.join(' and ')}`,
    });
    await log.close();
    return keys;
  });
  const [verifierKey, ...otherKeys] = verifierKeys;
  if (!verifierKey.startsWith(`${origin}+`))
    complain(`The key has another name, so readers need --origin ${quote(origin)}.`);
  await writeLines(options.json ? [jsonLine({ origin, verifierKey, otherKeys })] : verifierKeys);
  return Status.done;
}
