import { generateKey, openCheckpoint, openNote, verifierKeyOf } from '@x/log';
import { expect, test } from 'vitest';
import { failure } from '../../../../presets/testing.js';
import { modelTree, numbered, privateKey, signed, verifierKey, witness } from '../model.js';

const body = modelTree(numbered(3)).body(3);
const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name, seed) => witness(name, seed));
const quantumA = witness('a', 9, 6);
const cosigned = (...witnesses) => signed(body) + witnesses.map(({ line }) => line(body)).join('');
const group = (quorum, ...members) => ({ keys: members.map((member) => member.key ?? member), quorum });
const open = (note, witnesses) => openCheckpoint(note, { verifierKey, witnesses });

test('a quorum counts witnesses, not lines or keys', () => {
  const twoOfThree = group(2, a, quantumA, b, c);
  for (const enough of [cosigned(a, c), cosigned(d, b, quantumA)]) expect(open(enough, twoOfThree).size).toBe(3);
  for (const few of [cosigned(), cosigned(a, a), cosigned(a, quantumA), cosigned(a, d), cosigned(a, witness('b', 7))]) {
    expect(() => open(few, twoOfThree)).toThrow(failure('no-quorum'));
  }
});

test('a group is one member of its parent', () => {
  const both = group(2, group(2, a, b), group(1, c, d));
  expect(open(cosigned(a, b, d), both).size).toBe(3);
  for (const few of [cosigned(a, b), cosigned(a, c, d)]) expect(() => open(few, both)).toThrow(failure('no-quorum'));
});

test("cosignatures do not stand in for the log's signature", () => {
  expect(() => open(`${body}\n${a.line(body)}${b.line(body)}`, group(2, a, b))).toThrow(failure('not-signed'));
});

test.each([a, quantumA])('a known witness that fails refuses the note, though the quorum is met: %#', (one) => {
  for (const line of [one.line(body.replace('\n3\n', '\n4\n')), one.line(body, 2n ** 63n)]) {
    expect(() => open(cosigned(b) + line, group(1, one, b))).toThrow(failure('bad-signature'));
  }
});

test('lines that ML-DSA does not sign are not given as signed', () => {
  const extended = `${body}added by anyone\n`;
  const note = `${extended}\n${quantumA.line(body)}`;
  expect(openNote(note, [quantumA.key]).text).toBe(body);
  expect(openNote(note + a.line(extended), [quantumA.key, a.key]).text).toBe(extended);
});

test.each([
  ['a quorum of 0', { witnesses: group(0, a) }],
  ['no quorum', { witnesses: { keys: [a.key] } }],
  ['a quorum that cannot be met', { witnesses: group(2, a, quantumA) }],
  ['one public key under two names', { witnesses: group(2, a, witness('alias', 0)) }],
  ['one witness in two groups', { witnesses: group(2, group(1, a), group(1, quantumA)) }],
  ["the log's key as a witness", { witnesses: group(1, verifierKey) }],
  ["a witness's key among the log's", { otherKeys: [a.key] }],
  ['one key for a list of keys', { otherKeys: generateKey('other').verifierKey }],
  ['maxAge without witnesses', { maxAge: 60 }],
  ['maxAge as text', { witnesses: group(1, a), maxAge: '60' }],
  ['maxAge of NaN', { witnesses: group(1, a), maxAge: Number.NaN }],
  ['a misspelt maxAge', { witnesses: group(1, a), max_age: 60 }],
  ["a witness's key as the log's", { verifierKey: a.key }],
  ['a misspelt field', { witness: group(1, a) }],
  ['a quorum beside the group', { quorum: 1 }],
  ['null for the witnesses', { witnesses: null }],
])('a policy with %s is refused', (_, fields) => {
  expect(() => openCheckpoint(cosigned(a), { verifierKey, ...fields })).toThrow(failure('invalid-policy'));
});

test('keys are new each time, and no error quotes a private one', () => {
  const [one, other] = [generateKey('example.org/log'), generateKey('example.org/log')];
  expect(verifierKeyOf(one.privateKey)).toBe(one.verifierKey);
  expect(one.privateKey).not.toBe(other.privateKey);
  for (const name of ['', 'a b', 'a+b', 'a\u0085', '\ud800', 7])
    expect(() => generateKey(name)).toThrow(failure('invalid-key-name'));
  const discreet = expect.objectContaining({
    code: 'invalid-key',
    message: expect.not.stringContaining(privateKey.slice(-20)),
  });
  expect(() => openCheckpoint(signed(body), { verifierKey: privateKey })).toThrow(discreet);
  expect(() => openCheckpoint(signed(body), { verifierKey: `\n${privateKey}` })).toThrow(/is a private key/);
  expect(() => verifierKeyOf(`${privateKey}\n${privateKey}`)).toThrow(discreet);
});

test.each([
  ['', '\n'],
  ['\r\n ', ' \r\n'],
  ['\ufeff', ''],
])('a key between %j and %j is the same key', (before, after) => {
  const saved = (key) => before + key + after;
  expect(verifierKeyOf(saved(privateKey))).toBe(verifierKey);
  const witnesses = { keys: [saved(a.key)], quorum: 1 };
  expect(openCheckpoint(cosigned(a), { verifierKey: saved(verifierKey), witnesses }).origin).toBe(body.split('\n')[0]);
  expect(openNote(cosigned(a), [a.key, saved(a.key)]).signatures).toHaveLength(1);
});

test('a name that begins with U+FEFF keeps it', () => {
  const marked = witness('\ufeffmarked', 9);
  expect(openNote(cosigned(marked), [`${marked.key}\n`]).signatures).toMatchObject([{ name: '\ufeffmarked' }]);
});

test('the limit on a note counts bytes, in a string too', () => {
  const noteOf = (bytes) =>
    signed(`${'é'.repeat(1000)}${'a'.repeat(bytes - Buffer.byteLength(signed('\n')) - 2000)}\n`);
  expect(openNote(noteOf(2 ** 20), [verifierKey]).signatures).toHaveLength(1);
  expect(() => openNote(noteOf(2 ** 20 + 1), [verifierKey])).toThrow(failure('invalid-note'));
});
