import { absenceProof } from '@x/codec/frontier';
import { Frontier, HashedFrontier } from '@x/frontier';
import { expect, test } from 'vitest';
import { hex } from '../../../../presets/testing.js';
import { expectRefusal, NAMES, workspace } from '../harness.js';

test.each(['hashed-frontier', 'frontier', 'frontier --salt-file salt'])('%s proves absence', async (scheme) => {
  const { merkle } = workspace({ salt: 'sixteen bytes or more' });
  await merkle(`commit list.txt --scheme ${scheme} --out head`);
  const proof = (await merkle(`absent list.txt --scheme ${scheme} --value alicia`)).stdout;
  const verify = (text) => merkle('verify - --head head', text);
  expect((await verify(proof)).stdout).toMatch(/^Valid: for the set with root \w+\n {2}absent: "alicia"\n$/);
  expect((await verify(proof.replace('alicia', 'alice'))).status).toBe(1);
  expect((await merkle('inspect -', proof)).stdout).toMatch(/absent +"alicia"/);
  expect(proof.includes('"blind"')).toBe(scheme.includes('salt'));
  const both = (await merkle(`absent list.txt --scheme ${scheme} --value x --value y`)).stdout;
  expect((await verify(both)).stdout).toMatch(/absent: "x"\n {2}absent: "y"/);
  expectRefusal(
    await merkle(['absent', 'list.txt', '--scheme', ...scheme.split(' '), '--value', ' bob']),
    /"bob" is in list.txt/,
  );
  expect((await verify((await merkle('prove list.txt --index 0')).stdout)).stdout).toMatch(/^Invalid.*another scheme/);
});

test('a hashed frontier proves presence too, under its root alone', async () => {
  const { merkle } = workspace({ shuffled: [...NAMES, 'bob'].reverse().join('\n') });
  const proof = (await merkle('prove shuffled --scheme hashed-frontier --value bob')).stdout;
  const verify = (text) =>
    merkle(`verify - --scheme hashed-frontier --root ${hex(HashedFrontier.create(NAMES).root)}`, text);
  expect((await verify(proof)).stdout).toMatch(/present: "bob"/);
  expect((await verify(proof.replace('"member": true', '"member": false'))).status).toBe(1);
});

test('a member with a space before it does not pass as absent', async () => {
  const { merkle } = workspace();
  await merkle('commit list.txt --scheme frontier --out head');
  const file = JSON.parse((await merkle('absent list.txt --scheme frontier --value bob_x')).stdout);
  const proof = absenceProof.toJSON(new Frontier(NAMES).commit().prove(' bob'));
  expect((await merkle('verify - --head head', JSON.stringify({ ...file, values: [' bob'], proof }))).status).toBe(1);
});

test('says what a scheme cannot do', async () => {
  const { merkle } = workspace({ long: 'x'.repeat(20_000) });
  expectRefusal(await merkle('absent list.txt --scheme frontier --value ali'), /--scheme hashed-frontier can/);
  expectRefusal(await merkle('commit long --scheme frontier'), /Use --scheme hashed-frontier/);
  expectRefusal(await merkle('absent list.txt --scheme rfc6962 --value x'), /cannot prove absence/);
  expectRefusal(await merkle('prove list.txt --scheme frontier --index 0'), /only absence/);
  expectRefusal(await merkle('commit list.txt --salt-file long'), /takes no salt/);
  expectRefusal(await merkle('show list.txt --scheme frontier'), /cannot be drawn/);
});

test('absence in another letter case gets a warning', async () => {
  const { merkle } = workspace({ f: 'Straße\nalice' });
  const { status, stderr } = await merkle('absent f --value Alice --value STRASSE --value eve');
  expect([status, ...stderr.trimEnd().split('\n')]).toEqual([
    0,
    expect.stringMatching(/Warning: "STRASSE" is absent, but f has "Straße"/),
    expect.stringMatching(/Warning: "Alice" is absent, but f has "alice"/),
  ]);
});
