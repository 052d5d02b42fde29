import { readFileSync } from 'node:fs';
import { setBackend } from '@x/hash';
import { describeSignature, fromPem, LmsSigner, toPem, verify, verifyStream } from '@x/kts/lms';
import { afterEach, describe, expect, test } from 'vitest';
import { hex, publicData, suiteBackend, unhex } from '../../../../presets/testing.js';
import { messageHash, randomizerOf, signDigest } from '../../src/lms/one-time.js';
import { typeOfCodes } from '../../src/lms/parameters.js';
import { HASHES, HEIGHTS, WIDTHS } from './keys.js';

const folder = publicData('lms');
const cases = (name) => (folder ? JSON.parse(readFileSync(`${folder}/${name}.json`, 'utf8')).cases : []);

function create({ levels, seed, id, index }) {
  return LmsSigner.create({
    hash: HASHES[Math.floor((levels[0][0] - 5) / 5)],
    levels: levels.map(([lms, ots]) => ({ height: HEIGHTS[lms % 5], width: WIDTHS[(ots - 1) % 4] })),
    seed: unhex(seed),
    id: unhex(id),
    firstIndex: index,
  });
}

afterEach(() => setBackend(suiteBackend));

describe.skipIf(!folder)('the published answers', () => {
  const isTall = ({ levels }) => levels[0][0] % 5 > 1;
  const seeded = [...cases('siggen'), ...cases('rfc').filter(({ seed }) => seed)];

  test('keys', async () => {
    expect(cases('keygen')).toHaveLength(27);
    for (const { lmsType, otsType, publicKey, ...secret } of cases('keygen')) {
      expect(hex((await create({ levels: [[lmsType, otsType]], ...secret })).publicKey)).toBe(`00000001${publicKey}`);
    }
  });

  test('signatures, byte for byte', async () => {
    expect(seeded).toHaveLength(23);
    for (const one of seeded.filter((each) => !isTall(each))) {
      const signer = await create(one);
      const skipped = one.hss === false ? 4 : 0;
      expect(hex(signer.publicKey.subarray(skipped))).toBe(one.publicKey);
      expect(hex((await signer.sign(unhex(one.message))).subarray(skipped))).toBe(one.signature);
    }
  });

  test('the one-time signature of the tree that is too tall to build', () => {
    const { levels, seed, id, index, message, signature } = seeded.find(isTall);
    const tree = { type: typeOfCodes(...levels[0]), seed: unhex(seed), id: unhex(id) };
    const randomizer = randomizerOf(tree, index);
    const values = signDigest(tree, index, messageHash(tree, index, randomizer).update(unhex(message)).digest());
    const ours = hex(randomizer) + hex(values);
    expect(signature.slice(24, 24 + ours.length)).toBe(ours);
  });

  test.each(['auto', 'js'])('verdicts, on %s', async (backend) => {
    setBackend(backend);
    const all = [...cases('sigver'), ...cases('rfc')];
    expect(all).toHaveLength(75);
    for (const { valid = true, ...one } of backend === 'js' ? cases('rfc') : all) {
      const [publicKey, message, signature] = [one.publicKey, one.message, one.signature].map(unhex);
      expect(verify(publicKey, message, signature), one.reason).toBe(valid);
      expect(await verifyStream(publicKey, [message.subarray(0, 7), message.subarray(7)], signature)).toBe(valid);
      if (valid) expect(describeSignature(signature)).toEqual(describeSignature(signature, publicKey));
    }
  });

  test("the certificate's key", () => {
    const { spki, publicKey } = cases('rfc').find((one) => one.spki);
    const pem = toPem(unhex(publicKey));
    expect(hex(Buffer.from(pem.replace(/-.*-/g, ''), 'base64'))).toBe(spki);
    expect(hex(fromPem(pem))).toBe(publicKey);
  });
});
