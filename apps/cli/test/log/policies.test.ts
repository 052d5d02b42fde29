// Policy files, witnesses and changes of key, through the command.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { keyTypeOf, memoryStore, openNote } from '@x/log';
import { serveWitness } from '@x/log/node';
import { generateWitnessKey } from '@x/log/witness';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { seededBytes } from '../../../../presets/testing.js';
import { command, expectRefusal, modelRoot, NAMES, utf16, workspace } from '../harness.js';
import { fact, withLog } from './setup.js';

const ORIGIN = 'example.com/audit';
const DONE = { status: 0, stderr: '' };

/** A log, a witness of it in this process, and the file `policy`. */
async function withWitness() {
  const space = await withLog();
  const { privateKey, verifierKey } = generateWitnessKey('example.org/w');
  const store = memoryStore();
  const logs = [{ verifierKey: space.read('pub') }];
  const server = await serveWitness(store, { privateKeys: [privateKey], logs, port: 0 });
  onTestFinished(server.close);
  space.write('policy', `log ${space.read('pub')}witness w ${verifierKey} ${server.url}\nquorum w\n`);
  space.write('w.pub', verifierKey);
  return { ...space, server };
}

describe('--policy', () => {
  test('makes a writer ask, and every reader insist', async () => {
    const { log, write, read } = await withWitness();
    await log('append audit list.txt --key key');
    await log('prove audit --index 0 --verifier pub --out bare');
    const readers = (receipt) => [
      'audit audit',
      `verify ${receipt} --value alice`,
      'follow audit --state seen',
      'prove audit --index 0',
    ];
    for (const reader of readers('bare')) {
      const { status, stdout, stderr } = await log(`${reader} --policy policy`);
      expect([status > 0, stdout + stderr]).toEqual([true, expect.stringContaining('0 of the 1 cosigners')]);
    }
    const refreshed = await log('refresh audit --key key --policy policy --json');
    expect(JSON.parse(refreshed.stdout)).toEqual({ size: 5, root: modelRoot(NAMES) });
    write('saved', utf16(read('policy').replaceAll('\n', ' \r\n')));
    await log('prove audit --index 0 --policy policy --out cosigned');
    for (const reader of readers('cosigned')) expect(await log(`${reader} --policy saved`)).toMatchObject(DONE);
    expectRefusal(await log('prove audit --index 0 --policy policy --out policy'), /would replace the input/);
  });

  test('with --max-age notices a frozen log, until it is refreshed', async () => {
    const { log } = await withWitness();
    await log('append audit list.txt --key key --policy policy');
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 7_200_000 });
    onTestFinished(() => void vi.useRealTimers());
    for (const trust of ['--policy policy', '--verifier pub --witness w.pub']) {
      expect(await log(`audit audit ${trust} --max-age 3600`)).toMatchObject({
        status: 1,
        stdout: expect.stringContaining('no-quorum'),
      });
      expect(await log(`audit audit ${trust} --max-age 9000`)).toMatchObject(DONE);
    }
    await log('refresh audit --key key --policy policy');
    expect(await log('audit audit --policy policy --max-age 3600')).toMatchObject(DONE);
  });

  test('is needed from then on, until the witnesses are dropped', async () => {
    const { log, server } = await withWitness();
    await log('refresh audit --key key --policy policy');
    expectRefusal(await log('append audit list.txt --key key'), /--policy.*--drop-witnesses/);
    expectRefusal(await log('refresh audit --key key --policy policy --drop-witnesses'), /not both/);
    server.close();
    const append = 'append audit list.txt --key key --policy policy --witness-timeout 1 --if-size 0';
    expectRefusal(await log(append), /from index 0.*example\.org\/w.*do not add them again/);
    expect(fact(await log('audit audit --policy policy'), 'size')).toBe('0');
    expect(fact(await log('refresh audit --key key --drop-witnesses'), 'size')).toBe('5');
    expect(fact(await log('append audit list.txt --key key'), 'size')).toBe('10');
  });

  test('with several logs needs --origin to read, and not to write', async () => {
    const { log, write, read } = await withLog();
    const other = (await log('keygen --origin example.com/other --key other')).stdout;
    write('policy', `log ${other}log ${read('pub')}quorum none\n`);
    expect(await log('append audit list.txt --key key --policy policy --drop-witnesses')).toMatchObject(DONE);
    expectRefusal(await log('audit audit --policy policy'), /several logs. Give --origin/);
    expect(await log(`audit audit --policy policy --origin ${ORIGIN}`)).toMatchObject(DONE);
  });

  test.each([
    ['audit audit', /--verifier KEY or --policy FILE/],
    ['audit audit --policy pub --verifier pub', /cannot be used with/],
    ['audit audit --policy pub', /pub: Line 1 of the policy/],
    ['audit audit --policy key', /has a private key/],
    ['audit audit --policy missing', /missing/],
    ['audit audit --verifier pub --max-age 60', /--max-age needs a quorum/],
    ['refresh audit --key key --max-age 60', /with --policy/],
    ['refresh audit --key key --key key', /given twice/],
    ['refresh audit --key key --key audit/new.key', /keep it outside/],
    ['refresh nowhere --key key', /no log/],
  ])('refuses %s', async (line, message) => {
    const { log, read } = await withLog();
    const result = await log(line);
    expectRefusal(result, message);
    expect(result.stderr).not.toContain(read('key').trim().slice(-40));
  });
});

describe('keys', () => {
  test('a follower stays with a log that moves to ML-DSA-44', async () => {
    const { log, write, read, cwd } = await withLog();
    await log('append audit list.txt --key key');
    await log('follow audit --verifier pub --state seen');
    write('new.pub', (await log(`keygen --origin ${ORIGIN} --key new --type ml-dsa-44`)).stdout);
    expect([keyTypeOf(read('new.pub')), statSync(join(cwd, 'new')).mode & 0o777]).toEqual(['ml-dsa-44', 0o600]);
    expectRefusal(await log('refresh audit --key new'), /not signed/);

    expect(await log('refresh audit --key key --key new')).toMatchObject(DONE);
    expect(openNote(read('audit/checkpoint'), [read('pub'), read('new.pub')]).signatures).toHaveLength(2);
    write('both.pub', read('pub') + read('new.pub'));
    expect(await log('follow audit --verifier both.pub --state seen')).toMatchObject(DONE);

    expect(await log('append audit list.txt --key new')).toMatchObject(DONE);
    expect(fact(await log('follow audit --verifier new.pub --state seen'), 'new entries')).toBe('5');
    expect(await log('audit audit --verifier pub --verifier new.pub')).toMatchObject(DONE);
    expect(await log('audit audit --verifier pub')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('not-signed'),
    });
  });

  test('init makes the keys that are missing, of the type asked for', async () => {
    const { log, read, cwd } = await withLog();
    const init = `init second --origin ${ORIGIN} --type ml-dsa-44 --key key`;
    expectRefusal(await log(init), /not of the type ml-dsa-44/);
    const { verifierKey, otherKeys } = JSON.parse((await log(`${init} --key new --json`)).stdout);
    expect([verifierKey, ...otherKeys.map(keyTypeOf)]).toEqual([read('pub').trim(), 'ml-dsa-44']);
    expect(await log(['audit', 'second', '--verifier', otherKeys[0]])).toMatchObject(DONE);
    expectRefusal(await log(`init third --origin ${ORIGIN} --key one --key third/two`), /keep it outside/);
    expect(existsSync(join(cwd, 'one'))).toBe(false);
  });

  test.each([`log keygen --origin ${ORIGIN}`, 'witness init --name example.org/w'])(
    '%s replaces no file',
    async (line) => {
      const { merkle, read } = workspace();
      const { stdout } = await merkle(`${line} --key key`);
      const before = read('key');
      expectRefusal(await merkle(`${line} --key key`), /key exists/);
      expectRefusal(await merkle(`${line} --key -`), /does not name a file/);
      expect([read('key'), (await merkle('inspect key --public-key')).stdout]).toEqual([before, stdout]);
    },
  );
});

describe('append', () => {
  test('--if-size adds once, however often it is tried', async () => {
    const { log } = await withLog();
    const line = 'append audit list.txt --key key --if-size 0 --json';
    expect(JSON.parse((await log(line)).stdout)).toEqual({ added: 5, firstIndex: 0, size: 5, root: modelRoot(NAMES) });
    expectRefusal(await log(line), /has 5 entries, not the 0 of --if-size/);
    expect(fact(await log('audit audit --verifier pub'), 'size')).toBe('5');
  });

  test("--value-file adds a file's exact bytes", async () => {
    const { log, write } = await withLog();
    const entries = [seededBytes(65_535), '', '\ufeff{\r\n}\n'];
    for (const entry of entries) {
      write('entry.jsonl', entry);
      expect(fact(await log('append audit --value-file entry.jsonl --key key'), 'added')).toBe('1');
    }
    const result = await log('append audit --value-file - --key key', 'a\nb\n');
    expect(fact(result, 'root')).toBe(modelRoot([...entries, 'a\nb\n']));
  });

  test.each([
    ['', /either a list/],
    ['list.txt --value-file pub', /either a list/],
    ['--value-file pub --value-file list.txt', /Give it once/],
    ['--value-file pub --hex', /cannot be used with/],
    ['--value-file long', /past the limit/],
    ['--value-file audit', /audit/],
    ['--value-file key', /holds a private key/],
    ['--value-file notes', /holds a private key/],
  ])('refuses "%s"', async (flags, message) => {
    const { log, write, read } = await withLog();
    await log(`keygen --origin ${ORIGIN} --key new`);
    write('long', seededBytes(65_536));
    write('notes', `The new key is ${read('new')}`);
    expectRefusal(await log(`append audit --key key --key new ${flags}`.trim()), message);
    expect(fact(await log('audit audit --verifier pub'), 'size')).toBe('0');
  });
});

describe('witness serve', () => {
  async function withFiles() {
    const space = await withLog();
    space.write('w.pub', (await space.merkle('witness init --name example.org/w --key w.key --type ml-dsa-44')).stdout);
    space.write('logs', `log ${space.read('pub')}quorum none\n`);
    return space;
  }

  async function serve({ cwd, read, write }) {
    const args = 'witness serve state --key w.key --policy logs --port 0 --json'.split(' ');
    const child = spawn(process.execPath, [command, ...args], { cwd });
    onTestFinished(() => void child.kill('SIGKILL'));
    const [said, closed] = [child.stderr.toArray(), once(child, 'close')];
    const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), closed]);
    write('policy', `log ${read('pub')}witness w ${read('w.pub').trim()} ${JSON.parse(line).url}\nquorum w\n`);
    return async () => child.kill('SIGTERM') && { status: (await closed)[0], stderr: (await said).join('') };
  }

  test('remembers through a restart, refuses a fork, and keeps the evidence', async () => {
    const space = await withFiles();
    const { log, cwd, read } = space;
    let stop = await serve(space);
    expect(await log('append audit list.txt --key key --policy policy')).toMatchObject(DONE);
    expect(await stop()).toEqual({
      status: 0,
      stderr: expect.stringMatching(/^merkle: state has no checkpoint of .*\n$/),
    });

    stop = await serve(space);
    await log(`init forked --origin ${ORIGIN} --key key`);
    await log('append forked - --key key', NAMES.toReversed().join('\n'));
    expectRefusal(await log('refresh forked --key key --policy policy'), /second history/);
    // An honest writer stops there, without asking.
    const url = /http:\S+/.exec(read('policy'))[0];
    const body = `old 5\n\n${read('forked/checkpoint')}`;
    expect((await fetch(`${url}add-checkpoint`, { method: 'POST', body })).status).toBe(422);
    expect(await log('append audit list.txt --key key --policy policy')).toMatchObject(DONE);
    const evidence = readdirSync(join(cwd, 'state')).find((name) => name.endsWith('.fork.json'));
    expect(await stop()).toEqual({ status: 0, stderr: expect.stringMatching(`^merkle: .*two histories.*${evidence}`) });
  });

  test.each([
    ['state --key w.pub --policy logs', /w.pub is not a key/],
    ['state --key w.key --policy pub', /pub: Line 1/],
    ['state --key w.key --policy logs --host=', /--host is empty/],
    ['list.txt --key w.key --policy logs', /list\.txt/],
    ['https://example.org --key w.key --policy logs', /folder, or a postgres/],
  ])('refuses %s', async (flags, message) => {
    expectRefusal(await (await withFiles()).merkle(`witness serve ${flags} --port 0`), message);
  });
});
