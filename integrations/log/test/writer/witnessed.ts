// Real witnesses in memory, behind a `fetch` that a test can break.
import { Log, memoryStore, readPolicy } from '@x/log';
import { generateWitnessKey, witnessHandler } from '@x/log/witness';
import { onTestFinished } from 'vitest';
import { listedStore, privateKey, verifierKey } from '../model.js';

export const refusing = () => Promise.reject(new TypeError('fetch failed', { cause: { code: 'ECONNREFUSED' } }));
export const hanging = () => new Promise(() => {});

/** Witnesses a, b, c and so on. Setting one's `fault(request, handle)` replaces its answers. */
export function network(count, quorum, logKeys = [verifierKey]) {
  const witnesses = [...'abcdef'.slice(0, count)].map((name) => {
    const key = generateWitnessKey(name);
    const logs = logKeys.map((logKey) => ({ verifierKey: logKey }));
    const handle = witnessHandler(memoryStore(), { privateKeys: [key.privateKey], logs });
    return { name, key: key.verifierKey, handle, posts: [], fault: undefined };
  });
  const policy = readPolicy(
    [
      ...logKeys.map((key) => `log ${key}`),
      ...witnesses.map(({ name, key }) => `witness ${name} ${key} https://${name}.invalid/`),
      `group enough ${quorum} ${witnesses.map(({ name }) => name).join(' ')}`,
      'quorum enough',
    ].join('\n'),
  );
  async function fetch(url, init) {
    const { handle, fault, posts } = witnesses.find(({ name }) => url.startsWith(`https://${name}.`));
    if (init.method === 'POST') posts.push(init.body);
    const request = new Request(url, init);
    return fault ? fault(request, handle) : handle(request);
  }
  const store = listedStore();
  const start =
    (method) =>
    async (options = {}, on = store) => {
      const log = await Log[method](on, { privateKey, policy, fetch, ...options });
      onTestFinished(() => log.close());
      return log;
    };
  return { witnesses, policy, fetch, store, create: start('create'), open: start('open') };
}
