import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkSignature } from '../../src/signing/check-signature.js';
import { expectRefusal, workspace } from '../harness.js';

async function signed(keygen, text) {
  const place = workspace({ 'note.txt': text });
  await place.merkle(`keygen ${keygen} --out my.key --public-key public.json`);
  await place.merkle('sign my.key --message-file note.txt --out signature.json');
  const files = { signature: join(place.cwd, 'signature.json'), publicKey: join(place.cwd, 'public.json') };
  return { ...place, check: (other) => checkSignature(Buffer.from(other), files) };
}

test.each([
  ['a\nb\n', 'a\r\nb\r\n', 'had LF line ends.'],
  ['a\r\nb\r\n', 'a\nb\n', 'had CR LF line ends.'],
  ['a\nb\n', 'a\nb', 'had a line end after the last line.'],
  ['a\nb', 'a\r\nb\r\n', 'had LF line ends and no line end after the last line.'],
])('%j that arrives as %j is invalid, and the verdict says why', async (text, arrived, hint) => {
  const { check } = await signed('--scheme iota --depth 1', text);
  expect(await check(text)).toMatchObject({ valid: true });
  expect(await check(arrived)).toEqual({ valid: false, detail: expect.stringContaining(hint) });
  expect(await check(`x${arrived}`)).toEqual({ valid: false, detail: expect.not.stringContaining('line end') });
});

test("looking for changed line ends does not move a chain's state, and a chain proves nothing without one", async () => {
  const { merkle, check, cwd } = await signed('--scheme chain --uses 2', 'a\n');
  const verify = 'verify-signature signature.json --public-key public.json --state seen.json --message-file -';
  expect(await merkle(verify, 'a\r\n')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Invalid.*on the way/),
  });
  expect(existsSync(join(cwd, 'seen.json'))).toBe(false);
  expect((await merkle(verify, 'a\n')).status).toBe(0);
  await expect(check('a\n')).rejects.toThrow("needs a verifier's state");
});

test("a private set's secret is neither replaced nor shown", async () => {
  const { merkle } = workspace({ secret: 'merkle-private-set hush' });
  expectRefusal(await merkle('commit list.txt --out secret'), /may hold keys/);
  expectRefusal(await merkle('verify-signature list.txt --public-key secret --message a'), /is a secret key: give a/);
  expect((await merkle('inspect secret')).stdout).toBe('kind  secret of a private set\n');
});
