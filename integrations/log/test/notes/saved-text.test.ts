import { isFinding, openCheckpoint, openReceipt, verifyReceipt } from '@x/log';
import { describeFile, restoreText } from '@x/log/files';
import { expect, test } from 'vitest';
import { failure } from '../../../../presets/testing.js';
import { modelTree, numbered, origin, policy, signed, verifierKey } from '../model.js';

const tree = modelTree(numbered(6));
const [receipt, checkpoint] = [tree.receipt(2, 6), tree.checkpoint(6)];

test.each([
  ['spaces after each line', (text) => text.replaceAll('\n', '  \n'), /white space/],
  ['a space after the size', (text) => text.replace('\n6\n', '\n6 \n'), /white space/],
  ['a space on the empty line', (text) => text.replace('\n\n', '\n \n'), /white space/],
  ['a space at the end', (text) => `${text.trimEnd()} \n`, /white space/],
  ['a leading blank line', (text) => `\n${text}`, /blank line/],
  ['a byte-order mark', (text) => `\ufeff${text}`, /byte-order mark/],
  ['CR LF', (text) => text.replaceAll('\n', '\r\n'), /white space|Windows/],
  ['UTF-16', (text) => Buffer.from(text, 'utf16le'), /UTF-16/],
  ['UTF-16 with a mark', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(), /UTF-16/],
])('a file saved with %s is restored, and the exact readers name the cause', (_, resave, cause) => {
  for (const text of [receipt, checkpoint, `${verifierKey}\n`]) expect(restoreText(resave(text))).toBe(text);
  expect(() => openReceipt(resave(receipt), 'entry 2', policy)).toThrow(cause);
  expect(() => openCheckpoint(resave(checkpoint), policy)).toThrow(cause);
});

test('spaces that the log has signed stay', () => {
  const spaced = signed(`${tree.body(6).replace('\n', ' \n')}an extension \n`);
  for (const text of [spaced, tree.receipt(2, 6, spaced)]) {
    expect(restoreText(`\r\n${text.replaceAll('\n', '\r\n')} `)).toBe(text);
  }
  expect(verifyReceipt(restoreText(tree.receipt(2, 6, spaced)), 'entry 2', policy)).toBe(false);
});

test('what is empty, not text or too long is refused', () => {
  expect(() => restoreText(' \r\n')).toThrow(failure('bad-file'));
  expect(() => restoreText(Uint8Array.of(0x61, 0x97))).toThrow(failure('bad-file'));
  expect(() => restoreText(new Uint8Array(2 ** 22 + 1))).toThrow(failure('too-large'));
});

test('a file is described by its start', () => {
  const stated = { origin, size: '6', root: new Uint8Array(tree.root(6)) };
  expect(describeFile(`${verifierKey}\r\n`)).toEqual({ kind: 'verifier key', name: origin });
  expect(describeFile(receipt)).toEqual({ kind: 'receipt', stated: { ...stated, index: '2' } });
  for (const shift of ['', 'a', 'aa'])
    expect(describeFile(checkpoint + shift + '—'.repeat(9000))).toEqual({ kind: 'checkpoint', stated });
  for (const other of ['', '\n', '{}', new Uint8Array(99).fill(0x97)]) expect(describeFile(other)).toBeUndefined();
});

test('a wrong entry is a finding, and a file of another kind is not', async () => {
  const errorOf = (text) => (async () => openReceipt(text, 'other', policy))().catch((error) => error);
  const errors = [await errorOf(receipt), await errorOf('{}'), { code: 'not-included' }];
  expect(errors.map(isFinding)).toEqual([true, false, false]);
});
