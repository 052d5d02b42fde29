// Files of the kinds that users bring, each with the answer that another tool gives.
import { expect, test } from 'vitest';
import { fixture } from '../../../../presets/testing.js';
import { casesWorkspace } from './cases.js';

test.each(fixture(import.meta.url, 'cases/cases.json'))('merkle $command', async (expected) => {
  const { root, says = '', warns = false, status = 0 } = expected;
  const { stdout, stderr, ...result } = await casesWorkspace().merkle(expected.command);
  expect(result, stderr).toEqual({ status });
  if (root) expect(stdout).toMatch(new RegExp(`^${root.startsWith('0x') ? 'bytes32' : 'root'} +${root}$`, 'm'));
  expect(stdout + stderr).toContain(says);
  expect(stderr.includes('Warning'), stderr).toBe(warns);
});
