// Builds examples/claim-page by the commands of its README, and uses it in Chromium.
import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { extname, join } from 'node:path';
import { expect } from 'vitest';
import { workspace } from '../../apps/cli/test/harness.js';
import { repoRoot } from '../../presets/testing.js';
import { inBrowser, newPage, serve } from '../runtimes/chromium.js';
import { toolPath } from '../workspace.js';

const example = join(repoRoot, 'examples/claim-page');
const [FIRST, STRANGER] = ['1', '2'].map((digit) => `0x${digit.repeat(40)}`);
const rows = readFileSync(join(example, 'airdrop.csv'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(','));

async function openSite() {
  const space = workspace();
  cpSync(example, space.cwd, { recursive: true, filter: (path) => path !== join(example, 'site') });
  symlinkSync(join(repoRoot, 'examples/node_modules'), join(space.cwd, 'node_modules'), 'junction');
  const [, script] = /```sh\n(.*?)```/s.exec(space.read('README.md'));
  const built = space.shell(`set -e; ${script.replace('npx esbuild', `"${toolPath('esbuild')}"`)}`);
  expect(built.status, built.stderr).toBe(0);

  const fileAt = (path) =>
    existsSync(join(space.cwd, 'site', path)) ? { text: space.read(`site${path}`), type: extname(path) } : undefined;
  const page = await newPage({ viewport: { width: 360, height: 740 } });
  await page.goto(await serve(fileAt, { 'cache-control': 'no-store' }));

  async function ask(address) {
    await page.fill('#address', '');
    await page.fill('#address', address);
    await page.press('#address', 'Enter');
    const state = await page.getAttribute('#verdict:not([data-state=waiting])', 'data-state');
    return [state, ...(await page.locator('#claim h2').allTextContents())];
  }
  return { ...space, page, ask };
}

inBrowser('shows what is proved, as text, and nothing that a server has changed', async () => {
  const { page, ask, read, write, merkle } = await openSite();
  const index = JSON.parse(read('site/claims/index.json'));
  const shard = JSON.parse(read(`site/claims/${index.ranges[0][1]}`));
  const claim = shard.claims[FIRST];
  expect(await ask(` ${FIRST.slice(2)} `)).toEqual(['valid', '1,250.75 tokens']);
  expect(await page.locator('#claim dd').allTextContents()).toContain('1250750000000000000000');
  expect(await page.locator('.sibling title').allTextContents()).toEqual(claim.proof);
  expect(await page.locator('.node title').last().textContent()).toBe(JSON.parse(read('site/head.json')).bytes32);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);

  const [tagged, , note] = rows.find((row) => row[2].includes('<b>'));
  await ask(tagged);
  expect(await page.locator('#claim dd').allTextContents()).toContain(note);
  expect(await page.locator('#claim b').count()).toBe(0);
  expect(await ask(STRANGER)).toEqual(['missing']);
  expect(await ask('0x1234')).toEqual(['error']);
  expect(await ask(`0x${'aA'.repeat(20)}`)).toEqual(['error']);

  async function served(address, forged) {
    write('site/claims/claims-0.json', JSON.stringify({ claims: { [address]: forged } }));
    write('site/claims/index.json', JSON.stringify({ ...index, ranges: [[address, 'claims-0.json']] }));
    return ask(address);
  }
  expect(await served(FIRST, claim)).toEqual(['valid', '1,250.75 tokens']);
  expect(await served(FIRST, { ...claim, amount: '0xff' })).toEqual(['invalid']);
  expect(await served(FIRST, { ...claim, row: claim.row.with(1, '9') })).toEqual(['invalid']);
  expect(await served(FIRST, { ...claim, proof: claim.proof.slice(1) })).toEqual(['invalid']);
  expect(await served(STRANGER, claim)).toEqual(['invalid']);
  write('site/claims/index.json', JSON.stringify({ ranges: [['0x', 'index.json']] }));
  expect(await ask(FIRST)).toEqual(['error']);

  write('site/claims/index.json', JSON.stringify(index));
  write('pairs.csv', `${FIRST},5000\n${tagged},7`);
  for (const flags of ['uniswap', 'merkletreejs --types address,uint256']) {
    await merkle(`commit pairs.csv --scheme ${flags} --out site/head.json`);
    expect(await ask(FIRST)).toEqual(['invalid']);
    await merkle('export pairs.csv --head site/head.json --as claims --shards --out site/claims');
    expect(await ask(FIRST)).toEqual(['valid', '5,000 base units']);
  }
});
