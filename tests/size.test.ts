// What a page pays for one import: minified for browsers, and gzipped. docs/runtimes.md states these limits.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { repoRoot } from '../presets/testing.js';

const LIMITS = [
  ['createTree', '@x/tree', 25],
  ['verify', '@x/tree', 19],
  ['verify', '@x/mss', 18],
  ['StandardMerkleTree', '@x/ethereum', 30],
  ['findClaim', '@x/proofs/airdrop', 30],
];

async function bundle(name, entry) {
  const { outputFiles } = await build({
    stdin: { contents: `export { ${name} } from '${entry}';`, resolveDir: join(repoRoot, 'tests') },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    logLevel: 'error',
  });
  return outputFiles[0].text;
}

test.each(LIMITS)('%s of %s takes at most %i kB', async (name, entry, kilobytes) => {
  expect(gzipSync(await bundle(name, entry)).length).toBeLessThanOrEqual(1000 * kilobytes);
  const row = new RegExp(`^\\| \`${name}\` of \`${entry}\` +\\|.*\\| ${kilobytes} kB +\\|$`, 'm');
  expect(readFileSync(join(repoRoot, 'docs/runtimes.md'), 'utf8')).toMatch(row);
});

test('createTree brings one kernel and no threads, where the class brings them all', async () => {
  const contentsOf = (script) => [script.match(/AGFzbQ[\w+/]{1000}/g).length, script.includes('worker.js')];
  expect(contentsOf(await bundle('createTree', '@x/tree'))).toEqual([1, false]);
  expect(contentsOf(await bundle('MerkleTree', '@x/tree'))).toEqual([4, true]);
});
