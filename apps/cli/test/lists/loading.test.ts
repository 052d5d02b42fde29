import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { repoRoot } from '../../../../presets/testing.js';
import { workspace } from '../harness.js';

const LIBRARIES = ['csv-parse', 'saxes', '@zip.js/zip.js'];
const HOOKS = `import { appendFileSync } from 'node:fs';
export const resolve = (specifier, context, next) => (appendFileSync('imports', specifier + '\\n'), next(specifier));`;

function importsOf(args) {
  const { cwd, read, shell } = workspace({
    'hooks.mjs': HOOKS,
    'watch.mjs': `import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);`,
  });
  copyFileSync(join(repoRoot, 'integrations/lists/test/fixtures/libreoffice.xlsx'), join(cwd, 'f.xlsx'));
  expect(shell(`NODE_OPTIONS='--import ./watch.mjs' merkle ${args}`).status).toBe(0);
  return read('imports');
}

test.each([
  ['list.txt', []],
  ['list.txt --header', ['csv-parse']],
  ['f.xlsx --sheet 1 --column name', ['saxes', '@zip.js/zip.js']],
])('commit %s loads only the libraries that read it', (args, expected) => {
  const imports = importsOf(`commit ${args}`);
  expect(LIBRARIES.filter((library) => imports.includes(library))).toEqual(expected);
});

test('--version loads no hash', () => {
  expect(importsOf('--version')).not.toContain('@x/hash');
});
