import { fromPem, LmsSigner, memoryStore, verify } from '@x/kts/lms';
import { expect, test } from 'vitest';
import { frozenWorkspace, stored } from '../frozen.js';
import { damagedBytes, damagedJson, forAll, refusalOr, showsNothingNew } from './damage.js';

const [publicKey, signature] = [stored('lms/lms.public.bin'), stored('lms/lms.signature.bin')];

test('a signature and its key', async () => {
  await forAll(damagedBytes(signature), 12, async (bad) => {
    if (verify(publicKey, 'hello', bad)) expect(bad).toEqual(signature);
  });
  await forAll(damagedBytes(stored('lms/lms.public.pem')), 12, async (bad) => {
    const key = await refusalOr(() => fromPem(Buffer.from(bad).toString()));
    if (key && verify(key, 'hello', signature)) expect(key).toEqual(publicKey);
  });
});

// The nodes that a key keeps are made again if they are damaged, so such a file may still sign.
test.each(['lms.key', 'lms.standby.key'])('%s signs only with its next index', async (name) => {
  async function signWith(bytes) {
    const signer = await LmsSigner.open(memoryStore(bytes));
    return { remaining: signer.remaining, signature: await signer.sign('new').finally(() => signer.destroy()) };
  }
  const expected = await signWith(stored(`lms/${name}`));
  await forAll(damagedBytes(stored(`lms/${name}`)), 5, async (bad) => {
    const signed = await refusalOr(() => signWith(bad));
    if (signed) expect(signed).toEqual(expected);
  });
});

test.each([
  ['lms.signature.json', '- --public-key lms.public.pem', damagedJson],
  ['lms.signature.msgp', '- --public-key lms.public.pem', damagedBytes],
  ['lms.signature.bin', '- --public-key lms.public.pem', damagedBytes],
  ['lms.public.json', 'lms.signature.bin --public-key -', damagedJson],
  ['lms.public.pem', 'lms.signature.bin --public-key -', damagedBytes],
  ['lms.public.bin', 'lms.signature.bin --public-key -', damagedBytes],
])('%s, through the command', (name, files, damaged) => {
  const { merkle } = frozenWorkspace('lms');
  return showsNothingNew(stored(`lms/${name}`), damaged, 4, (file) =>
    merkle(`verify-signature ${files} --message hello`, file),
  );
});
