import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fixture, flipped, hex, unhex } from '../../../../presets/testing.js';
import { expectRefusal, NAMES, workspace } from '../harness.js';

function frozenWorkspace(files) {
  const space = workspace(files);
  cpSync(new URL('fixtures/v1/private', import.meta.url), space.cwd, { recursive: true });
  return space;
}

test('proves presence and absence, and no file has the count or the secret', async () => {
  const { merkle, read, cwd } = workspace({ shuffled: [...NAMES, 'bob'].reverse().join('\n') });
  await merkle('commit list.txt --scheme private-set --secret key --out head');
  const head = JSON.parse(read('head'));
  const key = expect.stringMatching(/^[0-9a-f]{64}$/);
  const stated = { scheme: 'private-set', hash: 'sha256', capacity: 1024, publicKey: key, root: key };
  expect(head).toEqual({ format: 'merkle-head', version: 1, ...stated });
  if (process.platform !== 'win32') expect(statSync(join(cwd, 'key')).mode & 0o777).toBe(0o600);
  for (const [command, shown] of [
    ['prove shuffled --secret key --head head --value bob', 'present: "bob"'],
    ['absent list.txt --scheme private-set --secret key --value eve', 'absent: "eve"'],
  ]) {
    const proof = (await merkle(command)).stdout;
    expect(JSON.parse(proof).madeFor).toEqual(stated);
    expect(proof).not.toMatch(/index|size/);
    expect((await merkle('verify - --head head', proof)).stdout).toContain(shown);
    for (const answer of ['present', 'absent']) {
      const { status } = await merkle(`verify - --head head --expect ${answer}`, proof);
      expect(status).toBe(shown.startsWith(answer) ? 0 : 1);
    }
  }
  expect((await merkle('commit list.txt --secret other')).stdout).toMatch(
    new RegExp(`^(?!.*(size|${head.root})).*capacity`, 's'),
  );
  expect((await merkle('inspect key')).stdout).toMatch(/^kind +secret of a private set\n$/);
});

test('the frozen secret gives the frozen proof, of which each field is bound', async () => {
  const { merkle, write } = frozenWorkspace();
  const [head, good] = ['head', 'absent'].map((name) => fixture(import.meta.url, `v1/private/${name}.json`));
  expect(JSON.parse((await merkle('absent list.txt --secret set.key --head head.json --value eve')).stdout)).toEqual(
    good,
  );
  async function status(file, trusted = head) {
    write('trusted', JSON.stringify(trusted));
    return (await merkle('verify - --head trusted', JSON.stringify(file))).status;
  }
  const flip = (text) => hex(flipped(unhex(text)));
  const { vrf, path } = good.proof;
  expect(await status(good)).toBe(0);
  const bare = await merkle('verify - --head head.json --value eve --expect present', JSON.stringify(good.proof));
  expect(bare).toMatchObject({ status: 1, stdout: 'Invalid: the proof shows that "eve" is absent, not present.\n' });
  expect(await status({ ...good, values: ['bob'] })).toBe(1);
  expect(await status({ ...good, values: ['eve', 'bob'] })).toBe(1);
  for (const change of [{ member: true }, { vrf: flip(vrf) }, { path: path.slice(1) }]) {
    expect(await status({ ...good, proof: { ...good.proof, ...change } })).toBe(1);
  }
  for (const name of ['root', 'publicKey']) expect(await status(good, { ...head, [name]: flip(head[name]) })).toBe(1);
});

test.each([
  ['commit list.txt --scheme private-set', /--secret FILE/],
  ['commit list.txt --secret set.key', /already exists/],
  ['commit list.txt --secret new --out ./new', /a file each/],
  ['commit list.txt --secret new --out no/head', /Cannot write no\/head/],
  ['commit list.txt --secret new --capacity 4', /--capacity/],
  ['commit list.txt --secret new --capacity 0', /--capacity/],
  ['commit list.txt --secret -', /does not name a file/],
  ['commit list.txt --scheme hashed-frontier --secret new', /only --scheme private-set/],
  ['commit list.txt --out set.key', /may hold keys/],
  ['prove list.txt --secret set.key --value bob --out set.key', /a file each|would replace/],
  ['prove list.txt --secret set.key --all', /their count/],
  ['prove list.txt --head head.json --value bob', /--secret FILE/],
  ['absent list.txt --secret set.key --value bob', /"bob" is in list.txt/],
  ['absent shorter --secret set.key --value bob', /secret of another list/],
  ['absent list.txt --secret shorter --value eve', /not the secret of a private set/],
  ['absent list.txt --secret damaged --value eve', /Cannot open damaged/],
  ['absent list.txt --secret missing --value eve', /Cannot read missing/],
  [`verify absent.json --scheme private-set --root ${'00'.repeat(32)}`, /--head FILE/],
])('%s is refused, and changes nothing', async (command, message) => {
  const { merkle, cwd, write } = frozenWorkspace({ shorter: 'alice' });
  const secret = readFileSync(join(cwd, 'set.key'));
  write('damaged', flipped(secret, 60));
  const before = readdirSync(cwd);
  expectRefusal(await merkle(command), message);
  expect([readdirSync(cwd), readFileSync(join(cwd, 'set.key'))]).toEqual([before, secret]);
});
