// What a list holds that its owner cannot see, or did not mean to publish.
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { repoRoot } from '../../../../presets/testing.js';
import { expectRefusal, utf16, workspace } from '../harness.js';
import { commit, expectRows, expectValues, typed } from './commit.js';

const CTRL_Z = '\x1a';
const TEXTS = [
  ['f.txt', 'al\r\nmallory', ''],
  ['f.txt', 'al\r\nmallory\r\n', ''],
  ['f.csv', 'name\r\nal\r\nmallory', '--header'],
  ['f.tsv', 'al\t1\nmallory\t2\n', '--column 1 --no-header'],
  ['f.csv', '"al"\n"mallory"', '--no-header'],
  ['f.json', '["al", "mallory"]', ''],
  ['f.jsonl', '"al"\n"mallory"\n', ''],
];

test.each(TEXTS)('a final Ctrl-Z ends %s holding %j', async (name, text, flags) => {
  const savings = [
    [text + CTRL_Z, ''],
    [text + CTRL_Z.repeat(300_000), ''],
    [utf16(text + CTRL_Z), ''],
    [utf16(text + CTRL_Z).swap16(), ''],
    [Buffer.concat([utf16(text), Buffer.from(CTRL_Z)]), ''],
    [text + CTRL_Z, '--encoding windows-1252'],
    [text + CTRL_Z, '--encoding shift_jis'],
  ];
  for (const [content, encoding] of savings) {
    expectValues(await commit(name, content, `${flags} ${encoding}`), ['al', 'mallory']);
  }
});

test('it ends hex and typed rows too, but is a byte like any other to --raw', async () => {
  expectValues(await commit('f', `00ff${CTRL_Z}`, '--hex'), [[0, 255]]);
  expectRows(await commit('f', `1\n2${CTRL_Z}`, typed('uint8')), [[1], [2]], { types: 'uint8' });
  expectValues(await commit('f', `a${CTRL_Z}`, '--raw'), [`a${CTRL_Z}`]);
});

test('half of a character in UTF-16 is no Ctrl-Z', async () => {
  expectValues(await commit('f', utf16('a\u1a20\u1a1a')), ['a\u1a20\u1a1a']);
  expectValues(await commit('f', utf16('a\u201a').swap16()), ['a\u201a']);
});

test('a Ctrl-Z at the end of a block stays, if more follows', async () => {
  const long = `${'a'.repeat(2 ** 18 - 2)}${CTRL_Z.repeat(300_000)}b`;
  expectValues(await commit('f', long), [long], /line 1 of f has the control character U\+001A/);
});

test('the last name of a deny list cannot be proved absent', async () => {
  const { status, stderr } = await workspace({ f: `al\r\nmallory${CTRL_Z}` }).merkle('absent f --value mallory');
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(/"mallory" is in/) });
});

test.each(['\x01', '\b', '\v', CTRL_Z, '\x1b', '\x7f', '\x85'])('%j in a value gets a warning', async (control) => {
  const values = ['a', `b${control}c`, `é${control}d`];
  const code = control.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  const warning = (unit) =>
    new RegExp(`^merkle: Warning: ${unit} 2 of f has the control character U\\+${code}.*2 .*\n$`);
  expectValues(await commit('f', values.join('\n')), values, warning('line'));
  expectValues(await commit('f', values.join('\n'), '--no-header'), values, warning('line'));
  expectValues(await commit('f', JSON.stringify(values), '--format json'), values, warning('item'));
  const rows = values.map((value) => [[value]]);
  const types = 'string[]';
  expectRows(await commit('f', JSON.stringify(rows), `--format json ${typed(types)}`), rows, {
    types,
    warning: warning('item'),
  });
});

test('tabs, line breaks, what is trimmed and other columns get none', async () => {
  expectValues(await commit('f', 'a\tb\n\fc\v'), ['a\tb', 'c']);
  expectValues(await commit('f.json', '["a\\r\\nb", "\\fc"]'), ['a\r\nb', 'c']);
  expectValues(await commit('f', 'a,\x01\nb,\x02', '--column 1 --no-header'), ['a', 'b']);
});

test.each([
  ['', 'absent f --value a'],
  [` \r\n${CTRL_Z}`, 'absent f --value a'],
  ['name\n', 'absent f --value a --column name'],
  ['[]', 'absent f --value a --format json'],
  ['', 'prove f --all --raw'],
])('an empty list %j gets a warning from %s', async (content, args) => {
  expect((await workspace({ f: content }).merkle(args)).stderr).toMatch(/^merkle: Warning: the list has no values/);
});

function folderOf(files) {
  const space = workspace();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(space.cwd, 'd', path)), { recursive: true });
    space.write(`d/${path}`, content);
  }
  return space;
}

test.runIf(process.platform === 'linux').each([
  [['README', 'readme'], /"README" and "readme"/],
  [['a/Docs/x', 'a/docs/y'], /"a\/Docs" and "a\/docs"/],
  [['Bin', 'bin/tool'], /"Bin" and "bin"/],
  [['ZOË', 'zoe\u0308'], /"ZOË" and "zoë"/],
  [['a/x', 'b/X'], /^$/],
])('paths that differ only in letter case: %j', async (paths, warning) => {
  const { status, stderr } = await folderOf(Object.fromEntries(paths.map((path) => [path, '']))).merkle('commit d');
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringMatching(warning) });
});

const stored = (path) => readFileSync(join(repoRoot, 'tests/fixtures', path));
const LOG_KEY = `${stored('log-v1/key')}`;
const KEYS = [
  ...['lms/lms.key', 'v1/chain.key', 'v1/iota.key', 'v1/mss.key', 'proofs-v1/private.secret'].map(stored),
  LOG_KEY,
  utf16(`\r\n${LOG_KEY}`),
];

test.each(['show f', 'prove f --all', 'prove - --all --raw', 'prove f --all --chunk 99', 'commit f --format json'])(
  '%s refuses a private key',
  async (args) => {
    for (const key of KEYS) {
      const result = await workspace({ f: key }).merkle(args, key);
      expectRefusal(result, /^merkle: (f|standard input) is a private key, not a list[\w :,]+\.\n$/);
    }
  },
);

test('a private key in a folder gets a warning, and a public one none', async () => {
  const files = { pub: stored('log-v1/pub'), 'a/.key': LOG_KEY, b: KEYS[0] };
  const { status, stderr } = await folderOf(files).merkle('commit d');
  expect([status, stderr.match(/"[^"]+" in d is a private key/g)]).toEqual([
    0,
    ['"a/.key" in d is a private key', '"b" in d is a private key'],
  ]);
});
