// Where the binaries of @x/hash go, and where they do not.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { repoRoot, runModule, scratchFolder } from '../presets/testing.js';
import { manifestOf, pack } from './workspace.js';

const hash = join(repoRoot, 'packages/hash');
const binaries = join(hash, 'dist/native');
const REPORT = `import { sha256, toHex, usesNativeCode } from '@x/hash';
  console.log(usesNativeCode(), toHex(sha256.digest('abc')).slice(0, 8));`;

test('@x/hash runs nothing when it is installed', () => {
  expect(Object.keys(manifestOf(hash).scripts).filter((name) => /install|prepare/.test(name))).toEqual([]);
  expect(readdirSync(hash)).not.toContain('binding.gyp');
});

describe.runIf(process.env.REQUIRE_NATIVE || runModule(import.meta.url, REPORT).startsWith('true'))(
  'with a binary',
  () => {
    test('the packed package carries every one', async () => {
      const packed = await pack(scratchFolder(), ['@x/hash']);
      expect(packed.match(/(?<=dist\/native\/)\S+/g).sort()).toEqual(readdirSync(binaries).sort());
    });

    test('a bundle leaves them behind and works, and uses them once they are copied beside it', async () => {
      const folder = scratchFolder();
      const outfile = join(folder, 'main.mjs');
      const stdin = { contents: REPORT, resolveDir: join(repoRoot, 'tests') };
      await build({ stdin, outfile, bundle: true, format: 'esm', platform: 'node', logLevel: 'error' });
      const run = () => execFileSync(process.execPath, [outfile], { encoding: 'utf8' });
      expect([readdirSync(folder), run()]).toEqual([['main.mjs'], 'false ba7816bf\n']);
      cpSync(binaries, join(folder, 'native'), { recursive: true });
      expect(run()).toBe('true ba7816bf\n');
    });
  },
);
