import { mkdirSync, readdirSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { generateKey, verifyFork } from '@x/log';
import { describe, expect, test } from 'vitest';
import { witness } from '../../../../integrations/log/test/model.js';
import { flipped } from '../../../../presets/testing.js';
import { expectRefusal, modelRoot, NAMES, utf16 } from '../harness.js';
import { fact, withLog } from './setup.js';

const invalid = (code) => ({ status: 1, stdout: expect.stringMatching(`^Invalid \\(${code}\\)`), stderr: '' });

async function withReceipt(input = 'list.txt', prepare = () => {}) {
  const space = await withLog();
  prepare(space);
  expect((await space.log(`append audit ${input} --key key`)).status).toBe(0);
  expect((await space.log('prove audit --index 0 --verifier pub --out receipt')).status).toBe(0);
  return space;
}

describe('verify', () => {
  test('holds for the entry, the key and the origin, and for no other', async () => {
    const { log, read } = await withReceipt();
    const valid = await log(`verify - --value alice --verifier ${read('pub').trim()}`, read('receipt'));
    expect([valid.status, fact(valid, 'index'), fact(valid, 'root')]).toEqual([0, '0', modelRoot(NAMES)]);
    const { verifierKey } = generateKey('example.com/audit');
    expect(await log('verify receipt --value bob --verifier pub')).toEqual(invalid('not-included'));
    expect(await log(`verify receipt --value alice --verifier ${verifierKey}`)).toEqual(invalid('not-signed'));
    expect(await log('verify receipt --value alice --verifier pub --origin other')).toEqual(invalid('wrong-origin'));
    expectRefusal(await log('verify receipt --verifier pub'), /--value/);
    expectRefusal(await log('verify receipt --value bob --value alice --verifier pub'), /Give it once/);
    expectRefusal(await log('verify list.txt --value alice --verifier pub'), /must begin/);
    expectRefusal(await log('prove audit --index 5 --verifier pub'), /from 0 to 4/);
  });

  const ADDRESS = `0x${'1'.repeat(40)}`;
  const AMOUNTS = '--types address,uint256 --decimals 2';
  test.each([
    [' a\n', 'in --raw', ['--raw', '--value', ' a'], ['--value', ' a']],
    ['00ff\n', 'in --hex', ['--hex', '--value', '0x00FF'], ['--value', '00ff']],
    ['a\n', 'in --chunk 9', ['--value-file', 'in'], ['--value', 'a']],
    [`${ADDRESS},1.5\n`, `in ${AMOUNTS}`, `${AMOUNTS} --value ${ADDRESS},1.50`, `${AMOUNTS} --value ${ADDRESS},150`],
    ['a', 'folder', '--value in --file in', '--value in --file pub'],
  ])('%j, logged as %s', async (content, input, right, wrong) => {
    const { log } = await withReceipt(input, ({ cwd, write }) => {
      mkdirSync(join(cwd, 'folder'));
      for (const name of ['in', 'folder/in']) write(name, content);
    });
    const verify = (flags) => log(['verify', 'receipt', '--verifier', 'pub', ...(flags.split?.(' ') ?? flags)]);
    expect([(await verify(right)).status, (await verify(wrong)).status]).toEqual([0, 1]);
  });

  test('counts witnesses, and by default wants them all', async () => {
    const { log, read, write } = await withReceipt();
    const [one, other] = [witness('one', 1), witness('other', 2)];
    write('receipt', read('receipt') + one.line(`${read('audit/checkpoint').split('\n\n')[0]}\n`));
    const verify = 'verify receipt --value alice --verifier pub';
    const both = `${verify} --witness ${one.key} --witness ${other.key}`;
    expect(await log(both)).toEqual(invalid('no-quorum'));
    expect((await log(`${both} --quorum 1`)).status).toBe(0);
    for (const line of [`${both} --quorum 0`, `${verify} --quorum 1`]) expectRefusal(await log(line), /quorum/);
  });

  test.each([
    ['CR LF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['a byte order mark and no last newline', (text) => `\ufeff${text.trimEnd()}`],
    ['UTF-16', (text) => utf16(text.replaceAll('\n', '\r\n'))],
    ['UTF-16 and no byte order mark', (text) => Buffer.from(text, 'utf16le').swap16()],
    ['trailing spaces', (text) => text.replaceAll('\n', ' \t\n')],
    ['leading blank lines', (text) => `\n \n${text}`],
  ])('a key, a receipt and a state saved with %s are the same', async (_, resave) => {
    const { log, read, write } = await withReceipt();
    write('seen', read('audit/checkpoint'));
    for (const name of ['key', 'pub', 'receipt', 'seen']) write(name, resave(read(name)));
    expect((await log('verify receipt --value alice --verifier pub')).status).toBe(0);
    await log('append audit list.txt --key key');
    expect(fact(await log('follow audit --verifier pub --state seen'), 'new entries')).toBe('5');
    expectRefusal(await log('prove audit --index 0 --verifier pub --out key'), /may hold keys/);
  });
});

test('a receipt in a legacy encoding is not called a forgery', async () => {
  const { log, read } = await withReceipt();
  const saved = Buffer.from(read('receipt').replace('—', '\x97'), 'latin1');
  expectRefusal(await log('verify - --value alice --verifier pub', saved), /not text in UTF-8 or UTF-16/);
});

describe('follow', () => {
  const FOLLOW = 'follow audit --verifier pub --state seen';

  test('moves its state as the log grows, and not back', async () => {
    const { log, read, write } = await withLog();
    const empty = read('audit/checkpoint');
    expect((await log(FOLLOW)).stdout).toContain('first checkpoint');
    await log('append audit list.txt --key key');
    const latest = read('audit/checkpoint');
    expect([fact(await log(FOLLOW), 'new entries'), read('seen')]).toEqual(['5', latest]);
    write('audit/checkpoint', empty);
    expect([fact(await log(FOLLOW), 'size'), read('seen')]).toEqual(['5', latest]);
  });

  test('exits with 1 on a fork, every time, and keeps its state and the evidence', async () => {
    const { cwd, log, read } = await withReceipt();
    await log(FOLLOW);
    const seen = read('seen');
    rmSync(join(cwd, 'audit'), { recursive: true });
    await log('init audit --origin example.com/audit --key key');
    await log('append audit - --key key', [...NAMES.with(1, 'mallory'), 'frank'].join('\n'));
    expect([await log(FOLLOW), await log(FOLLOW), read('seen')]).toEqual([invalid('fork'), invalid('fork'), seen]);
    const kept = readdirSync(cwd).filter((name) => name.startsWith('seen.fork-'));
    expect(kept.map((name) => verifyFork(JSON.parse(read(name)), { verifierKey: read('pub').trim() }))).toEqual([true]);
  });

  test('shows a fork when the log drops an entry and rewrites the rest', async () => {
    const { cwd, log, read } = await withReceipt();
    await log(FOLLOW);
    rmSync(join(cwd, 'audit'), { recursive: true });
    await log('init audit --origin example.com/audit --key key');
    await log('append audit - --key key', NAMES[0]);
    expectRefusal(await log(FOLLOW), /gone back from 5 entries to 1/);
    await log('append audit - --key key', NAMES.slice(2).join('\n'));
    const shown = await log(FOLLOW);
    const evidence = `seen.fork-4-${modelRoot(NAMES.toSpliced(1, 1)).slice(0, 8)}.json`;
    expect([shown, shown.stdout]).toEqual([invalid('fork'), expect.stringContaining(`is in ${evidence}.`)]);
    expect(verifyFork(JSON.parse(read(evidence)), { verifierKey: read('pub') })).toBe(true);
  });

  test('warns when it cannot keep the tiles, and names a state that it cannot write', async () => {
    const { log, read, write } = await withReceipt();
    write('seen.tiles', read('key'));
    expect(await log(FOLLOW)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/not kept.*seen\.tiles does not/),
    });
    expect([read('seen'), read('seen.tiles')]).toEqual([read('audit/checkpoint'), read('key')]);
    expectRefusal(await log(FOLLOW.replace('seen', 'no/seen')), /Cannot write no\/seen: no such file or directory\./);
  });

  test('exits with 2 for what is no fork, and never takes a damaged state for a first run', async () => {
    const { cwd, log, read, write } = await withReceipt();
    await log(FOLLOW);
    const seen = read('seen');
    await log('append audit list.txt --key key');
    write('audit/tile/0/000.p/10', Buffer.alloc(320));
    expectRefusal(await log(FOLLOW), /does not match the checkpoint/);
    rmSync(join(cwd, 'audit/tile/0/000.p/10'));
    expectRefusal(await log(FOLLOW), /is missing/);
    write('audit/checkpoint', read('audit/checkpoint').replace('\n10\n', '\n5\n'));
    expectRefusal(await log(FOLLOW), /signature/);
    expect(read('seen')).toBe(seen);
    for (const state of ['', seen.slice(0, -9)]) {
      write('seen', state);
      expectRefusal(await log(FOLLOW), /seen does not hold a checkpoint/);
    }
  });
});

test('audit finds a changed entry and a missing file', async () => {
  const { cwd, log, write } = await withReceipt();
  const audit = () => log('audit audit --verifier pub');
  expect(await audit()).toEqual({ status: 0, stdout: expect.stringContaining(modelRoot(NAMES)), stderr: '' });
  const bundle = 'audit/tile/entries/000.p/5';
  write(bundle, flipped(readFileSync(join(cwd, bundle)), 9));
  expect([await audit(), (await audit()).stdout]).toEqual([invalid('damaged-tile'), expect.stringMatching(/index 1 /)]);
  rmSync(join(cwd, bundle));
  expect(await audit()).toEqual(invalid('missing-tile'));
  expectRefusal(await log('audit nowhere --verifier pub'), /no log here/);
});

test.each([
  'verify receipt --value mallory --verifier pub',
  'follow nowhere --state seen --verifier pub',
  'audit nowhere --verifier pub',
])('no further word makes "%s" end with 0', async (line) => {
  const { log, write } = await withReceipt();
  for (const word of ['-h', '--help', '-V', '--version', 'help']) {
    for (const args of [`${line} ${word}`, `${word} ${line}`]) expect((await log(args)).status, args).toBe(2);
  }
  write('--verifier=forger', '');
  expectRefusal(await log(`${line} --verifier=forger`), /is a file here/);
});

test.each([
  ['tile/0/000.p/5', 'damaged-tile'],
  ['tile/entries/000.p/5', 'damaged-tile'],
  ['checkpoint', 'invalid-note'],
])('audit calls a huge %s damaged', async (path, code) => {
  const { cwd, log } = await withReceipt();
  truncateSync(join(cwd, 'audit', path), 2 ** 27);
  expect(await log('audit audit --verifier pub')).toEqual(invalid(code));
});
