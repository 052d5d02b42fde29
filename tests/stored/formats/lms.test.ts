// LMS keys, standbys and signatures as users have stored them. The files of `fixtures/lms` are never changed or made again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LmsSigner, memoryStore } from '@x/kts/lms';
import { expect, test } from 'vitest';
import { Ledger } from '../../../packages/kts/test/lms/ledger.js';
import { frozenWorkspace, stored } from '../frozen.js';

const bytes = (name) => stored(`lms/${name}`);

test.each([
  ['json', '--public-key'],
  ['pem', '--pem'],
  ['bin', '--raw'],
])('the public key in %s is written the same, and each signature verifies under it', async (ending, flag) => {
  const { merkle, cwd } = frozenWorkspace('lms');
  await merkle(`inspect lms.key ${flag} --out again`);
  expect(new Uint8Array(readFileSync(join(cwd, 'again')))).toEqual(bytes(`lms.public.${ending}`));
  for (const [index, form] of ['json', 'msgp', 'bin'].entries()) {
    const check = `verify-signature lms.signature.${form} --public-key lms.public.${ending} --message hello`;
    expect((await merkle(check)).stdout).toBe(`Valid: signed with index ${index}.\n`);
  }
});

test('the key and its standby go on where they were, and their upper leaves repeat their bytes', async () => {
  const ledger = new Ledger(bytes('lms.public.bin'));
  ledger.add('hello', bytes('lms.signature.bin'));
  const [key, standby] = await Promise.all(
    ['lms.key', 'lms.standby.key'].map((name) => LmsSigner.open(memoryStore(bytes(name)))),
  );
  expect([key.remaining, standby.remaining]).toEqual([1024 - 31, 28]);
  for (const signer of [standby, key, key]) ledger.add('new', await signer.sign('new'));
  expect(ledger.indices).toEqual([2, 3, 31, 32]);
});

test("IOTA's standby signs its share and no more", async () => {
  const { merkle } = frozenWorkspace('lms');
  for (const leaf of [0, 1]) {
    const { stdout } = await merkle('sign iota.standby.key --message hello');
    const verdict = await merkle('verify-signature - --public-key iota.public.json --message hello', stdout);
    expect(verdict.stdout).toBe(`Valid: signed with leaf ${leaf}.\n`);
  }
  expect((await merkle('sign iota.standby.key --message hello')).stderr).toContain('no uses left');
});
