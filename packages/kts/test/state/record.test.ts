import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { concat, failure, flipped, range, unhex, utf8 } from '../../../../presets/testing.js';
import { decodeState, encodeState } from '../../src/state/record.js';

const state = { scheme: 'chain', uses: 2 ** 32, next: 258, key: unhex('aabbcc') } as const;

function sealed(fields: string, scheme = 'chain') {
  const body = concat(utf8(`merkle-kts ${scheme}\n`), unhex(fields.replaceAll(' ', '')));
  return concat(body, createHash('sha256').update(body).digest());
}

test.each(['chain', 'iota'] as const)('version 1 of a %s state is frozen', (scheme) => {
  const frozen = sealed('01 0000000100000000 0000000000000102 aabbcc', scheme);
  expect(encodeState({ ...state, scheme })).toEqual(frozen);
  expect(decodeState(frozen)).toEqual({ ...state, scheme });
});

test('version 2 is frozen: a share has an end, and only an LMS state has a cache', () => {
  const fields = '02 0000000100000000 0000000000000102 0000000000000200 00000003 aabbcc';
  const cache = unhex('ddee');
  for (const [share, frozen] of [
    [{ ...state, scheme: 'iota', end: 512 }, sealed(fields, 'iota')],
    [{ ...state, scheme: 'lms', end: 512, cache }, concat(sealed(fields, 'lms'), cache)],
  ]) {
    expect(encodeState(share)).toEqual(frozen);
    expect(decodeState(frozen)).toEqual(share);
    for (const at of range(frozen.length - (share.cache?.length ?? 0))) {
      expect(() => decodeState(flipped(frozen, at))).toThrow(failure('corrupt-state'));
      expect(() => decodeState(frozen.subarray(0, at))).toThrow(failure('corrupt-state'));
    }
  }
  expect(() => decodeState(concat(sealed(fields, 'iota'), cache))).toThrow(failure('corrupt-state'));
});

test('decodes a view of a Buffer, and copies the key out of it', () => {
  const view = Buffer.concat([Buffer.alloc(5), encodeState(state)]).subarray(5);
  const decoded = decodeState(view);
  view.fill(0);
  expect(decoded).toEqual(state);
});

test('refuses every truncation, every altered byte and a trailing byte', () => {
  const bytes = encodeState(state);
  const damaged = range(bytes.length).flatMap((at) => [bytes.subarray(0, at), flipped(bytes, at)]);
  for (const each of [...damaged, concat(bytes, utf8('\n'))]) {
    expect(() => decodeState(each)).toThrow(failure('corrupt-state'));
  }
});

test.each([
  ['03 0000000000000002 0000000000000000', 'unknown-version'],
  ['02 0000000000000002 0000000000000000 0000000000000003 00000000', 'corrupt-state'],
  ['02 0000000000000003 0000000000000002 0000000000000001 00000000', 'corrupt-state'],
  ['02 0000000000000003 0000000000000000 0000000000000001 00000001', 'corrupt-state'],
  ['01 0000000000000002 0000000000000003', 'corrupt-state'],
  ['01 0000000000000000 0000000000000000', 'corrupt-state'],
  ['01 0000000100000001 0000000000000000', 'corrupt-state'],
  ['01', 'corrupt-state'],
])('refuses %s under a good checksum', (fields, code) => {
  expect(() => decodeState(sealed(fields))).toThrow(failure(code));
});

test('a state that was saved as text is refused for that', () => {
  const bytes = encodeState(state);
  for (const [saved, cause] of [
    [concat(bytes, utf8('  \r\n')), /4 bytes of added white space/],
    [concat(utf8('\n'), bytes), /blank line/],
    [Buffer.from(Buffer.from(bytes).toString('latin1'), 'utf16le'), /UTF-16/],
    [concat(flipped(bytes, 40), utf8('\n')), /altered/],
  ]) {
    expect(() => decodeState(saved)).toThrow(cause);
  }
});
