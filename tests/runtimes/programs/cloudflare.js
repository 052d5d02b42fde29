// `workerd test` calls this as it would a request's handler, and opens no port.
import { createHash, hashNames, toHex } from '@x/hash';
import { lines, runJobs } from './jobs.js';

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
    console.log(JSON.stringify({ ...report, kernels, digests }));
  },
};
