import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { command, expectRefusal, utf16, workspace } from './harness.js';

test('--out replaces no log key that can sign', async () => {
  const { merkle, read, write } = workspace();
  await merkle('log init audit --origin example.com/log --key key');
  const key = read('key');
  for (const saved of [`\n${key}`, `\ufeff\r\n ${key}`, utf16(`\r\n${key}`), ' '.repeat(100_000) + key]) {
    write('key', saved);
    expect((await merkle('log append audit list.txt --key key')).status).toBe(0);
    expectRefusal(await merkle('commit list.txt --out key'), /may hold keys/);
  }
});

const onLinux = test.runIf(process.platform === 'linux');
const KEYGEN = 'keygen --levels 5/1 --out key';
const CHAIN = 'keygen --scheme chain --uses 4 --out key --public-key public';
const MSS = 'keygen --scheme mss --threads 1 --first-valid 0 --last-valid 256 --out key';

onLinux.each([
  'sign key --message a',
  'sign key --message a --raw',
  'prove list.txt --all',
  'export rows.csv --as claims --scheme openzeppelin --types address,uint256',
  'verify --help',
])('%s fails if its output is cut off', async (line) => {
  const rows = Array.from({ length: 9 }, (_, at) => `0x${`${at + 1}`.repeat(40)},${at + 1}\n`);
  const { merkle, shell, cwd } = workspace({ 'rows.csv': rows.join('') });
  await merkle(KEYGEN);
  // The limit spares the key's own file, and leaves room for 1,024 bytes of output.
  const result = shell(`head -c ${63 * 1024} /dev/zero > out; ulimit -f 64; merkle ${line} >> out`);
  expectRefusal(result, /Cannot write standard output: file too large/);
  expect(statSync(join(cwd, 'out')).size).toBe(64 * 1024);
});

onLinux.each([
  [[], KEYGEN, /The key key was made.*merkle inspect/],
  [[KEYGEN], 'sign key --message a', /The key has moved on.*"merkle-signature"/],
  [[KEYGEN], 'split-key key --uses 3 --out standby', /given up 3 uses, and has 29 left.*standby holds them/],
  [[MSS], 'delete-keys key --before 256', /keys before round 256 were deleted/],
  [
    [CHAIN, 'sign key --message a --out signature'],
    'verify-signature signature --public-key public --message a --state seen',
    /is valid, and was recorded in seen/,
  ],
])('after %j, %s says what it has done when it cannot print', async (earlier, line, message) => {
  const { merkle, shell } = workspace();
  for (const step of earlier) await merkle(step);
  const result = shell(`merkle ${line} > /dev/full`);
  expectRefusal(result, /no space left/);
  expect(result.stderr).toMatch(message);
});

onLinux.each([
  ['SIGTERM', 'split-key key --uses 3 --out standby', /^merkle: Stopped by SIGTERM\. .*standby holds them\.\n$/],
  ['SIGINT', 'sign key --message a', /^merkle: Stopped by SIGINT\. The key has moved on.*"merkle-signature"/],
])('on %s, %s says what it has done', async (signal, line, message) => {
  const stall = `process.stdout.write = () => { setTimeout(() => {}, 9000); process.kill(process.pid, '${signal}'); };`;
  const { merkle, cwd } = workspace({ 'stall.cjs': stall });
  await merkle(KEYGEN);
  const args = ['--require', './stall.cjs', command, ...line.split(' ')];
  const result = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect(result).toMatchObject({ signal, stderr: expect.stringMatching(message) });
});

test('a refusal tells of no work, not even that of the command before it', async () => {
  const { merkle } = workspace();
  await merkle(KEYGEN);
  expectRefusal(await merkle('split-key key --uses 33 --out standby'), /only 32 left\.\n/);
});

test.runIf(spawnSync('unshare', ['-rm', 'true']).status === 0)('split-key to a full disk costs no use', async () => {
  const { merkle, cwd } = workspace();
  await merkle(KEYGEN);
  const script = `mkdir small && mount -t tmpfs -o size=16k none small && head -c 16384 /dev/zero > small/filler &&
    "$0" "$1" split-key key --uses 3 --out small/standby`;
  const result = spawnSync('unshare', ['-rm', 'bash', '-c', script, process.execPath, command], {
    cwd,
    encoding: 'utf8',
  });
  expectRefusal(result, /no space left on device\.\n/);
  expect((await merkle('inspect key')).stdout).toMatch(/32 of 32/);
});

test.each([
  ['verify proof --head head --expect absent --expect present', '--expect'],
  ['verify proof --head=other --head head', '--head'],
  ['verify proof --head head -o one --out two', '--out'],
  ['verify-signature signature --public-key public --message a --message b', '--message'],
  ['verify-signature signature --public-key public --round 1 --round 2', '--round'],
  ['stateproof answer --state one --state two', '--state'],
  ['log verify receipt --policy one --policy two', '--policy'],
  ['log follow audit --state one --state two', '--state'],
  ['log audit audit --origin one --origin two', '--origin'],
])('%s is refused', async (line, flag) => {
  expectRefusal(await workspace().merkle(line), new RegExp(`${flag} is given twice`));
});

test('a flag may repeat with one value, and anywhere that no verdict depends on it', async () => {
  const { merkle } = workspace();
  expect((await merkle('commit list.txt --out other --out head')).status).toBe(0);
  await merkle('prove list.txt --value bob --out proof');
  expect((await merkle('verify proof --head head --head=head')).status).toBe(0);
});
