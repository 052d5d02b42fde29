import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { command, expectRefusal, modelRoot, NAMES, utf16 } from '../harness.js';
import { casesWorkspace } from '../proofs/cases.js';
import { fact, withLog } from './setup.js';

describe('init', () => {
  test('makes a key for its owner alone, keeps one that is there, and never begins a log twice', async () => {
    const { cwd, log, read } = await withLog();
    const key = read('key');
    if (process.platform !== 'win32') expect(statSync(join(cwd, 'key')).mode & 0o777).toBe(0o600);
    const second = await log('init second --origin example.com/second --key key');
    expect(second).toEqual({ status: 0, stdout: read('pub'), stderr: expect.stringContaining('need --origin') });
    expect((await log('audit second --verifier pub')).stdout).toContain('wrong-origin');
    expect((await log('audit second --verifier pub --origin example.com/second')).status).toBe(0);
    expectRefusal(await log('init audit --origin other --key new'), /a log here already/);
    expectRefusal(await log('init third --origin other --key list.txt'), /not a key/);
    expect([read('key'), readdirSync(cwd).sort()]).toEqual([key, ['audit', 'key', 'list.txt', 'pub', 'second']]);
  });

  test('refuses a key inside the folder, by any path', async () => {
    const { cwd, log } = await withLog();
    mkdirSync(join(cwd, 'site'));
    symlinkSync('site', join(cwd, 'alias'));
    for (const places of ['new --key new/key', 'new/ --key ./new/a/../key', 'site --key alias/key', '. --key key']) {
      expectRefusal(await log(`init ${places} --origin a`), /would be published/);
    }
    symlinkSync('../key', join(cwd, 'audit/link'));
    expectRefusal(await log('append audit list.txt --key audit/link'), /would be published/);
    expect([existsSync(join(cwd, 'new')), readdirSync(join(cwd, 'site'))]).toEqual([false, []]);
  });
});

describe('append', () => {
  test('adds to the end, from a file or standard input', async () => {
    const { log } = await withLog();
    await log('append audit list.txt --key key');
    const root = modelRoot([...NAMES, 'frank']);
    const stdout = `added        1\nfirst index  5\nsize         6\nroot         ${root}\n`;
    expect(await log('append audit - --key key', 'frank\n')).toEqual({ status: 0, stdout, stderr: '' });
  });

  test.each([
    'allowlist.txt',
    'allowlist.txt --raw',
    'allowlist.txt --chunk 7',
    'headed.txt',
    'leaves.txt --hex',
    'titled.csv --header',
    'amounts.csv --column address',
    'tokens.xlsx --column 1',
    'block.json --at tx --text',
    'audit.jsonl --column t',
    'wide.txt',
    'folder',
  ])('reads %s as commit does', async (input) => {
    const { cwd, log, merkle, write } = await withLog('audit', casesWorkspace({ 'wide.txt': utf16('é\r\nb\r\n') }));
    mkdirSync(join(cwd, 'folder'));
    write('folder/a', 'contents');
    const [committed, appended] = [await merkle(`commit ${input}`), await log(`append audit ${input} --key key`)];
    expect([committed.status, appended.status]).toEqual([0, 0]);
    expect([fact(appended, 'root'), appended.stderr]).toEqual([fact(committed, 'root'), committed.stderr]);
  });

  test.each(['audit.jsonl', '- --format jsonl'])('reads JSON Lines as lines: %s', async (input) => {
    const { log, read } = await withLog('audit', casesWorkspace());
    const appended = await log(`append audit ${input} --key key`, read('audit.jsonl'));
    expect([fact(appended, 'root'), appended.stderr]).toEqual([modelRoot(read('audit.jsonl').trim().split('\n')), '']);
  });

  test('refuses a .jsonl file whose JSON is spread over lines, unless told to take the lines', async () => {
    const { log, write } = await withLog();
    write('pretty.jsonl', JSON.stringify([{ who: 'alice' }], undefined, 2));
    expectRefusal(await log('append audit pretty.jsonl --key key'), /not a whole JSON value.*--format lines/);
    expect(fact(await log('append audit pretty.jsonl --format lines --key key'), 'size')).toBe('5');
  });

  test('adds nothing of a list with a bad or long line, or with the key in it', async () => {
    const { log, read, write } = await withLog();
    const before = read('audit/checkpoint');
    write('long', `${'a line\n'.repeat(50_000)}${'a'.repeat(65_536)}\n`);
    write('bad', '00\nzz\n');
    write('leak', `one\nLOG_KEY=${read('key')}`);
    expectRefusal(await log('append audit long --key key'), /Entry 50001 .* 65536 bytes/);
    expectRefusal(await log('append audit bad --hex --key key'), /Line 2/);
    for (const input of ['key', 'key --chunk 8', 'leak'])
      expectRefusal(await log(`append audit ${input} --key key`), /holds a private key/);
    expectRefusal(await log('append nowhere list.txt --key key'), /nowhere: There is no log/);
    expect(read('audit/checkpoint')).toBe(before);
  });

  test('--extends refuses a restored backup', async () => {
    const { log, shell } = await withLog();
    shell('cp -r audit backup');
    await log('append audit list.txt --key key');
    expectRefusal(await log('append backup list.txt --key key --extends audit/checkpoint'), /had reached 5/);
    expect((await log('append audit list.txt --key key --extends backup/checkpoint')).status).toBe(0);
  });
});

test('the private key is neither replaced nor printed, wherever it is put', async () => {
  const { log, merkle, read } = await withLog();
  const key = read('key').trim();
  await log('append audit list.txt --key key');
  expectRefusal(await merkle('commit list.txt --out key'), /may hold keys/);
  for (const args of [
    'prove audit --index 0 --verifier pub --out key',
    'follow audit --verifier pub --state key',
    'audit audit --verifier key',
    'verify key --value a --verifier pub',
    `audit audit --verifier ${key}`,
    `append audit list.txt --key ${key}`,
    `prove audit --verifier pub --index ${key}`,
  ]) {
    const result = await log(args);
    expectRefusal(result, /./);
    expect(result.stderr).not.toContain(key.slice(-20));
  }
  expect(read('key').trim()).toBe(key);
});

describe.runIf(process.platform === 'linux')('a command that cannot finish says what it has done', () => {
  const STEPS = [
    ['append audit list.txt --key key', /The entries were added, 5 from index 0: do not add them again\.\n$/],
    ['init new --origin a --key new.key', /The log was made, with the verifier key a\+\S{53}\n$/],
  ];
  const inProcess = (cwd, line) =>
    spawnSync(process.execPath, ['--require', './stall.cjs', command, 'log', ...line.split(' ')], {
      cwd,
      encoding: 'utf8',
    });

  test.each(STEPS)('%s, with a full standard output', async (line, message) => {
    expectRefusal((await withLog()).shell(`merkle log ${line} > /dev/full`), message);
  });

  test.each(STEPS)('%s, on SIGTERM after its work', async (line, message) => {
    const { cwd, write } = await withLog();
    write('stall.cjs', 'process.stdout.write = () => { setTimeout(() => {}, 9000); process.kill(process.pid); };');
    expect(inProcess(cwd, line)).toMatchObject({ signal: 'SIGTERM', stderr: expect.stringMatching(message) });
  });

  test('append, on SIGTERM before its checkpoint is written', async () => {
    const { cwd, log, write } = await withLog();
    write(
      'stall.cjs',
      `const { promises } = require('node:fs');
      const { rename } = promises;
      const stall = () => new Promise(() => { setTimeout(() => {}, 9000); process.kill(process.pid); });
      promises.rename = (from, to) => (to.endsWith('checkpoint') ? stall() : rename(from, to));`,
    );
    expect(inProcess(cwd, STEPS[0][0]).stderr).toMatch(/Stopped by SIGTERM\. The entries may have been added/);
    expect(fact(await log('append audit - --key key', ''), 'size')).toBe('5');
  });
});
