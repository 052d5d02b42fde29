// Receipts (c2sp.org/tlog-proof): an index, its inclusion path, an empty line and a checkpoint.
import { type Input, MerkleError } from '@x/hash';
import { holds } from '@x/hash/internal';
import { type Head, type Proof, verify } from '@x/tree';
import { type Checkpoint, verifyCheckpoint } from './checkpoint.js';
import { readBase64, readDecimal, readHash, spacingIn, textOf, toBase64 } from './encoding.js';
import { type Policy, parsePolicy, type Trust } from './policy.js';

const HEADER = 'c2sp.org/tlog-proof@v1';
const LAYOUT = /^(?:extra (.*)\n)?index (.*)\n((?:.+\n){0,63})\n/;

/** A tree that gives its nodes by their height and their position from the left. */
interface Nodes {
  head: Head;
  nodes(places: { level: number; position: number }[]): Promise<Uint8Array[]>;
}

/**
 * The receipts of the entries `first` to `last`. Neighbours share the upper part of their path, so it is written from
 * the root down, which takes two nodes for each receipt however tall the tree is.
 */
export async function receiptsOf(tree: Nodes, checkpoint: string, first: number, last = first): Promise<string[]> {
  const { size } = tree.head;
  let level = 0;
  while (2 ** level < size) level++;
  let endings = [`\n${checkpoint}`];
  while (level-- > 0) {
    const [from, to] = [Math.floor(first / 2 ** level), Math.floor(last / 2 ** level)];
    const positions = Array.from({ length: to - from + 1 }, (_, at) => from + at);
    // Only the last node of a level can be without a sibling.
    const siblings = positions
      .map((position) => ({ level, position: position + (position % 2 === 0 ? 1 : -1) }))
      .filter(({ position }) => position * 2 ** level < size);
    const lines = (await tree.nodes(siblings)).map((hash) => `${toBase64(hash)}\n`);
    const above = endings;
    endings = positions.map(
      (position, at) => (lines[at] ?? '') + above[Math.floor(position / 2) - Math.floor(from / 2)],
    );
  }
  return endings.map((ending, at) => `${HEADER}\nindex ${first + at}\n${ending}`);
}

function parseReceipt(receipt: Input): Proof & { note: string } {
  const text = textOf(receipt, 'receipt');
  const refusal = (problem: string): MerkleError =>
    new MerkleError('invalid-receipt', `The receipt ${problem}${spacingIn(text)}.`);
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
  throw new MerkleError('not-included', `The receipt does not show this entry at index ${index}.`, {
    details: { index },
  });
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
