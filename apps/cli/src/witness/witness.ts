import { MerkleError } from '@x/hash';
import { ForkError, readPolicyLogs } from '@x/log';
import { createWitnessKeyFile, serveWitness } from '@x/log/node';
import { protectInputs } from '../io/output.js';
import { complain, quote } from '../io/terminal.js';
import { type NewKeyOptions, newKey } from '../log/init.js';
import { fromPolicyFile, readKey } from '../log/keys.js';
import { explained, nameOf, type StoreOptions, withStore } from '../log/place.js';
import { type ListenFlags, serveUntilStopped } from '../log/serve.js';
import type { Status } from '../status.js';

interface ServeOptions extends ListenFlags, StoreOptions {
  key: string[];
  policy: string[];
}

export function init(options: NewKeyOptions & { name: string }): Promise<Status> {
  return newKey(createWitnessKeyFile, options.name, options);
}

function tellOperator(place: string, error: unknown): void {
  const file = error instanceof ForkError && error.details.evidenceFile;
  const evidence = file ? ` The first evidence against it is in ${file}, in ${nameOf(place)}.` : '';
  complain(explained(place, 'write', error).message + evidence);
}

export async function serve(place: string, options: ServeOptions): Promise<Status> {
  const { host, port, key, policy } = options;
  // An unset shell variable gives an empty host.
  if (host === '') throw new MerkleError('bad-usage', '--host is empty: give an address, such as 0.0.0.0.');
  protectInputs({}, ...key, ...policy);
  const privateKeys = (await Promise.all(key.map(readKey))).map(({ privateKey }) => privateKey);
  const logs = (await Promise.all(policy.map((path) => fromPolicyFile(path, readPolicyLogs)))).flat();
  const onError = (error: unknown): void => tellOperator(place, error);
  return withStore(place, 'write', options, async (store) => {
    const server = await serveWitness(store, { privateKeys, logs, host, port, onError });
    // A typo in the folder's name looks just like this.
    for (const { origin } of server.logs.filter(({ size }) => size === undefined))
      complain(`${nameOf(place)} has no checkpoint of ${quote(origin)} yet, so the first will be taken on trust.`);
    return serveUntilStopped(server, options);
  });
}
