import { join } from 'node:path';
import { StandardMerkleTree } from '@x/ethereum';
import { build } from 'esbuild';
import { expect } from 'vitest';
import { modelRoot, utf16 } from '../../apps/cli/test/harness.js';
import { range, repoRoot } from '../../presets/testing.js';
import { inBrowser, newPage, serveFiles } from './chromium.js';

const PAGE = `
  import { readList } from '@x/lists';
  import { commit, verifyProof } from '@x/proofs';
  const input = document.documentElement.appendChild(Object.assign(document.createElement('input'), { type: 'file' }));
  globalThis.check = async ([options, member, other]) => {
    const list = await readList(input.files[0], options).catch((error) => error);
    if (list instanceof Error) return { code: list.code, lines: list.details.badRows.map(({ line }) => line) };
    const commitment = await commit(list, options.types && { scheme: 'openzeppelin' });
    const [head, proof] = [commitment.head, commitment.prove(member)].map((file) => JSON.stringify(file));
    const verdicts = [member, other].map((value) => verifyProof(head, proof, { value }));
    return { root: commitment.head.root, verdicts, warnings: list.warnings };
  };`;

inBrowser('a page reads an uploaded workbook or table, and verifies a proof of one of its values', async () => {
  const stdin = { contents: PAGE, resolveDir: import.meta.dirname };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    logLevel: 'error',
  });
  const page = await newPage();
  await page.goto(await serveFiles({ '/page.js': outputFiles[0].text }), { timeout: 0 });
  async function upload(file, ...question) {
    await page.setInputFiles('input', file);
    return page.evaluate((given) => globalThis.check(given), question);
  }
  const valid = (root) => ({ root, verdicts: [true, false], warnings: [] });

  const workbook = join(repoRoot, 'integrations/lists/test/fixtures/libreoffice.xlsx');
  const names = ['Zoë', 'Bo', 'Cy', 'Di', 'Ed'];
  expect(await upload(workbook, { sheet: 1, column: 'Name' }, 'Zoë', 'Zoe')).toEqual(valid(modelRoot(names)));
  const types = ['address', 'uint256'];
  const rows = ['42', '7'].map((amount, at) => [`0x${`${at + 1}`.repeat(40)}`, amount]);
  const { root } = StandardMerkleTree.of(rows, types);
  expect(await upload(workbook, { sheet: 'Formulas', types }, ...rows)).toEqual(valid(root.slice(2)));
  const badRows = { code: 'bad-value', lines: [2, 4, 5, 6] };
  expect(await upload(workbook, { sheet: 'Rounded', types, decimals: 18 })).toEqual(badRows);

  // Quotes take the CSV library's build for browsers, and these are several blocks.
  const values = range(20_000).map((n) => `Zoë; "${n}"`);
  const text = `name;n\r\n${values.map((value, n) => `"${value.replaceAll('"', '""')}";${n}\r\n`).join('')}`;
  const csv = (content) => ({ name: 'f.csv', mimeType: 'text/csv', buffer: utf16(content) });
  expect(await upload(csv(text), { column: 'name' }, values[7], 'Zoë')).toEqual(valid(modelRoot(values)));
  for (const damaged of [`${text}"a`, `${text}"a" "b";1\r\nc;2`]) {
    expect(await upload(csv(damaged), { column: 'name' })).toEqual({ code: 'bad-file', lines: [] });
  }
});
