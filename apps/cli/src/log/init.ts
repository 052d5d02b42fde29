import { MerkleError } from '@x/hash';
import { fileError, statIfThere } from '@x/lists/internal/node';
import { Log } from '@x/log';
import { checkKeyOutside, createKeyFile } from '@x/log/node';
import { checkNamesFile, writeLines } from '../io/output.js';
import { irreversibly, withScratch } from '../io/scratch.js';
import { complain, quote } from '../io/terminal.js';
import { Status } from '../status.js';
import { readKey } from './keys.js';
import { isFolder, type StoreOptions, withStore } from './place.js';

export async function init(place: string, options: StoreOptions & { origin: string; key: string }): Promise<Status> {
  const { origin, key } = options;
  const verifierKey = await withStore(place, 'write', options, async (store): Promise<string> => {
    if (isFolder(place) && key !== '-') await checkKeyOutside(key, place);
    // Before a key is made for nothing.
    if (await store.read('checkpoint')) throw new MerkleError('log-exists', 'There is a log here already.');
    if (key !== '-' && !statIfThere(key)) {
      checkNamesFile(key);
      await irreversibly(() => createKeyFile(key, origin, { guardDraft: withScratch }), {
        maybe: `The key ${key} may have been made, and the same command will use it.`,
        done: () => `The key ${key} was made, and the same command will use it.`,
      }).catch((error) => Promise.reject(fileError('write', key, error)));
    }
    const { privateKey, verifierKey } = await readKey(key);
    const log = await irreversibly(() => Log.create(store, { privateKey, origin }), {
      maybe: `The log may have been made, with the verifier key ${verifierKey}`,
      done: () => `The log was made, with the verifier key ${verifierKey}`,
    });
    await log.close();
    return verifierKey;
  });
  if (!verifierKey.startsWith(`${origin}+`))
    complain(`The key has another name, so readers need --origin ${quote(origin)}.`);
  await writeLines([verifierKey]);
  return Status.done;
}
