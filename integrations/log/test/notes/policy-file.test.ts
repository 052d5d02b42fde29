import { generateKey, openCheckpoint, readPolicy, readPolicyLogs } from '@x/log';
import { expect, test } from 'vitest';
import { failure, range } from '../../../../presets/testing.js';
import { keyText, modelTree, numbered, origin, privateKey, signed, verifierKey, witness } from '../model.js';

const body = modelTree(numbered(3)).body(3);
const [a, b, c] = ['a', 'b', 'c'].map((name, seed) => witness(name, seed));
const cosigned = (...witnesses) => signed(body) + witnesses.map(({ line }) => line(body)).join('');
const start = `log ${verifierKey}\nwitness A ${a.key} https://a.example/w\nwitness B ${b.key}\nwitness C ${c.key}\n`;
const meets = (policy, ...witnesses) => expect(openCheckpoint(cosigned(...witnesses), policy).size).toBe(3);
const fails = (policy, ...witnesses) =>
  expect(() => openCheckpoint(cosigned(...witnesses), policy)).toThrow(failure('no-quorum'));

test('groups nest, and a quorum is a group, a witness or none', () => {
  const nested = readPolicy(`${start}group either any A B\ngroup both all either C\nquorum both`);
  meets(nested, b, c);
  fails(nested, a, b);
  meets(readPolicy(`${start}group two 2 A B C\nquorum two`), a, c);
  fails(readPolicy(`${start}quorum B`), a, c);
  expect(readPolicy(`${start}quorum none`)).toEqual({ verifierKey, witnessUrls: { [a.key]: 'https://a.example/w' } });
});

test('a file is the same however it was saved', () => {
  const clean = `${start}group two 2 A B C\nquorum two\n`;
  const saved = `\ufeff  # The log.\n\n${clean.replaceAll(' ', ' \t')}`.replaceAll('\n', ' \r\n');
  for (const file of [saved, Buffer.from(saved), Buffer.from(saved, 'utf16le')]) {
    expect(readPolicy(file)).toEqual(readPolicy(clean));
  }
});

test('labels are counted, so a group can ask for two keys of one name', () => {
  const quantum = witness('a', 9, 6);
  const policy = readPolicy(`${start}witness Q ${quantum.key}\ngroup both all A Q\nquorum both`);
  meets(policy, a, quantum);
  fails(policy, a, a);
});

test("a witness's key of type 1 signs as type 4", () => {
  const key = keyText('a', 1, Buffer.from(a.key.slice('a+12345678+'.length), 'base64').subarray(1));
  meets(readPolicy(`log ${verifierKey}\nwitness A ${key}\nquorum A`), a);
  meets({ verifierKey, witnesses: { keys: [key], quorum: 1 } }, a);
  expect(() => readPolicy(`${start}witness D ${key}\nquorum A`)).toThrow(failure('invalid-policy'));
});

test('origin picks one of 32 logs, under 32 groups of 32 witnesses', () => {
  const logs = [...range(30).map((at) => generateKey(`log${at}`)), generateKey(origin), { verifierKey }];
  const witnesses = range(32).map((at) => witness(`w${at}`, at));
  const text = [
    ...logs.map((log) => `log ${log.verifierKey} https://log.example`),
    ...witnesses.map(({ key }, at) => `witness w${at} ${key}\ngroup g${at} any w${at} ${at ? `g${at - 1}` : ''}`),
    'quorum g31',
  ].join('\n');
  meets(readPolicy(text, { origin }), witnesses[0]);
  fails(readPolicy(text, { origin }));
  expect(() => openCheckpoint(cosigned(witnesses[0]), readPolicy(text, { origin: 'log3' }))).toThrow(
    failure('not-signed'),
  );
  for (const options of [{}, { origin: 'other' }])
    expect(() => readPolicy(text, options)).toThrow(failure('invalid-policy'));
  expect(readPolicyLogs(text)).toEqual(logs.map((log) => ({ verifierKey: log.verifierKey })));
});

test.each([
  ['', undefined],
  ['quorum A\nquorum B', 6],
  ['quorum g\ngroup g any A', 5],
  ['quorum A B', 5],
  ['Quorum A', 5],
  ['quorum\u00a0A', 5],
  ['# \x1b', 5],
  ['group g 0 A', 5],
  ['group g 3 A B', 5],
  ['group g 2 A A', 5],
  ['group g any A\ngroup h any A B', 6],
  ['group g any', 5],
  ['group g any none', 5],
  ['group none any A', 5],
  ['group A any B', 5],
  [`log ${verifierKey}`, 5],
  [`log ${witness('d', 4).key}`, 5],
  [`witness D ${witness('alias', 0).key}`, 5],
  [`witness D ${witness('d', 4).key} d.example`, 5],
  [`quorum ${privateKey}`, 5],
])('the ending %j is refused', (ending, line) => {
  const message = expect.not.stringContaining(privateKey.slice(-20));
  const details = line ? { line } : {};
  expect(() => readPolicy(start + ending)).toThrow(
    expect.objectContaining({ code: 'invalid-policy', message, details }),
  );
});

test('maxAge counts only cosignatures that are recent, and not far ahead', () => {
  const policy = { ...readPolicy(`${start}group two 2 A B C\nquorum two`), maxAge: 3600 };
  const aged = (one, age) => ({ line: (text) => one.line(text, BigInt(Math.floor(Date.now() / 1000) - age)) });
  meets(policy, aged(a, 3000), aged(b, -60), aged(c, 9000));
  fails(policy, aged(a, 3700), aged(b, 0));
  fails(policy, aged(a, -3000), aged(b, 0));
});
