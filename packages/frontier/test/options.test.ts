import { Frontier, HashedFrontier, verifyMember } from '@x/frontier';
import { keccak256, sha256 } from '@x/hash';
import { expect, test } from 'vitest';
import { failure, seededBytes } from '../../../presets/testing.js';
import { modelSetRoot } from './model.js';

test('a misspelt hash or salt is refused', () => {
  const set = HashedFrontier.create(['a']);
  for (const options of [{ Hash: keccak256 }, { hahs: keccak256 }, { hasher: keccak256 }]) {
    expect(() => HashedFrontier.create(['a'], options)).toThrow(failure('invalid-option'));
    expect(() => verifyMember(set.root, 'a', set.prove('a'), options)).toThrow(/Write hash/);
  }
  for (const name of ['Salt', 'slat', 'salts']) {
    expect(() => new Frontier(['a']).commit({ [name]: seededBytes(32) })).toThrow(/Write salt/);
  }
});

test("a program's own options change nothing", () => {
  const options = { has: true, hashes: 3, hasher: sha256, sale: 'x', salted: false };
  expect(HashedFrontier.create(['a'], options).root).toEqual(modelSetRoot(['a']));
});
