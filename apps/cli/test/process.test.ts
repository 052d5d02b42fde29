import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { withSlowTests } from '../../../presets/testing.js';
import manifest from '../package.json' with { type: 'json' };
import { command, expectRefusal, modelRoot, NAMES, workspace } from './harness.js';

const onLinux = test.runIf(process.platform === 'linux');
const long = 'value\n'.repeat(100_000);

test('has a version, and help with examples', async () => {
  const { merkle, shell } = workspace();
  expect(shell('merkle --version')).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
  expect(await merkle('prove --help')).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples:') });
});

test.each([
  ['comit list.txt', /Did you mean commit/],
  ['commit missing.txt', /Cannot read missing.txt: no such file/],
  ['inspect .', /it is a directory/],
  ['commit list.txt --scheme constructor', /use one of rfc6962/],
  ['commit list.txt --chunk 0', /--chunk must be from 1/],
  ['commit list.txt --out ./list.txt', /would replace the input/],
  ['commit list.txt --out no/head.json', /Cannot write no\/head.json/],
  ['prove list.txt', /Say what to prove/],
  ['prove list.txt --index 5', /no index 5/],
  ['prove list.txt --index 1e0', /whole number/],
  ['verify proof.json', /head that you trust/],
  ['verify proof.json --head head.json --size 3', /cannot be used with/],
  ['verify proof.json --root abcd --size 3', /root has 2 bytes/],
])('refuses %s', async (args, message) => {
  expectRefusal(await workspace().merkle(args), message);
});

onLinux('modules load after a pipe has been looked at', () => {
  const { shell } = workspace({ 'list.csv': 'name\nalice' });
  expect(shell('cat list.csv | merkle prove - --column name --all | merkle inspect -').stdout).toContain('"alice"');
});

onLinux('a closed pipe is quiet', () => {
  const result = workspace({ long }).shell('set -o pipefail; merkle prove long --all | head -c 9');
  expect(result).toMatchObject({ status: 0, stdout: '{"format"', stderr: '' });
});

onLinux('a failed write is one line, and leaves the old file', () => {
  const { shell, read, cwd } = workspace({ long, out: 'old' });
  expectRefusal(shell('merkle commit list.txt > /dev/full'), /no space left/);
  expectRefusal(shell('ulimit -f 100; merkle prove long --all --out out'), /Cannot write out/);
  expect(read('out')).toBe('old');
  expect(readdirSync(cwd).sort()).toEqual(['list.txt', 'long', 'out']);
});

onLinux('--out writes through links and descriptors, and keeps the mode', () => {
  const { shell, read } = workspace({ log: 'first\n', real: '' });
  const { stdout } = shell(`chmod 640 real; ln -s real link; merkle commit list.txt --out link; stat -c %a real
    merkle commit list.txt --out /dev/stdout >> log`);
  expect(stdout).toBe('640\n');
  expect(read('real')).toContain(modelRoot(NAMES));
  expect(read('log')).toBe(`first\n${read('real')}`);
});

onLinux('Ctrl-C leaves nothing behind', async () => {
  const { cwd } = workspace({ long });
  const child = spawn(process.execPath, [command, 'prove', 'long', '--all', '--out', 'out'], { cwd });
  const exit = once(child, 'exit');
  await vi.waitUntil(() => readdirSync(cwd).length > 2, { timeout: 60_000, interval: 5 });
  child.kill('SIGINT');
  expect(await exit).toEqual([null, 'SIGINT']);
  expect(readdirSync(cwd).sort()).toEqual(['list.txt', 'long']);
});

// util-linux's `script` gives a command a terminal.
test.runIf(withSlowTests && process.platform === 'linux' && existsSync('/usr/bin/script'))(
  'only a terminal that has to wait sees progress',
  () => {
    const { shell, read } = workspace({ long });
    const merkle = `'${process.execPath}' '${command}'`;
    // The pipe is full until the command reads it, so the pause starts no earlier than the command's clock.
    const slow = `(cat long; sleep 1; cat long) | ${merkle} commit - > head`;
    expect(shell(`script -qec "${slow}" /dev/null`).stdout).toMatch(/\d MB/);
    expect(read('head')).toContain(modelRoot(Array(200_000).fill('value')));
    expect(shell(slow)).toMatchObject({ status: 0, stderr: '' });
  },
);
