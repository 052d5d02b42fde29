import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { modelRoot } from '../../apps/cli/test/harness.js';
import { serving, withLog } from '../../apps/cli/test/log/setup.js';
import { witness } from '../../integrations/log/test/model.js';
import { answers, trust } from '../../integrations/stateproof/test/vectors.js';
import { range, repoRoot } from '../../presets/testing.js';
import { published } from '../workspace.js';
import { work } from './browser-page.js';
import { inBrowser, resultOfPage, serveFiles } from './chromium.js';

/** For a browser, so an import of anything from Node fails. */
async function bundle(contents) {
  const stdin = { contents, resolveDir: join(repoRoot, 'tests/runtimes') };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    logLevel: 'error',
  });
  return outputFiles[0].text;
}

const runPage = async (script, policy) =>
  resultOfPage(await serveFiles({ '/page.js': script }, { 'content-security-policy': policy }));

const lines = range(3000).map((n) => `line ${n}`);

inBrowser.each([
  ['wasm', 5, "script-src 'self' 'wasm-unsafe-eval'"],
  ['js', 0, "script-src 'self'"],
])('every package runs in Chromium on the %s back end, with %i kernels', async (backend, kernels, policy) => {
  const script = await bundle(`
    import { work } from './browser-page.js';
    let kernels = 0;
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
      construct(Instance, args) {
        const instance = new Instance(...args);
        if (instance.exports.hashMany) kernels++;
        return instance;
      },
    });
    const trust = { votersCommitment: Uint8Array.of(${trust.votersCommitment}), lnProvenWeight: ${trust.lnProvenWeight}, nextRound: 257 };
    const input = { ...${JSON.stringify({ lines, answer: answers.stateProof })}, trust };
    globalThis.result = work(input).then((result) => ({ ...result, kernels }));`);
  expect(await runPage(script, policy)).toEqual({
    ...(await work({ lines, answer: answers.stateProof, trust })),
    backend,
    kernels,
    root: modelRoot(lines),
    attested: '512',
    verdicts: range(5).map(() => [true, false]),
  });
});

inBrowser('a page follows a log that another origin serves, and checks a cosigned receipt', async () => {
  const { cwd, log, read } = await withLog();
  await log('append audit - --key key', lines.join('\n'));
  const { url } = await serving(cwd, 'audit');
  const { key, line } = witness('witness', 1, 6);
  const cosignature = line(`${read('audit/checkpoint').split('\n\n')[0]}\n`);
  const script = await bundle(`
    import { toHex } from '@x/hash';
    import { LogClient, verifyReceipt } from '@x/log';
    const { url, verifierKey, key, cosignature } = ${JSON.stringify({ url, verifierKey: read('pub').trim(), key, cosignature })};
    const client = new LogClient(url, { verifierKey });
    globalThis.result = client.audit().then(async ({ root }) => {
      const [entry, receipt] = [await client.entry(300), await client.receipt(300)];
      const policy = { verifierKey, witnesses: { keys: [key], quorum: 1 } };
      const cases = [[receipt + cosignature, entry], [receipt + cosignature, 'other'], [receipt, entry]];
      return [toHex(root), new TextDecoder().decode(entry), cases.map((given) => verifyReceipt(...given, policy))];
    });`);
  const result = await runPage(script, "script-src 'self' 'wasm-unsafe-eval'");
  expect(result).toEqual([modelRoot(lines), 'line 300', [true, false, false]]);
});

test('every entry but /node bundles for a browser', async () => {
  const entries = published.flatMap((one) => one.entries).filter((entry) => !entry.endsWith('/node'));
  const script = await bundle(entries.map((entry, at) => `export * as entry${at} from '${entry}';`).join('\n'));
  expect(script).not.toMatch(/(from|import|require)\s*\(?["']node:/);
});

test('a page that only verifies an rfc6962 proof carries SHA-256 alone, in the size that the docs state', async () => {
  const small = await bundle("export { verify } from '@x/tree';");
  const whole = await bundle("export * from './browser-page.js';");
  const kernelsIn = (script) => script.match(/AGFzbQ[\w+/]{1000}/g).length;
  expect([kernelsIn(small), kernelsIn(whole)]).toEqual([1, 5]);
  // 12289 is Falcon's modulus, and 0x71n makes Keccak's round constants.
  for (const mark of [/falcon|\b12289\b/i, /sumhash/i, /keccak|BigInt\(113\)/i, /blake2/i, /sha512/i]) {
    expect([mark.test(small), mark.test(whole)], `${mark}`).toEqual([false, true]);
  }
  const stated = /under (\d+) kB minified and (\d+) kB gzipped/.exec(
    readFileSync(join(repoRoot, 'docs/runtimes.md'), 'utf8'),
  );
  expect(small.length).toBeLessThan(1000 * stated[1]);
  expect(gzipSync(small).length).toBeLessThan(1000 * stated[2]);
});
