import { jsonMembers } from '@x/codec/files';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failure } from '../../../presets/testing.js';

async function membersOf(text, length) {
  async function* pieces() {
    for (let at = 0; at < text.length; at += length) yield text.slice(at, at + length);
  }
  const members = [];
  for await (const run of jsonMembers(pieces(), 'f', ['open'])) members.push(...run);
  return members.map(({ parent, key, text: json }) => [parent, key, JSON.parse(json)]);
}

const entriesOf = (value) => (Array.isArray(value) ? [...value.entries()] : Object.entries(value));

test('the members are those that JSON.parse finds, however the text is cut', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'a"\\[]{},: é') });
  const value = fc.jsonValue({ stringUnit: fc.constantFrom(...'a"\\[]{},:') });
  const container = fc.oneof(fc.array(value), fc.dictionary(text, value));
  const file = fc.oneof(container, fc.record({ before: value, open: container, after: value }));
  await fc.assert(
    fc.asyncProperty(file, fc.integer({ min: 1, max: 9 }), fc.constantFrom(0, 2), async (made, length, indent) => {
      const json = JSON.stringify(made, null, indent);
      const expected = entriesOf(JSON.parse(json)).flatMap(([key, item]) =>
        key === 'open'
          ? [[undefined, key, Array.isArray(item) ? [] : {}], ...entriesOf(item).map((entry) => [key, ...entry])]
          : [[undefined, key, item]],
      );
      expect(await membersOf(json, length)).toEqual(expected);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  '',
  '7',
  '[1',
  '[1]]',
  '[1}',
  '[1,]',
  '{"a":1,}',
  '{"a" 1}',
  '{a:1}',
  '{"a":1,"a":2}',
  '{"open":[1],"open":[2]}',
  '{"open":["x]}',
  '[] []',
])('%s is refused', async (text) => {
  for (const length of [1, 99]) await expect(membersOf(text, length)).rejects.toEqual(failure('bad-file'));
});
