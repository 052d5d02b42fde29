// The private set of @x/frontier, and the file of its secret. Each proof is for one value.
import { readFile, writeFile } from 'node:fs/promises';
import * as codecs from '@x/codec/frontier';
import { PrivateSet, verifyMember, verifyNonMember } from '@x/frontier/private';
import { type Job, MerkleError } from '@x/hash';
import { valueAt } from '@x/hash/internal';
import { fileError } from '../../io/file-error.js';
import { PRIVATE_SET_MARK, startOf } from '../../io/key-marks.js';
import { pastLimit } from '../../io/source.js';
import { statOf } from '../../io/stat.js';
import type { Batch } from '../../lists/values/batch.js';
import { createNew } from '../../signing/key-file.js';
import { found } from './frontiers.js';
import type { Committed, Outcome, Secret, Structure } from './structure.js';

/** The keys of the largest capacity take 512 MiB. */
const MAX_SECRET_BYTES = 513 * 2 ** 20;

/** The library's messages name its options, and ours must name the flag. */
function reworded(error: unknown, path: string): unknown {
  if (!(error instanceof MerkleError)) return fileError('read', path, error);
  const messages: Record<string, string> = {
    'file-exists': `${path} already exists, and each commit draws a new secret: give --secret another name.`,
    'invalid-data': `Cannot open ${path}. ${error.message}`,
    'invalid-capacity': `Check --capacity. ${error.message}`,
    'too-many-members': `Check --capacity. ${error.message}`,
  };
  return new MerkleError(error.code, messages[error.code] ?? error.message);
}

async function createSet(members: Batch, { path, capacity }: Secret, { onProgress }: Job): Promise<PrivateSet> {
  let set: PrivateSet | undefined;
  try {
    await createNew(path, { mode: 0o600, allowUnflushed: true }, async (draft: string): Promise<void> => {
      set = await PrivateSet.create(members, { capacity, onProgress });
      const data = set.toData();
      await writeFile(draft, data).finally(() => data.fill(0));
    });
    return set as PrivateSet;
  } catch (error) {
    set?.destroy();
    throw error;
  }
}

async function openSet(members: Batch, { path }: Secret): Promise<PrivateSet> {
  if (!startOf(path).toString('latin1').startsWith(PRIVATE_SET_MARK)) {
    throw new MerkleError('bad-file', `${path} is not the secret of a private set: give the file that commit wrote.`);
  }
  if (statOf(path).size > MAX_SECRET_BYTES) throw pastLimit(path, MAX_SECRET_BYTES, 'give the file that commit wrote');
  const data = await readFile(path);
  try {
    const set = PrivateSet.fromData(data);
    if (set.matches(members)) return set;
    set.destroy();
    const remedy = 'give the list as it was committed, or commit this one with a new secret';
    throw new MerkleError('other-list', `${path} is the secret of another list: ${remedy}.`);
  } finally {
    data.fill(0);
  }
}

export const privateSet: Structure = {
  async commit(members, job): Promise<Committed> {
    const secret = job.secret as Secret;
    const set = await (secret.isNew ? createSet(members, secret, job) : openSet(members, secret)).catch((error) => {
      throw reworded(error, secret.path);
    });
    const proveValue: Committed['proveAbsent'] = (value) => codecs.privateProof.toJSON(set.prove(value));
    return {
      head: set.head,
      prove: ([index]) => proveValue(valueAt(members, index)),
      proveAbsent: proveValue,
      destroy: () => set.destroy(),
    };
  },
  check({ root, publicKey, capacity }, values, field): Outcome {
    const proof = field.decode(codecs.privateProof);
    if (!publicKey || !capacity || values.length !== 1) return undefined;
    const holds = (proof.member ? verifyMember : verifyNonMember)({ root, publicKey, capacity }, values[0], proof);
    return holds ? found(proof.member ? 'present' : 'absent') : undefined;
  },
};
