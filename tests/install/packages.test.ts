// Each package as its users get it: packed, and installed outside the checkout with only what it depends on.
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { publint } from 'publint';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { withSlowTests } from '../../presets/testing.js';
import { npmInstall, pack, published, runIn, tarballIn, toolPath } from '../workspace.js';
import { COUNT_WORKERS, expectWorkingCommand } from './command.js';
import { programOf } from './programs.js';

const OLD_NODE = '--no-experimental-require-module';

const home = mkdtempSync(join(tmpdir(), 'merkle-install-'));
const tarballOf = (name) => tarballIn(home, name);

function withDependencies(name) {
  const needed = Object.keys(published.find((one) => one.name === name).manifest.dependencies);
  return [...new Set([name, ...needed.filter((other) => other.startsWith('@x/')).flatMap(withDependencies)])].sort();
}

/** The room that an install takes on a disk with blocks of 4 KiB. */
function megabytesIn(folder) {
  const paths = readdirSync(join(folder, 'node_modules'), { recursive: true });
  const blocks = paths.map((path) => Math.ceil(lstatSync(join(folder, 'node_modules', path)).size / 4096));
  return (4096 * blocks.reduce((sum, count) => sum + count)) / 1e6;
}

beforeAll(async () => {
  await pack(
    home,
    published.map(({ name }) => name),
  );
});
afterAll(() => rmSync(home, { recursive: true, force: true }));

describe.runIf(withSlowTests).each(published)('$name', ({ name, entries }) => {
  const folder = join(home, name.slice(3));
  const node = (...args) => runIn(folder, process.execPath, ...args);

  beforeAll(async () => {
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "private": true }');
    await npmInstall(folder, ...withDependencies(name).map(tarballOf));
  }, 300_000);

  test('brings a README, the licence, and nothing else of ours; publint has nothing to say', async () => {
    expect(readdirSync(join(folder, 'node_modules/@x')).map((one) => `@x/${one}`)).toEqual(withDependencies(name));
    const files = readdirSync(join(folder, 'node_modules', name)).filter(
      (file) => !/^(node_modules|CHANGELOG.md)$/.test(file),
    );
    expect(files).toEqual(['LICENSE', 'README.md', 'dist', 'package.json']);
    const tarball = new Uint8Array(readFileSync(tarballOf(name))).buffer;
    expect((await publint({ pack: { tarball }, strict: true })).messages).toEqual([]);
  });

  if (name === '@x/cli') {
    test('works', () => expectWorkingCommand(folder));

    test('installs in 35 MB without SQLite, and then lacks only mss key files', { timeout: 300_000 }, async () => {
      const bare = join(home, 'no-sqlite');
      mkdirSync(bare);
      writeFileSync(join(bare, 'package.json'), '{ "private": true }');
      await npmInstall(bare, '--omit=optional', ...withDependencies(name).map(tarballOf));
      expect(readdirSync(join(bare, 'node_modules'))).not.toContain('libsql');
      expect(megabytesIn(bare)).toBeLessThanOrEqual(35);
      const merkleOf = (place, line) => runIn(bare, join(place, 'node_modules/.bin/merkle'), ...line.split(' '));
      const keygen = 'keygen --scheme mss --first-valid 0 --last-valid 1 --out key --public-key public';
      await expect(merkleOf(bare, keygen)).rejects.toThrow(/need the package libsql/);
      await merkleOf(folder, keygen);
      await merkleOf(folder, 'sign key --round 0 --message a --out signature');
      const verdict = await merkleOf(bare, 'verify-signature signature --public-key public --round 0 --message a');
      expect(verdict).toMatch(/^Valid/);
    });
    return;
  }

  if (name === '@x/ethereum') {
    test('installs in 4 MB, with the licence of the part of ox that it holds', () => {
      expect(megabytesIn(folder)).toBeLessThanOrEqual(4);
      const notices = readFileSync(join(folder, 'node_modules', name, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
      expect(notices).toMatch(/^ox [\d.]+\n\nMIT License\n\nCopyright/m);
    });
  }

  test('works', async () => {
    const { module, printed } = programOf(name);
    writeFileSync(join(folder, 'main.mjs'), module);
    expect(await node('--import', COUNT_WORKERS, 'main.mjs')).toBe(printed);
  });

  test('works as CommonJS', async () => {
    const { script, printed } = programOf(name);
    writeFileSync(join(folder, 'main.cjs'), `(async () => {${script}})();`);
    expect(await node(OLD_NODE, '--import', COUNT_WORKERS, 'main.cjs')).toBe(printed);
  });

  test.each([[[]], [[OLD_NODE]]])('import and require give the very same exports, with the flags %j', async (flags) => {
    const code = `for (const entry of ${JSON.stringify(entries)}) {
      const required = Object.entries(require(entry));
      import(entry).then((imported) => console.log(required.length > 0 && required.every(([key, value]) => imported[key] === value)));
    }`;
    expect((await node(...flags, '-e', code)).split('\n')).toEqual(entries.map(() => 'true'));
  });

  // Each start of the compiler takes seconds.
  test.runIf(process.env.TEST_TOOLCHAINS).each([
    ['nodenext', 'nodenext'],
    ['node16', 'node16'],
    ['node10', 'commonjs'],
    ['bundler', 'preserve'],
  ])('types resolve under %s, with no other types installed', async (moduleResolution, module) => {
    const uses = entries.map(
      (entry, at) => `import * as entry${at} from '${entry}';\n// @ts-expect-error\nentry${at}.noSuchExport;`,
    );
    const both = ['types.mts', 'types.cts'];
    const files = { nodenext: both, node16: both, node10: ['types.ts'], bundler: ['types.mts'] }[moduleResolution];
    for (const file of files) writeFileSync(join(folder, file), uses.join('\n'));
    const compilerOptions = {
      module,
      moduleResolution,
      target: 'es2022',
      strict: true,
      noEmit: true,
      types: [],
      skipDefaultLibCheck: true,
    };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
    expect(await runIn(folder, toolPath('tsc'))).toBe('');
  });
});
