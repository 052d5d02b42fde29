import { Frontier } from '@x/frontier';
import { expect, onTestFinished, test, vi } from 'vitest';
import { hex, range, seededBytes } from '../../../../presets/testing.js';

function spyOn(...target) {
  const spy = vi.spyOn(...target);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test('checks between additions answer for the members so far', () => {
  const strings = range(400).map((at) => seededBytes(1 + (at % 7), at + 1).map((byte) => byte % 3));
  const frontier = new Frontier();
  const members = [];
  for (const [at, query] of strings.entries()) {
    const prefixes = range(query.length + 1).map((end) => hex(query.subarray(0, end)));
    const found = frontier.check(query);
    expect(found && hex(found)).toBe(prefixes.find((prefix) => !members.some((member) => member.startsWith(prefix))));
    frontier.exclude(query);
    members.push(hex(query));
    if (at === 250) frontier.walk();
  }
  expect(frontier.commit().head).toEqual(new Frontier(strings).commit().head);
});

test('and do not sort the whole set each time', () => {
  const count = 2000;
  const sort = spyOn(Array.prototype, 'sort');
  const frontier = new Frontier();
  for (const at of range(count)) frontier.exclude(`member ${at}`).check('other');
  const sorted = sort.mock.contexts.reduce((sum, { length }) => sum + length, 0);
  expect(sorted).toBeLessThan(2 * count * Math.log2(count));
});

test('members too long for the engine to hash are told apart, by short keys', () => {
  const long = (end) => 'a'.repeat(20_000) + end;
  const add = spyOn(Set.prototype, 'add');
  const frontier = new Frontier([long('x'), long('y'), long('x')]);
  expect(add.mock.calls.filter(([key]) => key?.length > 16_383)).toHaveLength(0);
  expect([frontier.size, frontier.has(long('y')), frontier.has(long('z'))]).toEqual([2, true, false]);
});
