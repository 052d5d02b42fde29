import { openCheckpoint, openReceipt, verifierKeyOf, verifyFork } from '@x/log';
import { expect, test } from 'vitest';
import { frozenWorkspace, parsed, stored } from '../frozen.js';
import { damagedBytes, damagedValue, forAll, refusalOr, showsNothingNew } from './damage.js';

const textOf = (bytes) => Buffer.from(bytes).toString().trim();
const policy = { verifierKey: textOf(stored('log-v1/pub')) };

test.each([
  ['seen', (bytes) => openCheckpoint(bytes, policy)],
  ['receipt', (bytes) => openReceipt(bytes, 'entry 2', policy)],
  ['pub', (bytes) => openCheckpoint(stored('log-v1/seen'), { verifierKey: textOf(bytes) })],
  ['key', (bytes) => verifierKeyOf(textOf(bytes))],
])('%s', async (name, open) => {
  const meaning = open(stored(`log-v1/${name}`));
  await forAll(damagedBytes(stored(`log-v1/${name}`)), 12, async (bad) => {
    const opened = await refusalOr(() => open(bad));
    if (opened) expect(opened).toEqual(meaning);
  });
});

test('the evidence of a fork', () => {
  const evidence = parsed('log-v1/fork.json');
  return forAll(damagedValue(evidence), 12, async (bad) => {
    if (verifyFork(bad, policy)) expect(bad).toEqual(evidence);
  });
});

test.each([
  ['seen', 'follow log --verifier pub --state seen'],
  ['receipt', 'verify receipt --verifier pub --value-file entry'],
  ['log/checkpoint', 'audit log --verifier pub'],
  ['log/tile/entries/001.p/44', 'audit log --verifier pub'],
])('%s, through the command', (name, command) => {
  const { merkle, write, read } = frozenWorkspace('log-v1');
  write('entry', 'entry 2');
  return showsNothingNew(stored(`log-v1/${name}`), damagedBytes, 4, async (file) => {
    write(name, file);
    const outcome = await merkle(`log ${command}`);
    if (outcome.status !== 0) expect(read(name)).toBe(Buffer.from(file).toString());
    return outcome;
  });
});
