import { anyWrongChecksum, checksummed, hasWrongChecksum } from '@x/ethereum/abi';
import { expect, test } from 'vitest';
import { failure } from '../../../../presets/testing.js';
import { checksummedAll } from '../../src/abi/address.js';
import { airdrop } from '../rows.js';

const addresses = airdrop(50).map(([address]) => address);

test('checksums as ox does', () => {
  expect(addresses.map((address) => checksummed(address.toLowerCase()))).toEqual(addresses);
  expect(checksummedAll(addresses.map((address) => address.slice(2).toUpperCase()))).toEqual(addresses);
  expect(() => checksummed(`${addresses[0]}0`)).toThrow(failure('invalid-value'));
});

test('only mixed letter case can be a wrong checksum', () => {
  const right = '0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed';
  const forms = [right, right.slice(2), right.toLowerCase(), right.toUpperCase(), right.replace('5aA', '5AA')];
  expect(forms.map((form) => hasWrongChecksum(form))).toEqual([false, false, false, false, true]);
});

test('one letter in the wrong case is found among many addresses', () => {
  const right = [...addresses, addresses[0].toLowerCase(), `0x${addresses[1].slice(2).toUpperCase()}`];
  expect([anyWrongChecksum([]), anyWrongChecksum(right)]).toEqual([false, false]);
  for (const [index, address] of addresses.slice(0, 10).entries()) {
    for (const { 0: letter, index: at } of address.matchAll(/[a-f]/gi)) {
      const flipped = address.slice(0, at) + String.fromCharCode(letter.charCodeAt(0) ^ 32) + address.slice(at + 1);
      expect(anyWrongChecksum(right.with(5 * index, flipped))).toBe(true);
    }
  }
});
