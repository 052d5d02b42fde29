// Scripts take 0 for valid and 1 for invalid, so nothing else may end with either.
import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { command, expectRefusal, workspace } from './harness.js';

const FLAG_LIKE = ['-Very well', '-V', '--version', '-h', '--help', '--', '--out', 'help'];

async function withProof() {
  const space = workspace();
  await space.merkle('commit list.txt --out head.json');
  await space.merkle('prove list.txt --value alice --out proof.json');
  return { ...space, forged: space.read('proof.json').replace('alice', 'mallory') };
}

describe('arguments', () => {
  test.each(FLAG_LIKE)('the value %s is only a value', async (value) => {
    const { merkle, write } = workspace();
    await merkle('keygen --scheme chain --uses 1 --out key --public-key public');
    write('message', value);
    await merkle('sign key --message-file message --out signature');
    for (const message of FLAG_LIKE) {
      const { status } = await merkle([
        'verify-signature',
        'signature',
        '--public-key',
        'public',
        '--message',
        message,
      ]);
      expect(status).toBe(message === value ? 0 : 1);
    }
    expect((await merkle(['absent', 'list.txt', '--value', value])).stdout).toContain(`"${value}"`);
  });

  test.each([
    ['--help', 'merkle [options]'],
    ['-h', 'merkle [options]'],
    ['help', 'merkle [options]'],
    ['help --help', 'merkle [options]'],
    ['help verify', 'merkle verify '],
    ['--help verify', 'merkle verify '],
    ['verify --help', 'merkle verify '],
    ['verify-signature -h', 'merkle verify-signature '],
  ])('%s gives help', async (args, usage) => {
    const stdout = expect.stringContaining(`Usage: ${usage}`);
    expect(await workspace().merkle(args)).toEqual({ status: 0, stdout, stderr: '' });
  });

  test('-V gives the version', async () => {
    expect(await workspace().merkle('-V')).toEqual({ status: 0, stdout: `${manifest.version}\n`, stderr: '' });
  });

  test.each([
    ['verify -h --head head.json', /alone/],
    ['verify --head head.json --help', /alone/],
    ['verify proof.json -h', /alone/],
    ['-h verify proof.json', /alone/],
    ['help verify proof.json --head head.json', /alone/],
    ['-V verify proof.json', /alone/],
    ['-Very', /alone/],
    ['verify -V --head head.json', /unknown option/],
    ['verify --version', /unknown option/],
    ['verify help', /head that you trust/],
  ])('%s is refused', async (args, message) => {
    expectRefusal(await workspace().merkle(args), message);
  });

  test.each([[[]], [['help', 'nonsense']]])('%j is bad usage', async (args) => {
    expect(await workspace().merkle(args)).toMatchObject({ status: 2, stdout: '' });
  });

  test.each(['-h', '--help', '-V', '--head', '--out=x', '--'])(
    'a proof named %s is checked or refused',
    async (name) => {
      const { merkle, write, read, forged } = await withProof();
      write(name, forged);
      expectRefusal(await merkle(`verify ${name}`), /is a file here/);
      expectRefusal(await merkle(`verify ${name} --head head.json`), /is a file here/);
      expect((await merkle(`verify ./${name} --head=head.json`)).status).toBe(1);
      if (name === '--') return;
      expect((await merkle(`verify --head head.json -- ${name}`)).status).toBe(1);
      write(name, read('head.json'));
      expect((await merkle(`verify proof.json --head ${name} --`)).status).toBe(0);
    },
  );

  test('a file named like a flag cannot replace the head, and may be the value of a flag', async () => {
    const { merkle, write, read } = await withProof();
    write('other.txt', 'mallory');
    await merkle('commit other.txt --out other.json');
    await merkle('prove other.txt --index 0 --out forged.json');
    write('--head=other.json', '');
    expectRefusal(await merkle('verify --head head.json --head=other.json forged.json'), /is a file here/);
    write('-h', read('head.json'));
    expect((await merkle('verify proof.json --head -h')).status).toBe(0);
  });

  test.runIf(process.platform === 'linux')('help that cannot be written is a failure', () => {
    expectRefusal(workspace().shell('merkle --help > /dev/full'), /no space left/);
  });
});

describe('crashes', () => {
  const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });

  /** Runs the built command after this code. */
  function runAfter({ cwd, write }, code, line) {
    write('before.mjs', code);
    return node(cwd, '--import', pathToFileURL(join(cwd, 'before.mjs')).href, command, ...line.split(' '));
  }

  test.each([
    ['an exception', 'setImmediate(() => { throw new Error("one\\ntwo\\x1b"); })', /unexpectedly: one two$/m],
    ['a rejection', 'Promise.reject(null)', /unexpectedly: null/],
    ['an event loop that runs dry', '', /unfinished/],
    ['an exit with 0', 'process.exit(0)', /unfinished/],
    ['an exit with 1', 'process.exit(1)', /unfinished/],
    ['an exception after the verdict', 'done(); process.once("beforeExit", () => { throw "late"; })', /late/],
  ])('%s gives 2', async (_, fault, message) => {
    const code = `process.stdout.write = (text, done) => { ${fault} };`;
    expectRefusal(runAfter(await withProof(), code, 'verify proof.json --head head.json'), message);
  });

  test('an install that lacks the rest of its code gives 2', () => {
    const { cwd } = workspace();
    cpSync(command, join(cwd, 'merkle.mjs'));
    expectRefusal(node(cwd, 'merkle.mjs', 'verify'), /unexpectedly: Cannot find module/);
  });

  test('a worker that dies at its work gives 2', () => {
    const code = 'process.on("worker", (worker) => worker.once("message", () => worker.terminate()));';
    const line = 'keygen --scheme iota --depth 12 --threads 2 --out key';
    expectRefusal(runAfter(workspace(), code, line), /worker thread stopped/);
  });

  test('only mss key files need SQLite', async () => {
    const space = workspace();
    await space.merkle('keygen --scheme mss --first-valid 0 --last-valid 1 --threads 1 --out key --public-key public');
    await space.merkle('sign key --round 0 --message a --out signature');
    // libsql chooses its binary by this name.
    const run = (line) => runAfter(space, 'Object.defineProperty(process, "arch", { value: "s390x" });', line);
    expect(run('verify-signature signature --public-key public --round 0 --message a').status).toBe(0);
    expectRefusal(run('sign key --round 0 --message a'), /need the package libsql/);
  });
});
