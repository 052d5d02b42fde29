// Receipts (c2sp.org/tlog-proof): an index, its inclusion path, an empty line and a checkpoint.
import { type Input, MerkleError } from '@x/hash';
import { holds } from '@x/hash/internal';
import { type Proof, verify } from '@x/tree';
import { type Checkpoint, verifyCheckpoint } from './checkpoint.js';
import { readBase64, readDecimal, readHash, textOf, toBase64 } from './encoding.js';
import { type Policy, parsePolicy, type Trust } from './policy.js';

const HEADER = 'c2sp.org/tlog-proof@v1';
const LAYOUT = /^(?:extra (.*)\n)?index (.*)\n((?:.+\n){0,63})\n/;

export function formatReceipt({ index, path }: Proof, checkpoint: string): string {
  return [HEADER, `index ${index}`, ...path.map(toBase64), '', checkpoint].join('\n');
}

function parseReceipt(receipt: Input): Proof & { note: string } {
  const refusal = (problem: string): MerkleError => new MerkleError('invalid-receipt', `The receipt ${problem}.`);
  const text = textOf(receipt, 'receipt');
  if (!text.startsWith(`${HEADER}\n`)) throw refusal(`must begin with the line ${HEADER}`);
  const body = text.slice(HEADER.length + 1);
  const [proof, extra = '', digits, hashes] = LAYOUT.exec(body) ?? [];
  if (proof === undefined) throw refusal('needs an index, a path, an empty line and a checkpoint');
  const index = readDecimal(digits);
  const path = hashes.split('\n').slice(0, -1).map(readHash);
  if (!readBase64(extra)) throw refusal('has an extra line that is not base64');
  if (index === undefined) throw refusal('needs an index in plain digits, below 2^53');
  if (!path.every((hash) => hash !== undefined)) throw refusal('has a line in its path that is not a hash in base64');
  return { index, path, note: body.slice(proof.length) };
}

function checkReceipt(receipt: Input, entry: Input, trust: Trust): Checkpoint & { index: number } {
  const { index, path, note } = parseReceipt(receipt);
  const checkpoint = verifyCheckpoint(note, trust);
  if (verify(checkpoint, entry, { index, path })) return { ...checkpoint, index };
  throw new MerkleError('not-included', `The receipt does not show this entry at index ${index}.`);
}

/** Where a receipt shows the entry to be, and under which checkpoint. Throws the reason if it does not. */
export function openReceipt(receipt: Input, entry: Input, policy: Policy): Checkpoint & { index: number } {
  return checkReceipt(receipt, entry, parsePolicy(policy));
}

/** Whether the receipt shows that the entry is in the log. Only a malformed policy throws. */
export function verifyReceipt(receipt: Input, entry: Input, policy: Policy): boolean {
  const trust = parsePolicy(policy);
  return holds(() => Boolean(checkReceipt(receipt, entry, trust)));
}
