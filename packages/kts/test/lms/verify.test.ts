// Each rule of a strict verifier. Where a rule can be broken with every hash still right, the model does that.
import { once } from 'node:events';
import { createReadStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describePublicKey, describeSignature, fromPem, toPem, verify, verifyStream } from '@x/kts/lms';
import { describe, expect, test, vi } from 'vitest';
import { concat, failure, flipped, range, scratchFolder, unhex, utf8 } from '../../../../presets/testing.js';
import { modelHss, modelTree, u32 } from './model.js';

const top = modelTree();
const child = top.child(3, { width: 1 });
const { publicKey, signature } = modelHss('hello', [top, 3], [child, 31]);
const bare = top.sign(0, 'hello');
/** Where the child's key and its signature begin. */
const [CHILD_KEY, LOWER] = [4 + bare.length, 4 + bare.length + 56];
const withWord = (bytes, at, value) => concat(bytes.subarray(0, at), u32(value), bytes.subarray(at + 4));

/** Refused for this reason, without a look at the message. */
async function expectMalformed(key, bad, reason, message = 'hello') {
  expect(verify(key, message, bad)).toBe(false);
  const unread = { [Symbol.iterator]: () => expect.unreachable('The message was read.') };
  expect(await verifyStream(key, unread, bad)).toBe(false);
  expect(() => describeSignature(bad, key)).toThrow(reason);
}

test("the model's signatures hold, in the form that the key's length says and no other", () => {
  expect(verify(publicKey, 'hello', signature)).toBe(true);
  expect(verify(publicKey, 'hellp', signature)).toBe(false);
  const [hssKey, hss] = [concat(u32(1), top.publicKey), concat(u32(0), bare)];
  expect([verify(top.publicKey, 'hello', bare), verify(hssKey, 'hello', hss)]).toEqual([true, true]);
  expect([verify(top.publicKey, 'hello', hss), verify(hssKey, 'hello', bare)]).toEqual([false, false]);
});

describe('the number of levels', () => {
  const stack = (count) => modelHss('hello', ...range(count).map((leaf) => [top, leaf]));

  test('is 1 to 8', async () => {
    expect(verify(stack(8).publicKey, 'hello', stack(8).signature)).toBe(true);
    await expectMalformed(stack(9).publicKey, stack(9).signature, '9 levels');
    await expectMalformed(concat(u32(0), top.publicKey), concat(u32(2 ** 32 - 1), bare), '0 levels');
  });

  test("is the key's, so that an upper tree's signature does not pass for one of a message", async () => {
    const upper = concat(u32(0), signature.subarray(4, CHILD_KEY));
    expect(verify(withWord(publicKey, 0, 1), child.publicKey, upper)).toBe(true);
    await expectMalformed(publicKey, upper, 'number of levels', child.publicKey);
    for (const word of [0, 2, 257, 2 ** 31 + 1]) {
      await expectMalformed(publicKey, withWord(signature, 0, word), 'number of levels');
    }
  });

  test('is not raised by someone who has had their own key signed as a message', async () => {
    const forged = modelHss('hello', [top, 0], [child, 0]).signature;
    await expectMalformed(concat(u32(1), top.publicKey), forged, 'number of levels');
  });
});

test.each([
  [0, 2],
  [4, 2],
  [25, 14],
  [5, 0],
  [20, 17],
  [2 ** 16 + 5, 2],
  [5, 2 ** 31 + 2],
  // Known, but of two families. The last has the sizes of the first family.
  [10, 2],
  [5, 6],
  [15, 2],
])('the type codes %i and %i are refused in any key', async (lmsType, otsType) => {
  const retyped = (key) => concat(u32(lmsType), u32(otsType), key.subarray(8));
  const agreeing = (bytes) => withWord(withWord(bytes, 4, otsType), bytes.length - 5 * 32 - 4, lmsType);
  await expectMalformed(retyped(top.publicKey), agreeing(bare), 'type codes');
  const inner = { publicKey: retyped(top.publicKey), sign: () => agreeing(bare) };
  await expectMalformed(publicKey, modelHss('hello', [top, 3], [inner, 0]).signature, 'type codes');
});

test.each(['shake256', 'sha256-192'])('a sound tree of %s under one of sha256 is refused', async (hash) => {
  const other = modelTree({ hash, width: 1 });
  expect(verify(other.publicKey, 'hello', other.sign(0, 'hello'))).toBe(true);
  await expectMalformed(publicKey, modelHss('hello', [top, 3], [other, 0]).signature, 'two hash families');
});

test('a key has exactly its length', async () => {
  for (const [key, good] of [
    [publicKey, signature],
    [top.publicKey, bare],
  ]) {
    const longer = concat(key, new Uint8Array(12));
    for (const size of range(longer.length).filter((each) => each !== key.length)) {
      await expectMalformed(longer.subarray(0, size), good, 'not an LMS public key');
    }
  }
});

test("the type codes of each signature, which no hash covers, are its key's", async () => {
  for (const code of range(26)) {
    for (const [at, own, reason] of [
      [8, 2, 'one-time type'],
      [LOWER + 4, 1, 'one-time type'],
      [CHILD_KEY - 5 * 32 - 4, 5, 'tree type'],
      [signature.length - 5 * 32 - 4, 5, 'tree type'],
    ]) {
      if (code !== own) await expectMalformed(publicKey, withWord(signature, at, code), reason);
    }
  }
});

test.each([32, 32 + 3, 32 + 31, 2 ** 31, 2 ** 31 + 3, 2 ** 32 - 1])('a tree of 32 has no leaf %i', async (leaf) => {
  for (const at of [4, LOWER]) await expectMalformed(publicKey, withWord(signature, at, leaf), `no leaf ${leaf}`);
});

test('a signature ends where its last path does', async () => {
  for (const extra of [1, 4, 32]) {
    await expectMalformed(publicKey, concat(signature, new Uint8Array(extra)), 'bytes after its end');
  }
  for (const size of [0, 3, 4, 8, 44, CHILD_KEY, CHILD_KEY + 8, LOWER, signature.length - 32, signature.length - 1]) {
    await expectMalformed(publicKey, signature.subarray(0, size), 'cut short');
  }
});

describe('every level leads to its root', () => {
  test('in all of its bytes', () => {
    for (const at of range(publicKey.length)) expect(verify(flipped(publicKey, at), 'hello', signature)).toBe(false);
    for (const at of range(32)) {
      const misnamed = { ...child, publicKey: flipped(child.publicKey, 24 + at) };
      expect(verify(publicKey, 'hello', modelHss('hello', [top, 3], [misnamed, 0]).signature)).toBe(false);
    }
  });

  test("so a forger's own tree has no place at any level", () => {
    const three = modelHss('hello', [top, 3], [child, 1], [top, 2]);
    const own = modelTree({ width: 1, id: new Uint8Array(16) });
    const upper = three.signature.subarray(0, CHILD_KEY);
    const middle = three.signature.subarray(0, three.signature.length - bare.length - 56);
    for (const [kept, ...levels] of [
      [upper, [own, 0], [top, 2]],
      [middle, [own, 0]],
    ]) {
      const forged = concat(kept, own.publicKey, modelHss('hello', ...levels).signature.subarray(4));
      expect(describeSignature(forged, three.publicKey).levels).toHaveLength(3);
      expect(verify(three.publicKey, 'hello', forged)).toBe(false);
    }
  });

  test('and no part of a signature can change', () => {
    for (let at = 0; at < signature.length; at += 31) {
      expect(verify(publicKey, 'hello', flipped(signature, at)), `byte ${at}`).toBe(false);
    }
  });
});

test('what is not bytes is no key and no signature, and is misuse as a message', async () => {
  for (const odd of [undefined, null, 7, 'text', [...signature], { length: 60 }, new Uint16Array(60)]) {
    expect([verify(odd, 'hello', signature), verify(publicKey, 'hello', odd)]).toEqual([false, false]);
    expect(() => describeSignature(odd)).toThrow(failure('invalid-signature'));
  }
  expect(() => verify(publicKey, 7, signature)).toThrow(failure('invalid-input'));
  for (const chunks of ['hello', utf8('hello'), new Set(['hello'])]) {
    await expect(verifyStream(publicKey, chunks, signature)).rejects.toEqual(failure('invalid-input'));
  }
});

describe('a stream', () => {
  test('cannot change the key or the signature while it is read', async () => {
    const key = flipped(top.publicKey, 55);
    async function* chunks() {
      key.set(top.publicKey);
      yield utf8('hello');
    }
    expect(await verifyStream(key, chunks(), bare)).toBe(false);
  });

  test('that fails gives its error, and one that is not needed is closed', async () => {
    const path = join(scratchFolder(), 'message');
    await expect(verifyStream(publicKey, createReadStream(path), signature)).rejects.toThrow('ENOENT');
    writeFileSync(path, 'hello');
    expect(await verifyStream(publicKey, createReadStream(path, { highWaterMark: 2 }), signature)).toBe(true);
    const file = createReadStream(path);
    const closed = new Promise((resolve) => file.on('close', resolve));
    await once(file, 'open');
    expect(await verifyStream(publicKey, file, bare)).toBe(false);
    await closed;
    const cancel = vi.fn();
    await verifyStream(publicKey, new ReadableStream({ cancel }), bare);
    expect(cancel).toHaveBeenCalledOnce();
  });
});

test('keys and signatures describe themselves', () => {
  expect(describePublicKey(publicKey)).toMatchObject({
    form: 'hss',
    hash: 'sha256',
    levelCount: 2,
    height: 5,
    width: 2,
  });
  expect(describeSignature(bare)).toMatchObject({ form: 'bare', index: 0n });
  expect(describeSignature(signature)).toEqual({
    form: 'hss',
    hash: 'sha256',
    levels: [
      { height: 5, width: 2, leaf: 3 },
      { height: 5, width: 1, leaf: 31 },
    ],
    index: 127n,
  });
});

describe('PEM', () => {
  const ALGORITHM = '300d060b2a864886f70d0109100311';
  function pemOf(prefix, key) {
    const lines = Buffer.from(concat(unhex(prefix), key))
      .toString('base64')
      .match(/.{1,64}/g);
    return `-----BEGIN PUBLIC KEY-----\n${lines.join('\n')}\n-----END PUBLIC KEY-----\n`;
  }
  const pem = pemOf(`304e${ALGORITHM}033d00`, publicKey);

  test('holds the HSS form, of either size', () => {
    const short = concat(u32(10), u32(5), publicKey.subarray(12, 52));
    expect(toPem(publicKey)).toBe(pem);
    expect(toPem(short)).toBe(pemOf(`3046${ALGORITHM}033500`, concat(u32(1), short)));
    expect(fromPem(toPem(short))).toEqual(concat(u32(1), short));
  });

  test("is read however it was saved, and in RFC 8708's form", () => {
    const older = pemOf(`3050${ALGORITHM}033f00043c`, publicKey);
    for (const text of [
      pem,
      `\ufeffOur key:\n${pem}\n\n`,
      pem.replaceAll('\n', ' \r\n'),
      pem.replaceAll('\n', ''),
      older,
    ]) {
      expect(fromPem(text)).toEqual(publicKey);
    }
  });

  test.each([
    ['two keys', pem + pem],
    ['no end', pem.slice(0, -10)],
    ['bad base64', pem.replace('ME4', 'M!4')],
    ['NULL parameters', pemOf(`3050300f${ALGORITHM.slice(4)}0500033d00`, publicKey)],
    ['another algorithm', pemOf(`304e${ALGORITHM.slice(0, -2)}12033d00`, publicKey)],
    ['a byte more', pemOf(`304e${ALGORITHM}033d00`, concat(publicKey, Uint8Array.of(0)))],
    ['a bare key', pemOf(`304a${ALGORITHM}033900`, top.publicKey)],
    ['nine levels', pemOf(`304e${ALGORITHM}033d00`, withWord(publicKey, 0, 9))],
    ['bytes', utf8(pem)],
  ])('is refused with %s', (_, text) => expect(() => fromPem(text)).toThrow(failure('invalid-public-key')));
});
