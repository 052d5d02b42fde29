// Web Workers in pages that Vite, webpack and esbuild have built with no settings.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { build } from 'esbuild';
import { expect, onTestFinished } from 'vitest';
import { resultOfPage, serveFiles } from './chromium.js';
import { expectedReport, KEYS_AND_SETS } from './expected.js';
import { tool, toolModule, userProject, withRuntimes } from './project.js';

const { folder, environment, run } = userProject();

/** Each builds `entry` into the folder `out`. */
const BUNDLERS = {
  vite(entry, out) {
    const root = `${out}-source`;
    mkdirSync(root);
    writeFileSync(join(root, 'index.html'), `<script type="module" src="../${entry}"></script>`);
    return run(tool('vite'), ['build', root, '--outDir', out]);
  },
  webpack(entry, out) {
    const settings = { mode: 'production', entry: { page: `./${entry}` }, output: { path: out } };
    const code = `require(${JSON.stringify(toolModule('webpack'))})(${JSON.stringify(settings)}, (error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
    });`;
    return run(process.execPath, ['-e', code]);
  },
  esbuild: (entry, out) =>
    build({ entryPoints: [join(folder, entry)], bundle: true, format: 'esm', outfile: join(out, 'page.js') }),
};

const built = new Map();

/** The files of a build, by the path at which they are served. */
async function filesOf(bundler, entry = 'page.js') {
  const out = join(folder, `${bundler}-${entry}`);
  if (!built.has(out)) built.set(out, BUNDLERS[bundler](entry, out));
  await built.get(out);
  const names = readdirSync(out, { recursive: true }).filter((name) => statSync(join(out, name)).isFile());
  return Object.fromEntries(
    names.map((name) => [`/${name.replaceAll(sep, '/')}`, readFileSync(join(out, name), 'utf8')]),
  );
}

const policy = (text) => ({ 'content-security-policy': `script-src 'self' 'wasm-unsafe-eval'; ${text}` });
const ISOLATED = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };

withRuntimes.each([
  ['vite', policy(''), KEYS_AND_SETS],
  ['vite', ISOLATED, KEYS_AND_SETS],
  ['webpack', policy(''), KEYS_AND_SETS],
  ['vite', policy("worker-src 'none'"), []],
  ['vite', policy("require-trusted-types-for 'script'"), []],
  ['esbuild', {}, []],
])('a page from %s with the headers %j has threads for %j', async (bundler, headers, onThreads) => {
  const url = await serveFiles(await filesOf(bundler), headers);
  expect(await resultOfPage(url)).toEqual(await expectedReport(onThreads));
});

withRuntimes("a worker's script that never answers is given up, and has been sent nothing", async () => {
  const files = await filesOf('esbuild');
  // The page's clock runs fast. A message to the impostor would come back as a result.
  files['/page.js'] =
    `{ const wait = setTimeout; globalThis.setTimeout = (run, time) => wait(run, time / 15); }${files['/page.js']}`;
  files['/iota-worker.js'] = "onmessage = () => postMessage(new Map([['output', 0]]));";
  expect(await resultOfPage(await serveFiles(files))).toEqual(await expectedReport([]));
});

withRuntimes("Vite's dev server has threads", async () => {
  const server = spawn(tool('vite'), ['--host', '127.0.0.1', '--port', '0'], { cwd: folder, env: environment });
  const closed = once(server, 'close');
  onTestFinished(async () => {
    server.kill();
    await closed;
  });
  let printed = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (data) => (printed += data));
  const address = () => /http:\/\/127\.0\.0\.1:\d+\//.exec(printed)?.[0];
  await expect.poll(address, { timeout: 60_000 }).toBeDefined();
  expect(await resultOfPage(address())).toEqual(await expectedReport(KEYS_AND_SETS));
  // Vite reloads the page when it finds a dependency late.
  expect(printed).not.toMatch(/reloading|error/i);
});

withRuntimes.each(Object.keys(BUNDLERS))('a page from %s that only verifies carries no worker', async (bundler) => {
  const scriptsOf = async (entry) =>
    Object.entries(await filesOf(bundler, entry)).filter(([path]) => path.endsWith('.js'));
  const startsWorker = ([, code]) => code.includes('new Worker(');
  expect((await scriptsOf('page.js')).some(startsWorker)).toBe(true);
  const scripts = await scriptsOf('verify-only.js');
  expect(scripts.map(([path]) => path)).toHaveLength(1);
  expect(scripts.some(startsWorker)).toBe(false);
});
