// Pages on loopback, in Chromium.
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { chromium } from 'playwright-core';
import { onTestFinished, test } from 'vitest';
import { withSlowTests } from '../../presets/testing.js';

const executablePath = [process.env.CHROMIUM, '/usr/bin/chromium'].find((path) => path && existsSync(path));

export const inBrowser = test.runIf((executablePath && withSlowTests) || process.env.REQUIRE_BROWSER);

const PAGE = '<script type="module" src="page.js"></script>';
const TYPES = { '.js': 'text/javascript', '.css': 'text/css', '.json': 'application/json' };

/** Serves what `read` gives for a path, until the test ends. Where it gives nothing, the answer is 404. */
export async function serve(read, headers = {}) {
  const server = createServer(({ url }, response) => {
    const { text, type } = read(url === '/' ? '/index.html' : url) ?? {};
    response.writeHead(text === undefined ? 404 : 200, {
      'content-type': `${TYPES[type] ?? 'text/html'}; charset=utf-8`,
      ...headers,
    });
    response.end(text);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

/** Serves `{ '/path': text }`, and at any other path a page that runs page.js, as the host of a single-page app does. */
export const serveFiles = (files, headers) =>
  serve((path) => (path in files ? { text: files[path], type: extname(path) } : { text: PAGE }), headers);

/** A page in a browser of its own, until the test ends. */
export async function newPage(options) {
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  return browser.newPage(options);
}

/** The value that the page gives to `globalThis.result`. An error that it does not catch fails the test. */
export async function resultOfPage(url) {
  const page = await newPage();
  const failed = new Promise((_, reject) => page.on('pageerror', reject));
  // Code that the driver evaluates is exempt from the policy, so the page's own script must do the work.
  const result = page.goto(url, { timeout: 0 }).then(() => page.evaluate('globalThis.result'));
  return Promise.race([result, failed]);
}
