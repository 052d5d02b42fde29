import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { repoRoot, scratchFolder } from '../presets/testing.js';

test("GitHub's summary names each skipped test and group, and the absent public data", () => {
  const root = join(scratchFolder(), 'checkout');
  const summary = join(root, 'summary.md');
  mkdirSync(root);
  writeFileSync(
    join(root, 'sample.test.js'),
    `test('runs', () => {});
    test.runIf(false)('needs <a> server', () => {});
    describe.skipIf(true)('published vectors', () => test.each([])('case', () => {}));
    describe('mixed', () => { test('runs too', () => {}); test('gives up', ({ skip }) => skip()); });`,
  );
  writeFileSync(
    join(root, 'vitest.config.ts'),
    `import { skippedReporter } from ${JSON.stringify(join(repoRoot, 'presets/skipped.ts'))};
    export default { test: { globals: true, reporters: [skippedReporter(...${JSON.stringify([summary, root])})] } };`,
  );
  execFileSync(process.execPath, [join(repoRoot, 'node_modules/vitest/vitest.mjs'), 'run'], { cwd: root });
  const text = readFileSync(summary, 'utf8');
  expect(text).toContain('The public test data is not in');
  expect(text.match(/^ *- .*/gm)).toEqual([
    '- `sample.test.js`',
    '  - needs &#60;a&#62; server',
    '  - published vectors &#40;the whole group&#41;',
    '  - mixed &#62; gives up',
  ]);
});
