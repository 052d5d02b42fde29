// Reading a log's entries, copying it, the evidence of a fork, and results as JSON.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Log } from '@x/log';
import { directoryStore } from '@x/log/node';
import { expect, test } from 'vitest';
import { expectRefusal, modelRoot, NAMES, utf16 } from '../harness.js';
import { fact, withLog } from './setup.js';

const linesOf = ({ stdout }) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

async function withEntries(entries) {
  const space = await withLog();
  const writer = await Log.open(directoryStore(join(space.cwd, 'audit')), { privateKey: space.read('key') });
  await writer.append(entries);
  return { ...space, writer, check: (line) => space.log(`${line} --verifier pub`) };
}

test('entries are printed as text that cannot control a terminal, or exactly as JSON', async () => {
  const entries = ['\ufeffé', 'a\n9\tb\x1b[2J\u202e\x9b', Buffer.of(0xff, 0), ''];
  const { check } = await withEntries(entries);
  expect((await check('entries audit')).stdout).toBe(
    '0\t\\ufeffé\n1\ta\\u000a9\\u0009b\\u001b[2J\\u202e\\u009b\n2\t0xff00\n3\t\n',
  );
  const exact = await check('entries audit --json');
  expect(exact.stdout).toMatch(/^[ -~é\n]+$/);
  expect(linesOf(exact)).toEqual(
    entries.map((entry, index) => ({
      index,
      hex: Buffer.from(entry).toString('hex'),
      text: index === 2 ? undefined : entry,
    })),
  );
  expect((await check('entries audit --from 2 --to 3')).stdout).toBe('2\t0xff00\n');
  expect(await check('entries audit --from 4')).toEqual({ status: 0, stdout: '', stderr: '' });
  expectRefusal(await check('entries audit --to 5'), /--to must be .* to 4, not 5/);
});

test('entries stop at a damaged bundle, and a reader that leaves early does not move the state', async () => {
  const { check, write, shell, cwd } = await withEntries(Array(1000).fill('x'.repeat(1000)));
  const early = (line) => shell(`merkle log ${line} --verifier pub | head -c 1; echo " \${PIPESTATUS[0]}"`).stdout;
  expect([early('entries audit'), early('follow audit --state seen --print')]).toEqual(['0 0\n', '0 2\n']);
  write('audit/tile/entries/001', 'damaged');
  for (const line of ['entries audit', 'follow audit --state seen --print']) {
    const { status, stdout, stderr } = await check(line);
    expect([status, stdout.split('\n').length - 1]).toEqual([2, 256]);
    expect(stderr).toContain('tile/entries/001');
  }
  expect(existsSync(join(cwd, 'seen'))).toBe(false);
});

test('follow --print prints each entry once', async () => {
  const { check, writer } = await withEntries(['a', 'b']);
  const follow = (flags = '') => check(`follow audit --state seen --print${flags}`);
  expect([(await follow()).stdout, (await follow()).stdout]).toEqual(['0\ta\n1\tb\n', '']);
  await writer.append(['c']);
  expect(linesOf(await follow(' --json'))).toEqual([{ index: 2, text: 'c', hex: '63' }]);
});

test('the checks give their verdicts as JSON', async () => {
  const { check, write } = await withEntries(NAMES);
  const json = async (line) => linesOf(await check(`${line} --json`))[0];
  const head = { valid: true, size: 5, root: modelRoot(NAMES) };
  expect([await json('audit audit'), await json('mirror audit copy')]).toEqual([head, head]);
  expect(await json('follow audit --state seen')).toEqual({ ...head, newEntries: 5 });
  write('receipt', (await json('prove audit --index 2')).receipt);
  expect(await json('verify receipt --value carol')).toEqual({ ...head, index: 2, origin: 'example.com/audit' });
  expect(await json('verify receipt --value dave')).toMatchObject({ valid: false, code: 'not-included' });
});

test('a mirror can be written on, a fork is refused, and its evidence can be checked', async () => {
  const { check, log, merkle, write } = await withEntries(NAMES);
  expect(fact(await check('mirror audit copy'), 'root')).toBe(modelRoot(NAMES));
  await log('append copy - --key key', 'frank');
  await log('append audit - --key key', 'grace\nheidi');
  const refused = await check('mirror audit copy --json');
  expect([refused.status, linesOf(refused)[0].code]).toEqual([1, 'fork']);
  await check('follow copy --state seen');
  const [{ evidenceFile, evidence }] = linesOf(await check('follow audit --state seen --json'));
  write('result.json', utf16(refused.stdout));
  write('line.json', (await check('mirror audit copy')).stdout.split('\n')[1]);
  for (const file of [evidenceFile, 'result.json', 'line.json']) {
    for (const result of [await check(`verify ${file}`), await merkle(`inspect ${file}`)]) {
      expect([result.status, fact(result, 'trusted root'), fact(result, 'offered size')]).toEqual([
        0,
        modelRoot([...NAMES, 'frank']),
        '7',
      ]);
    }
  }
  expectRefusal(await check('verify line.json --value alice'), /no receipt/);
  write('cut.json', JSON.stringify(evidence).slice(0, -1));
  expectRefusal(await check('verify cut.json'), /its JSON is damaged/);
  write('framed.json', JSON.stringify({ ...evidence, trusted: evidence.offered }));
  expect(await check('verify framed.json')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Invalid \(no-fork\)/),
  });
  write('pub', (await log('init other --origin example.com/audit --key other.key')).stdout);
  expect(await check('verify line.json')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Invalid \(not-signed\)/),
  });
});

test('mirror says which of its two places is at fault', async () => {
  const { check, log } = await withEntries(NAMES);
  await log('init other --origin other --key other.key');
  expectRefusal(await check('mirror nowhere copy'), /^merkle: nowhere: There is no log/);
  expectRefusal(await check('mirror audit other'), /^merkle: other: The place for the copy holds another log/);
  expectRefusal(await check('mirror audit list.txt'), /Cannot write list\.txt/);
});
