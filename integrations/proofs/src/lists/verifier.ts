// Verifies a list's proofs: ours, Electrum's, the hex of Bitcoin Core's `gettxoutproof`, and proofs of consistency.

import type { Field } from '@x/codec/files';
import * as codecs from '@x/codec/tree';
import { MerkleError, toHex } from '@x/hash';
import { holds } from '@x/hash/internal';
import { counted } from '@x/hash/text';
import { verify, verifyBatch, verifyConsistency as verifyGrowth } from '@x/tree';
import { fromTxOutProof } from '@x/tree/bitcoin';
import type { FileInput, Trusted } from '../files/head.js';
import { CONSISTENCY_FILE, parseProof, type Statement } from '../files/proof.js';
import { checkGrows } from '../files/setup.js';
import { HEX, unreadRows } from '../values/notation.js';
import { type HeadInput, readTrusted } from '../verify/question.js';
import { barePath, invalid, MISMATCH, madeForAnother, type Verdict, type Verifier } from '../verify/verdict.js';
import { listScheme, turned } from './trees.js';

function txOutStatement(file: Field, { setup, size = 0 }: Trusted): Statement {
  const [bytes, chosen] = [file.bytes(), listScheme(setup)];
  try {
    const { values, proof } = fromTxOutProof(size, bytes);
    const written = codecs.batchProof.toJSON(turned(proof, chosen));
    return { notation: HEX, values: values.map(chosen.turn), proof: file.with(written) };
  } catch (error) {
    if (!(error instanceof MerkleError)) throw error;
    return invalid(`the proof does not match this head: ${error.details.reason}.`);
  }
}

export const LIST_VERIFIER: Verifier = {
  family: 'list',
  rowNotation: unreadRows,
  checkerFor({ setup, root, size = 0 }) {
    const chosen = listScheme(setup);
    const { scheme, turn } = chosen;
    const head = { root: turn(root), size };
    return (written, field): Verdict => {
      const values = written.map(turn);
      if (field.get('indices').value === undefined) {
        const proof = turned(field.decode(codecs.proof), chosen);
        const isValid = values.length === 1 && verify(head, values[0], proof, { scheme });
        return isValid ? [{ present: true, index: proof.index }] : MISMATCH;
      }
      const proof = turned(field.decode(codecs.batchProof), chosen);
      const isValid = verifyBatch(head, values, proof, { scheme });
      return isValid ? proof.indices.map((index) => ({ present: true, index })) : MISMATCH;
    };
  },
  readForeign(file, trusted, asked): Statement {
    if (typeof file.value === 'string') return txOutStatement(file, trusted);
    if (Object(file.value).merkle === undefined) return barePath(file, trusted, asked);
    const electrum = { index: file.get('pos').count(), path: file.get('merkle').decode(codecs.siblings) };
    return barePath(file.with(codecs.proof.toJSON(electrum)), trusted, asked);
  },
};

type SizedHead = Trusted & { size: number };

function readHeads(oldHead: HeadInput, head: HeadInput): SizedHead[] {
  const [trusted, old] = [head, oldHead].map((one) => ({ size: 0, ...readTrusted(one, unreadRows) }));
  for (const { setup } of [trusted, old]) checkGrows(setup);
  if (old.setup.names.hash !== trusted.setup.names.hash) {
    const hashes = `${old.setup.names.hash} and ${trusted.setup.names.hash}`;
    throw new MerkleError('bad-usage', `The heads use different hashes, ${hashes}: give two heads of one list.`);
  }
  if (old.size > 0) return [old, trusted];
  throw new MerkleError('bad-usage', `${old.name} is the head of an empty list, with which every list begins.`);
}

function judgeConsistency([old, trusted]: SizedHead[], proof: FileInput): string {
  const file = parseProof(proof);
  if (Object(file.value).format !== CONSISTENCY_FILE.format) {
    throw new MerkleError('bad-usage', '`oldHead` needs a proof from `proveConsistency`.');
  }
  file.formatAmong(CONSISTENCY_FILE);
  if (old.size > trusted.size) {
    invalid(`the old head has ${counted(old.size, 'value')}, and the new one only ${trusted.size}.`);
  }
  const { scheme } = listScheme(trusted.setup);
  const [first, second] = [old, trusted].map(({ root, size }) => ({ root, size }));
  if (!verifyGrowth(first, second, file.get('proof').decode(codecs.consistencyProof), { scheme })) {
    const others = file.get('oldSize').value === old.size ? [] : ['old size'];
    const hint = madeForAnother(trusted, file.get('madeFor').value, others);
    invalid(`the proof does not show that the new list begins with the old.${hint}`);
  }
  const listOf = ({ size, root }: SizedHead): string =>
    `the list of ${counted(size, 'value')} with root ${toHex(root)}`;
  return `Valid: ${listOf(trusted)}\n  begins with ${listOf(old)}\n`;
}

/** Whether the proof shows that the list of `head` begins with that of `oldHead`. */
export function verifyConsistency(oldHead: HeadInput, head: HeadInput, proof: FileInput): boolean {
  const heads = readHeads(oldHead, head);
  return holds(() => judgeConsistency(heads, proof) !== '');
}

/** Makes the same checks, and returns the text that the command prints, or throws `invalid-proof` with the reason. */
export function describeConsistency(oldHead: HeadInput, head: HeadInput, proof: FileInput): string {
  return judgeConsistency(readHeads(oldHead, head), proof);
}
