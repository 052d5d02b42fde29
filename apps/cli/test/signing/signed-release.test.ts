// From a folder of files to the one command of someone who has received one of them.
import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { expectRefusal, workspace } from '../harness.js';

const FILES = { 'app.tar.gz': 'the program', 'app.exe': 'the other program', 'NOTES.txt': 'what is new\n' };

async function released(signFlags = '--raw', files = FILES) {
  const place = workspace();
  const { merkle, write, cwd } = place;
  function put(path, content) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    write(path, content);
  }
  for (const [name, content] of Object.entries(files)) put(`dist/${name}`, content);
  for (const line of [
    'keygen --levels 5/2,5/2 --out release.key --public-key public.pem',
    'commit dist --out head.json',
    'prove dist --all --out proofs.json',
    `sign release.key --message-file head.json --out head.sig ${signFlags}`,
  ]) {
    expect(await merkle(line.trim()), line).toMatchObject({ status: 0 });
  }
  function receive(name, content, ...flags) {
    put(`downloads/${name}`, content);
    return merkle(
      `verify proofs.json --head head.json --signature head.sig --public-key public.pem --file ${[`downloads/${name}`, ...flags].join(' ')}`,
    );
  }
  return { ...place, receive };
}

function expectInvalid({ status, stdout }, reason) {
  expect({ status, stdout }).toEqual({ status: 1, stdout: expect.stringMatching(reason) });
  expect(stdout).toMatch(/^Invalid[^\n]*\n$/);
}

test.each(['--raw', ''])(
  'one command checks the signature, the proof and the content, and says all three',
  async (flag) => {
    const { receive } = await released(flag);
    for (const [name, content] of Object.entries(FILES)) {
      const { status, stdout } = await receive(name, content);
      expect(status).toBe(0);
      expect(stdout).toMatch(/^Valid: the head is signed with index 0\.\nValid: /);
      expect(stdout).toContain(`has the content of "${name}"`);
    }
  },
);

test('a changed file fails, and so does one file under the name of another', async () => {
  const { receive } = await released();
  expectInvalid(await receive('app.exe', 'a virus'), /does not have the content/);
  expectInvalid(await receive('app.exe', FILES['app.tar.gz']), /does not have the content/);
});

test('a file does not pass for its namesake in another folder', async () => {
  const { merkle, receive } = await released('--raw', { tool: 'new', 'old/tool': 'old', 'a/app': 'A', 'b/app': 'B' });
  expectInvalid(await receive('tool', 'old'), /proved for "tool".*as "old\/tool"/);
  expectInvalid(await receive('a/app', 'B'), /proved for "a\/app"/);
  expect([(await receive('old/tool', 'old')).status, (await receive('app', 'B')).status]).toEqual([0, 0]);
  await merkle('prove dist --value b/app --out proofs.json');
  expectInvalid(await receive('a/app', 'B'), /may have been left out/);
  expect([(await receive('b/app', 'B')).status, (await receive('app', 'B', '--value b/app')).status]).toEqual([0, 0]);
});

test('of two files, the first is not passed over', async () => {
  const { receive } = await released();
  expectRefusal(await receive('app.exe', 'a virus', '--file dist/NOTES.txt'), /Give it once/);
});

test("a forger's release fails with our signature, with our head, and with their own key", async () => {
  const { merkle, write, receive } = await released();
  write('dist/app.exe', 'a virus');
  await merkle('prove dist --all --out proofs.json');
  expectInvalid(await receive('app.exe', 'a virus'), /root|head/);
  await merkle('commit dist --out head.json');
  expectInvalid(await receive('app.exe', 'a virus'), /signature does not hold/);
  await merkle('keygen --levels 5/2,5/2 --out forger.key');
  await merkle('sign forger.key --message-file head.json --raw --out head.sig');
  expectInvalid(await receive('app.exe', 'a virus'), /signature does not hold/);
});

test('a head whose line ends were changed on the way is invalid, and the verdict says why', async () => {
  const { read, write, receive } = await released();
  write('head.json', read('head.json').replaceAll('\n', '\r\n'));
  expectInvalid(await receive('app.exe', FILES['app.exe']), /line ends were changed on the way.*had LF/);
});
