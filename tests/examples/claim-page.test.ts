// Builds examples/claim-page by the commands of its README, and uses it in Chromium.
import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { workspace } from '../../apps/cli/test/harness.js';
import { repoRoot } from '../../presets/testing.js';
import { toolPath } from '../workspace.js';

const executablePath = [process.env.CHROMIUM, '/usr/bin/chromium'].find((path) => path && existsSync(path));
const example = join(repoRoot, 'examples/claim-page');
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.json': 'application/json' };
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

  const server = createServer(({ url }, response) => {
    const name = `site${url === '/' ? '/index.html' : url}`;
    if (!existsSync(join(space.cwd, name))) response.writeHead(404).end();
    else
      response
        .writeHead(200, { 'content-type': TYPES[extname(name)], 'cache-control': 'no-store' })
        .end(space.read(name));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 360, height: 740 } });
  await page.goto(`http://127.0.0.1:${server.address().port}/`);

  async function ask(address) {
    await page.fill('#address', '');
    await page.fill('#address', address);
    await page.press('#address', 'Enter');
    const state = await page.getAttribute('#verdict:not([data-state=waiting])', 'data-state');
    return [state, ...(await page.locator('#claim h2').allTextContents())];
  }
  return { ...space, page, ask };
}

test.runIf(executablePath || process.env.REQUIRE_BROWSER)(
  'shows what is proved, as text, and nothing that a server has changed',
  async () => {
    const { page, ask, read, write, merkle } = await openSite();
    const shard = JSON.parse(read('site/claims/claims-0.json'));
    const claim = shard.claims[FIRST];
    expect(await ask(` ${FIRST.slice(2)} `)).toEqual(['valid', '1,250.75 tokens']);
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
      return ask(address);
    }
    expect(await served(FIRST, { ...claim, amount: '0xff' })).toEqual(['valid', '1,250.75 tokens']);
    expect(await served(FIRST, { ...claim, row: claim.row.with(1, '9') })).toEqual(['invalid']);
    expect(await served(FIRST, { ...claim, proof: claim.proof.slice(1) })).toEqual(['invalid']);
    expect(await served(STRANGER, claim)).toEqual(['invalid']);
    write('site/claims/index.json', JSON.stringify({ ranges: [['0x', 'index.json']] }));
    expect(await ask(FIRST)).toEqual(['error']);

    write('pairs.csv', `${FIRST},5000\n${tagged},7`);
    for (const flags of ['uniswap', 'merkletreejs --types address,uint256']) {
      await merkle(`commit pairs.csv --scheme ${flags} --out site/head.json`);
      write('site/claims/index.json', (await merkle('export pairs.csv --head site/head.json --as claims')).stdout);
      expect(await ask(FIRST)).toEqual(['valid', '5,000 base units']);
    }
  },
);
