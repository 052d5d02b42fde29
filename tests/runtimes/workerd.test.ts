// Cloudflare's runtime, on what wrangler and esbuild bundle for it.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createHash, hashNames, toHex } from '@x/hash';
import { build } from 'esbuild';
import { expect } from 'vitest';
import { expectedReport } from './expected.js';
import { lines } from './programs/jobs.js';
import { tool, userProject, withRuntimes } from './project.js';

const { folder, run } = userProject();

function withWrangler(out, date, flags) {
  const settings = [
    '--name',
    'merkle',
    '--compatibility-date',
    date,
    ...flags.map((flag) => `--compatibility-flags=${flag}`),
  ];
  return run(tool('wrangler'), ['deploy', 'cloudflare.js', '--dry-run', '--outdir', out, ...settings]);
}
const withEsbuild = (settings) => (outdir) =>
  build({ entryPoints: [join(folder, 'cloudflare.js')], bundle: true, format: 'esm', outdir, ...settings });

async function reportOf(out, date, flags) {
  const kernels = readdirSync(out).filter((name) => name.endsWith('.wasm'));
  const modules = [
    '(name = "cloudflare.js", esModule = embed "cloudflare.js")',
    ...kernels.map((name) => `(name = "${name}", wasm = embed "${name}")`),
  ];
  const worker = `modules = [${modules}], compatibilityDate = "${date}", compatibilityFlags = ${JSON.stringify(flags)}`;
  writeFileSync(
    join(out, 'config.capnp'),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "main", worker = (${worker}))]);`,
  );
  const { stdout, stderr } = await run(tool('workerd'), ['test', join(out, 'config.capnp')]);
  return JSON.parse(/\{"backend".*\}/.exec(stdout + stderr)[0]);
}

withRuntimes.each([
  ['wrangler', '2025-01-01', [], 'wasm', withWrangler],
  ['wrangler', '2025-01-01', ['nodejs_compat'], 'wasm', withWrangler],
  ['wrangler', '2026-04-01', ['nodejs_compat'], 'wasm', withWrangler],
  [
    'esbuild for workerd',
    '2025-01-01',
    [],
    'wasm',
    withEsbuild({ conditions: ['workerd'], loader: { '.wasm': 'copy' } }),
  ],
  ['plain esbuild', '2026-04-01', [], 'js', withEsbuild({})],
])('a bundle of %s runs at %s with %j, on the %s back end', async (name, date, flags, backend, bundle) => {
  const out = join(folder, [name, date, ...flags].join('-'));
  await bundle(out, date, flags);
  expect(await reportOf(out, date, flags)).toEqual({
    ...(await expectedReport([], backend)),
    logEntry: 'second',
    kernels: backend === 'wasm' ? 5 : 0,
    digests: hashNames.map((hash) => toHex(createHash(hash).digestMany(lines.slice(0, 9)))),
  });
});
