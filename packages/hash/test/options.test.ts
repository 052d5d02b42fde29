import { checkOptions, isNumeric, isObject, JOB_OPTIONS } from '@x/hash/internal';
import { describe, expect, test } from 'vitest';

const known = [
  'sortLeaves',
  { name: 'store', fits: isObject },
  { name: 'firstLeaf', fits: isNumeric, fallback: 0, aliases: ['firstIndex'] },
  ...JOB_OPTIONS,
];
const refusal = (details) => expect.objectContaining({ name: 'MerkleError', code: 'invalid-option', details });

describe.each([false, true])('with strict: %s', (strict) => {
  const check = (options) => () => checkOptions(options, known, { strict, foreign: { depth: 'Give levels.' } });

  test.each([undefined, {}, { store: {}, firstLeaf: 3, threads: 2 }, { stor: undefined }])('%j passes', (options) => {
    expect(check(options)).not.toThrow();
  });

  test.each([[null], [3], ['store'], [true], [[]], [new Uint8Array(2)], [() => {}]])('%s is refused', (options) => {
    expect(check(options)).toThrow(refusal({}));
  });

  test.each([
    ['stor', {}, 'store'],
    ['stroe', {}, 'store'],
    ['stire', {}, 'store'],
    ['Store', {}, 'store'],
    ['first_leaf', '3', 'firstLeaf'],
    ['firstIndex', 3n, 'firstLeaf'],
    ['sortLeafs', false, 'sortLeaves'],
    ['sortedLeaves', false, 'sortLeaves'],
    ['thread', 1, 'threads'],
    ['abortSignal', AbortSignal.abort(), 'signal'],
    ['depth', 4, undefined],
  ])('%s is refused', (option, value, meant) => {
    expect(check({ [option]: value })).toThrow(refusal({ option, meant }));
  });
});

test('a near miss that contradicts the option itself is refused', () => {
  expect(() => checkOptions({ firstLeaf: 0, firstIndex: 3 }, known)).toThrow(
    refusal({ option: 'firstIndex', meant: 'firstLeaf' }),
  );
});

test.each([
  [{ id: 7 }, 'id'],
  [{ toString: 'x' }, 'toString'],
  [{ score: 7 }, 'score'],
  [{ firstIndex: 0 }, 'firstIndex'],
  [{ firstLeaf: 3, firstIndex: 3 }, 'firstIndex'],
  [{ store: {}, stores: [] }, 'stores'],
])('only a strict check refuses %j', (options, option) => {
  expect(() => checkOptions(options, known, { foreign: {} })).not.toThrow();
  expect(() => checkOptions(options, known, { strict: true })).toThrow(refusal(expect.objectContaining({ option })));
});
