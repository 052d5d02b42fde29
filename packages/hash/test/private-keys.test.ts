import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isPrivateKey, KEY_START_BYTES, keyKindOf } from '@x/hash/text';
import { expect, test } from 'vitest';
import { repoRoot } from '../../../presets/testing.js';

const SAVED_AS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
};

test.each([
  ['tests/fixtures/v1/mss.key', 'mss'],
  ['apps/cli/test/fixtures/account.partkey', 'mss'],
  ['packages/mss/test/fixtures/version-1.sqlite', 'mss'],
  ['apps/cli/test/proofs/fixtures/v1/private/set.key', 'private-set'],
])('%s is a key', (path, kind) => {
  const start = readFileSync(join(repoRoot, path)).subarray(0, KEY_START_BYTES);
  expect([keyKindOf(start), isPrivateKey(start)]).toEqual([kind, true]);
});

test.each([
  ['PRIVATE+KEY+example.com/log+0a1b2c3d+AAAA\n', 'log'],
  ['-----BEGIN PRIVATE KEY-----\n', 'pem'],
  ['-----BEGIN OPENSSH PRIVATE KEY-----\n', 'pem'],
  ['merkle-kts lms\n', 'lms'],
  ['merkle-kts chain\n', 'chain'],
  ['merkle-kts iota\n', 'iota'],
])('%j is seen however it was saved', (text, kind) => {
  for (const lead of ['', '\n', '\r\n\t ', '\ufeff', '\ufeff\n\u00a0\u2028', ' '.repeat(59), '\n'.repeat(5000)]) {
    for (const save of Object.values(SAVED_AS)) expect(keyKindOf(save(lead + text))).toBe(kind);
  }
});

test.each(['', '\n', 'alice\n', 'merkle-kts 1.0\n', '-----BEGIN PUBLIC KEY-----\n', 'example.com/log+0a1b2c3d+AAAA'])(
  '%j is no key',
  (text) => expect([keyKindOf(Buffer.from(text)), isPrivateKey(Buffer.from(text))]).toEqual([undefined, false]),
);

test('a database of something else is no private key', () => {
  const start = Buffer.from('SQLite format 3\0 CREATE TABLE people (name)');
  expect([keyKindOf(start), isPrivateKey(start)]).toEqual(['database', false]);
});
