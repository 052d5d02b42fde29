import { blake2s256 } from '@x/hash';
import { CompactRange, MerkleTree, rfc6962 } from '@x/tree';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failure, hex, range, utf8 } from '../../../presets/testing.js';
import { mixedValues, models, onEachBackend, rfcRoot } from './model.js';
import { inNewProcess } from './script.js';

const values = mixedValues(300);
const headOf = (size) => ({ root: rfcRoot(values.slice(0, size)), size });
const shard = (begin, end) => new CompactRange({ begin }).append(values.slice(begin, end));

onEachBackend(() => {
  test('has the head of the list after each value', () => {
    const stream = new CompactRange();
    for (const size of range(66)) {
      expect(stream.head).toEqual(headOf(size));
      expect(stream.append([values[size]])).toBe(stream);
    }
  });

  test('every way to cut up to 17 values in three joins to the same root', () => {
    for (const size of range(18)) {
      const root = hex(headOf(size).root);
      for (const second of range(size + 1)) {
        for (const first of range(second + 1)) {
          expect(hex(shard(0, first).concat(shard(first, second).concat(shard(second, size))).head.root)).toBe(root);
        }
      }
    }
  });

  test('appending and joining mix, through stored data', () => {
    const expected = headOf(300);
    const property = fc.property(fc.array(fc.nat(300)), (cuts) => {
      const ends = [...cuts.toSorted((a, b) => a - b), 300];
      let whole = new CompactRange();
      for (const [at, end] of ends.entries()) {
        const begin = ends[at - 1] ?? 0;
        whole = at % 2 ? whole.append(values.slice(begin, end)) : whole.concat(shard(begin, end));
        whole = CompactRange.fromData(whole.toData());
      }
      expect(whole.head).toEqual(expected);
    });
    fc.assert(property, { numRuns: 30 });
  });
});

test('shards built in separate processes join to the root of the whole list', async () => {
  const cuts = [0, 7001, 16_384, 20_003];
  const shards = await Promise.all(
    range(3).map((at) =>
      inNewProcess(`
        function* lines() { for (let index = ${cuts[at]}; index < ${cuts[at + 1]}; index++) yield 'line ' + index; }
        return new CompactRange({ begin: ${cuts[at]} }).append(lines()).toData();`),
    ),
  );
  for (const { nodes } of shards) expect(nodes.length).toBeLessThan(30);
  const whole = shards.map((data) => CompactRange.fromData(data)).reduce((left, right) => left.concat(right));
  expect(whole.head).toEqual({ root: rfcRoot(range(20_003).map((index) => utf8(`line ${index}`))), size: 20_003 });
});

test('positions beyond 32 bits', () => {
  const begin = 2 ** 40 - 4;
  const { nodes, end } = new CompactRange({ begin }).append(values.slice(0, 13)).toData();
  expect(end).toBe(begin + 13);
  expect(nodes).toEqual(
    [
      [0, 4],
      [4, 12],
      [12, 13],
    ].map(([from, to]) => rfcRoot(values.slice(from, to))),
  );
});

test('takes another hash', () => {
  const scheme = rfc6962(blake2s256);
  const stored = new CompactRange({ scheme }).append(values).toData();
  expect(CompactRange.fromData(stored).head).toEqual(MerkleTree.create(values, { scheme }).head);
});

test('shares no bytes with what it was given or gave', () => {
  const next = shard(4, 5);
  const data = shard(0, 4).toData();
  const whole = CompactRange.fromData(data);
  for (const bytes of [...data.nodes, whole.head.root, ...whole.toData().nodes]) bytes.fill(0);
  whole.concat(next).append(values.slice(5, 8));
  expect(whole.head).toEqual(headOf(8));
  expect(next.toData()).toEqual(shard(4, 5).toData());
});

test('misuse is refused and leaves the range as it was', () => {
  const whole = shard(0, 5);
  for (const next of [shard(6, 8), shard(4, 8), whole])
    expect(() => whole.concat(next)).toThrow(failure('ranges-not-adjacent'));
  const foreign = new CompactRange({ begin: 5, scheme: rfc6962(blake2s256) }).append(['a']);
  expect(() => whole.concat(foreign)).toThrow(failure('scheme-mismatch'));
  expect(() => whole.append([...range(70_000).map(String), '\ud800'])).toThrow(failure('invalid-input'));
  expect(whole.head).toEqual(headOf(5));
  expect(() => shard(1, 5).head).toThrow(failure('partial-range'));
  for (const begin of [-1, 0.5, '1', 2 ** 53])
    expect(() => new CompactRange({ begin })).toThrow(failure('invalid-index'));
  for (const { scheme } of models.slice(1))
    expect(() => new CompactRange({ scheme })).toThrow(failure('unsupported-scheme'));
});
