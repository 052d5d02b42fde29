// The packed libraries under the tools of a CommonJS project, each with no settings. Installing those takes a while.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { modelRoot } from '../../apps/cli/test/harness.js';
import { npmInstall, pack, published, runIn, tarballIn } from '../workspace.js';
import { programOf } from './programs.js';

const TOOLS = [
  'jest@30',
  'jest29@npm:jest@29',
  'vitest@4',
  'ts-node@10',
  'typescript@5.9',
  '@types/node@20',
  '@arethetypeswrong/cli@0.18',
];
const libraries = published.filter(({ entries }) => entries.length > 0);

/** As Hardhat 2 writes it for a new project. */
const HARDHAT = { target: 'es2020', module: 'commonjs', esModuleInterop: true, strict: true, skipLibCheck: true };

/** It fails if the error comes from a second copy of `@x/hash`, or if the threads get another root. */
const ONE_COPY = `test('one copy', async () => {
  expect(() => MerkleTree.create(['a']).prove(1)).toThrow(MerkleError);
  const list = Array.from({ length: 1e5 }, (_, n) => String(n));
  expect((await MerkleTree.createAsync(list, { threads: 2 })).head).toEqual(MerkleTree.create(list).head);
}, 60_000);`;

describe.runIf(process.env.TEST_TOOLCHAINS)('a CommonJS project', () => {
  let folder;
  const write = (name, content) => writeFileSync(join(folder, name), content);
  const tool = (name, ...args) => runIn(folder, join(folder, 'node_modules/.bin', name), ...args);
  const tarballOf = (name) => tarballIn(folder, name);

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'merkle-toolchains-'));
    await pack(
      folder,
      libraries.map(({ name }) => name),
    );
    write('package.json', '{ "private": true }');
    await npmInstall(folder, ...TOOLS, ...libraries.map(({ name }) => tarballOf(name)));
  }, 600_000);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test.each(['jest', 'jest29'])('runs each library under %s', { timeout: 300_000 }, async (jest) => {
    const jobs = libraries.map(({ name }) => {
      const { script, printed } = programOf(name);
      return `test('${name}', async () => {
        const console = { log: (...words) => expect(words.join(' ')).toBe(${JSON.stringify(printed.split('\n')[0])}) };
        expect.assertions(1);
        ${script}
      }, 60_000);`;
    });
    const imports = `const { MerkleError } = require('@x/hash');\nconst { MerkleTree } = require('@x/tree');`;
    write('jobs.test.js', [imports, ONE_COPY, ...jobs].join('\n'));
    const report = await runIn(folder, process.execPath, `node_modules/${jest}/bin/jest.js`, '--json', 'jobs.test.js');
    expect(JSON.parse(report)).toMatchObject({ success: true, numPassedTests: jobs.length + 1 });
  });

  test('has one copy under Vitest', async () => {
    const imports = `import { MerkleError } from '@x/hash';\nimport { MerkleTree } from '@x/tree';`;
    write('copies.spec.mjs', `${imports}\n${ONE_COPY}`);
    const report = await tool('vitest', 'run', '--globals', '--reporter=json', 'copies');
    expect(JSON.parse(report)).toMatchObject({ success: true, numPassedTests: 1 });
  });

  test('runs TypeScript with ts-node', async () => {
    const entries = libraries
      .flatMap((one) => one.entries)
      .map((entry, at) => `export * as entry${at} from '${entry}';`);
    write('tsconfig.json', JSON.stringify({ compilerOptions: HARDHAT }));
    write(
      'main.ts',
      `${entries.join('\n')}
      import { toHex } from '@x/hash';
      import { MerkleTree } from '@x/tree';
      const root: Uint8Array = MerkleTree.create(['a', 'b']).root;
      console.log(toHex(root));`,
    );
    expect(await tool('ts-node', 'main.ts')).toBe(modelRoot(['a', 'b']));
  });

  test.each(libraries)('the types of $name are not wrong', async ({ name }) => {
    expect(await tool('attw', '--no-definitely-typed', '--no-color', tarballOf(name))).toContain('No problems found');
  });
});
