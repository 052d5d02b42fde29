// Whether the trusted list begins with an earlier one.
import { MerkleError, toHex } from '@x/hash';
import type { Field } from '../../io/json-file.js';
import { counted } from '../../io/terminal.js';
import { CONSISTENCY_FILE } from '../consistency-file.js';
import { type Commitment, checkRoot, readHeadFile } from '../head-file.js';
import { checkGrows } from '../schemes/setup.js';
import { differencesFrom, madeForAnother, type Verdict } from './verdict.js';

export async function judgeConsistency(file: Field, trusted: Commitment, oldPath: string): Promise<Verdict> {
  const old = await readHeadFile(oldPath);
  checkRoot(old);
  for (const { setup } of [trusted, old]) checkGrows(setup);
  if (old.setup.names.hash !== trusted.setup.names.hash) {
    const hashes = `${old.setup.names.hash} and ${trusted.setup.names.hash}`;
    throw new MerkleError('bad-usage', `The heads use different hashes, ${hashes}: give two heads of one list.`);
  }
  const [oldSize, size] = [old.head.size ?? 0, trusted.head.size ?? 0];
  if (oldSize === 0) {
    throw new MerkleError('bad-usage', `${oldPath} is the head of an empty list, with which every list begins.`);
  }
  if (Object(file.value).format !== CONSISTENCY_FILE.format) {
    throw new MerkleError('bad-usage', '--old-head needs a proof from "merkle prove --old-size N".');
  }
  file.formatAmong(CONSISTENCY_FILE);
  if (oldSize > size) {
    return { invalid: `the old head has ${counted(oldSize, 'value')}, and the new one only ${size}.` };
  }
  if (!(await trusted.setup.load()).checkConsistency?.(old.head, trusted.head, file.get('proof'))) {
    const differences = differencesFrom(trusted, file.get('madeFor').value);
    if (file.get('oldSize').value !== oldSize) differences.push('old size');
    return { invalid: `the proof does not show that the new list begins with the old.${madeForAnother(differences)}` };
  }
  return {
    shown: [
      `Valid: the list of ${counted(size, 'value')} with root ${toHex(trusted.head.root)}\n`,
      `  begins with the list of ${counted(oldSize, 'value')} with root ${toHex(old.head.root)}\n`,
    ],
  };
}
