// What the tests of lists share: one file, committed with some flags.
import { StandardMerkleTree } from '@openzeppelin/merkle-tree';
import { expect } from 'vitest';
import { modelRoot, workspace } from '../harness.js';

export const typed = (types) => `--scheme openzeppelin --types ${types}`;
export const AIRDROP = typed('address,uint256');
export const address = (digit) => `0x${`${digit}`.repeat(40)}`;

export async function commit(name, content, flags = '') {
  const words = Array.isArray(flags) ? flags : flags.split(' ').filter(Boolean);
  const result = await workspace({ [name]: content }).merkle(['commit', name, ...words]);
  const fact = (key) => new RegExp(`^${key} +(.+)`, 'm').exec(result.stdout)?.[1];
  return { ...result, root: fact('root'), total: fact('total') };
}

function expectRoot({ root, stderr }, expected, warning) {
  expect({ root, stderr }).toEqual({ root: expected, stderr: warning ? expect.stringMatching(warning) : '' });
}

/** With no `warning`, there must be none. */
export function expectValues(result, values, warning) {
  expectRoot(result, modelRoot(values), warning);
}

export function expectRows(result, rows, { types = 'address,uint256', warning } = {}) {
  expectRoot(result, StandardMerkleTree.of(rows, types.split(',')).root.slice(2), warning);
}
