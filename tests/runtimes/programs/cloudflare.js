// `workerd test` calls this as it would a request's handler, and opens no port.
import { createHash, hashNames, toHex } from '@x/hash';
import { generateKey, handler, Log, LogClient, memoryStore } from '@x/log';
import { lines, runJobs } from './jobs.js';

/** The runtime's `Request` takes the same options as its `fetch`. */
async function readLogOverHttp() {
  const [store, { privateKey, verifierKey }] = [memoryStore(), generateKey('example.com/log')];
  await (await Log.create(store, { privateKey })).append(['first', 'second']);
  const fetch = (url, init) => handler(store)(new Request(url, init));
  return new TextDecoder().decode(await new LogClient('http://log', { verifierKey, fetch, retries: 0 }).entry(1));
}

export default {
  async test() {
    let kernels = 0;
    WebAssembly.Instance = class extends WebAssembly.Instance {
      constructor(module) {
        super(module);
        if (this.exports.hashMany) kernels++;
      }
    };
    const report = await runJobs({});
    const digests = hashNames.map((name) => toHex(createHash(name).digestMany(lines.slice(0, 9))));
    console.log(JSON.stringify({ ...report, kernels, digests, logEntry: await readLogOverHttp() }));
  },
};
