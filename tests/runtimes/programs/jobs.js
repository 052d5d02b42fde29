// Each kind of long work, large enough for threads, and what came of it. It runs unchanged on every runtime.
import { PrivateSet, verifyMember, verifyNonMember } from '@x/frontier/private';
import { getBackend, toHex } from '@x/hash';
import { createMerkleTree } from '@x/kts/iota';
import { LmsSigner } from '@x/kts/lms';
import * as mss from '@x/mss';
import { MerkleTree } from '@x/tree';

export const lines = Array.from({ length: 70_000 }, (_, n) => `line ${n}`);

const JOBS = {
  tree: async (job) => toHex((await MerkleTree.createAsync(lines, job)).root),
  iota: async (job) => (await createMerkleTree({ seed: 'A'.padEnd(81, '9'), securityLevel: 1, depth: 5, ...job })).root,
  async lms(job) {
    const key = { levels: [{ height: 10, width: 4 }], seed: new Uint8Array(32).fill(1), id: new Uint8Array(16) };
    return toHex((await LmsSigner.create({ ...key, ...job })).publicKey);
  },
  async mss(job) {
    const secrets = await mss.generate({ firstValid: 0, lastValid: 511, ...job });
    return ['a', 'b'].map((text) => mss.verify(secrets.verifier, 300, text, secrets.sign(300, 'a')));
  },
  async privateSet(job) {
    const set = await PrivateSet.create(lines.slice(0, 140), job);
    const members = [lines[0], lines[139]].map((value) => verifyMember(set.head, value, set.prove(value)));
    return [...members, verifyNonMember(set.head, 'x', set.prove('x')), verifyMember(set.head, 'x', set.prove('x'))];
  },
};

/** Gives a function that tells how many results workers have sent so far. */
function watchWorkers() {
  const host = globalThis.process?.getBuiltinModule?.('node:worker_threads') ?? globalThis;
  let results = 0;
  const count = (message) => (results += message.has('output'));
  if (host.Worker) {
    host.Worker = class extends host.Worker {
      constructor(...args) {
        super(...args);
        if (this.on) this.on('message', count);
        else this.addEventListener('message', ({ data }) => count(data));
      }
    };
  }
  return () => results;
}

export async function runJobs(job = { threads: 2 }) {
  const resultsSoFar = watchWorkers();
  const report = { backend: getBackend(), onThreads: [], results: {} };
  for (const [name, work] of Object.entries(JOBS)) {
    const before = resultsSoFar();
    report.results[name] = await work(job);
    if (resultsSoFar() > before) report.onThreads.push(name);
  }
  return report;
}
