// Run in a library's folder after tsup: puts a CommonJS twin beside each ES module and declaration file in `dist/`.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, transform } from 'esbuild';
import { addNotices } from './licences.js';

const isWorker = (/** @type {string} */ name) => /-worker\.c?js$/.test(name);

/** Without `require('node:url')`, which a bundler would try to follow. */
const MODULE_URL =
  'const moduleUrl = typeof __filename === "string" ? process.getBuiltinModule?.("node:url").pathToFileURL(__filename).href : undefined;';

/**
 * Jest takes CommonJS even on a Node that does not. Its threads are plain Node, where other packages then load as ES modules.
 * @param {string} name
 * @returns {string} the statement with which a worker's file gives way to the ES module
 */
const preferModule = (name) =>
  `if (process.features.require_module) { module.exports = require("./${name.replace('.cjs', '.js')}"); return; }`;

/**
 * @param {string} name
 * @param {string} code an ES module
 * @returns {Promise<string>}
 */
async function toCommonJs(name, code) {
  const banner = [
    '"use strict";',
    ...(isWorker(name) ? [preferModule(name)] : []),
    ...(code.includes('import.meta.url') ? [MODULE_URL] : []),
  ];
  // Jest has no `import()`, so a chunk that is loaded on demand is required.
  const required = code.replaceAll(/\bimport\(("(?:\.|@x)\/[^"]+")\)/g, 'Promise.resolve().then(() => require($1))');
  const converted = await transform(required.replaceAll(/-worker\.js(?=")/g, '-worker.cjs'), {
    format: 'cjs',
    platform: 'node',
    define: { 'import.meta.url': 'moduleUrl' },
    banner: banner.join('\n'),
  });
  return converted.code;
}

const files = readdirSync('dist');

// Other people's libraries come only as ES modules, so what we use of them is copied in.
const { outputFiles, metafile } = await build({
  entryPoints: files.filter((name) => /^(?!chunk-).*\.js$/.test(name)).map((name) => join('dist', name)),
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  external: ['@x/*'],
  legalComments: 'none',
  metafile: true,
  write: false,
  logLevel: 'error',
});
for (const { path, text } of outputFiles) writeFileSync(path, await toCommonJs(basename(path), text));

addNotices(metafile, 'dist');

for (const name of files.filter((one) => one.endsWith('.d.ts'))) {
  const declarations = readFileSync(join('dist', name), 'utf8').replaceAll(/(['"]\.\/[\w-]+)\.js(?=['"])/g, '$1.cjs');
  writeFileSync(join('dist', name.replace(/ts$/, 'cts')), declarations);
}
