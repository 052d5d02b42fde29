// Node under its flags, Deno and Bun.
import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Signer } from '@x/kts';
import { fileStore } from '@x/kts/node';
import { expect } from 'vitest';
import { ALL_JOBS, expectedReport } from './expected.js';
import { tool, userProject, withRuntimes } from './project.js';

const { folder, run } = userProject();
const PERMISSION = process.allowedNodeEnvironmentFlags.has('--permission')
  ? '--permission'
  : '--experimental-permission';
const NO_SHARED_MEMORY = 'data:text/javascript,delete(globalThis.SharedArrayBuffer)';

async function printedBy(line, env) {
  const [name, ...args] = line.split(' ');
  return JSON.parse((await run(name === 'node' ? process.execPath : tool(name), args, env)).stdout);
}

withRuntimes.each([
  [`node ${PERMISSION} --allow-fs-read=* main.js`, []],
  [`node ${PERMISSION} --allow-fs-read=* --allow-worker main.js`, ALL_JOBS],
  ['deno run main.js', []],
  ['deno run main.js default', []],
  ['deno run --allow-read=node_modules main.js', ALL_JOBS],
  ['deno run --allow-all main.js', ALL_JOBS],
  ['bun main.js', ALL_JOBS],
])('%s has threads for %j', async (line, onThreads) => {
  expect(await printedBy(line)).toEqual(await expectedReport(onThreads));
});

withRuntimes('without SharedArrayBuffer, a tree is built on one thread', async () => {
  // Some versions of Node need it to start any thread.
  const report = await printedBy(`node --import ${NO_SHARED_MEMORY} main.js`);
  expect(report).toEqual(await expectedReport(expect.not.arrayContaining(['tree'])));
});

withRuntimes('threads run with NODE_OPTIONS=--input-type=module', async () => {
  const report = await printedBy("node -e import('./main.js')", { NODE_OPTIONS: '--input-type=module' });
  expect(report).toEqual(await expectedReport(ALL_JOBS));
});

withRuntimes('Deno is asked for no permission, so it never stops to prompt', async () => {
  const audit = join(folder, 'permissions.jsonl');
  await printedBy('deno run main.js default', { DENO_AUDIT_PERMISSIONS: audit });
  expect(readFileSync(audit, 'utf8')).toBe('');
});

async function folderWithKey() {
  const data = mkdtempSync(join(folder, 'data-'));
  await Signer.create({ uses: 2, store: fileStore(join(data, 'old.key')) });
  return data;
}

async function expectWritten(outcomes, data) {
  expect(new Set(Object.values(outcomes))).toEqual(new Set(['done']));
  expect((await Signer.open(fileStore(join(data, 'old.key')))).remaining).toBe(1);
}

withRuntimes.each(['deno run --allow-read --allow-write', 'bun'])(
  '%s keeps keys and logs in files',
  async (runtime) => {
    const data = await folderWithKey();
    await expectWritten(await printedBy(`${runtime} files.js ${data}`), data);
  },
);

withRuntimes("under Node's permission model, files are flushed or else refused with nothing written", async () => {
  const data = await folderWithKey();
  const key = readFileSync(join(data, 'old.key'));
  const node = `node ${PERMISSION} --allow-fs-read=* --allow-fs-write=*`;
  const mayFlush = await printedBy(
    `${node} -e fs.promises.open('.').then(f=>f.sync()).then(_=>'1',_=>'0').then(console.log)`,
  );
  const outcomes = await printedBy(`${node} files.js ${data}`);
  if (mayFlush) return expectWritten(outcomes, data);
  expect(Object.values(outcomes)).toEqual(
    Array(6).fill(expect.stringMatching(/^unsafe-store: Node's --permission forbids fsync/)),
  );
  expect(readdirSync(data)).toEqual(['old.key']);
  expect(readFileSync(join(data, 'old.key'))).toEqual(key);
});
