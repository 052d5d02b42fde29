// Pages on loopback, in Chromium.
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';

export const executablePath = [process.env.CHROMIUM, '/usr/bin/chromium'].find((path) => path && existsSync(path));

const PAGE = '<script type="module" src="page.js"></script>';

/** Serves `{ '/path': text }`, and at any other path a page that runs page.js, as the host of a single-page app does. */
export async function serveFiles(files, headers = {}) {
  const server = createServer(({ url }, response) => {
    const path = url === '/' ? '/index.html' : url;
    const type = path in files && path.endsWith('.js') ? 'javascript' : 'html';
    response.writeHead(200, { 'content-type': `text/${type}; charset=utf-8`, ...headers }).end(files[path] ?? PAGE);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

/** The value that the page gives to `globalThis.result`. An error that it does not catch fails the test. */
export async function resultOfPage(url) {
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage();
    const failed = new Promise((_, reject) => page.on('pageerror', reject));
    // Code that the driver evaluates is exempt from the policy, so the page's own script must do the work.
    const result = page.goto(url, { timeout: 0 }).then(() => page.evaluate('globalThis.result'));
    return await Promise.race([result, failed]);
  } finally {
    await browser.close();
  }
}
