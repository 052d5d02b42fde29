// What a verifier trusts and asks. None of it comes from the proof.
import { Field } from '@x/codec/files';
import { MerkleError, toHex } from '@x/hash';
import { checkOptions, isBytes } from '@x/hash/internal';
import { parseHex, quote } from '@x/hash/text';
import { checkRoot, defined, type FileInput, isShortHead, readHead, type Trusted } from '../files/head.js';
import type { Warning } from '../files/list.js';
import { checkKinds, chooseNotation, chooseSetup, type SchemeOptions, type Setup } from '../files/setup.js';
import {
  type AmountOptions,
  FILE,
  HEX,
  isFileValue,
  type Notation,
  RAW,
  type RowNotation,
  type Value,
} from '../values/notation.js';
import type { Copy } from './copy.js';

const SHORT_HEAD = ['scheme', 'hash', 'types', 'valueSize', 'hex', 'raw', 'foldCase'] as const;

/** In place of a head file: a root, such as one from a contract, with the options that made it. */
export interface ShortHead extends Pick<SchemeOptions, (typeof SHORT_HEAD)[number]> {
  root: string | Uint8Array;
  size?: number;
}

/** A head file as an object, as JSON text or as its bytes, or a root with its options. */
export type HeadInput = FileInput | ShortHead;

export interface Question extends AmountOptions {
  /** The value that must be proved. Another tool's proof needs it. */
  value?: Value;
  /** A set has proofs of both answers, and this makes the other one invalid. */
  expect?: 'present' | 'absent';
  /** For a directory: a copy of one of its files, whose content must be the proved one. */
  file?: Copy;
  /** A tree's head does not say how its values are written, so these say how a string in `value` is read. */
  hex?: boolean;
  raw?: boolean;
  onWarning?(warning: Warning): void;
}

function readShortHead(head: SchemeOptions & Partial<ShortHead>, rowNotation: RowNotation): Trusted {
  checkOptions(head, ['root', 'size', ...SHORT_HEAD], { strict: true });
  const setup = chooseSetup(head, rowNotation);
  if (setup.trusts === 'key') {
    throw new MerkleError('bad-usage', `The head of a ${setup.names.scheme} is more than a root: give its head file.`);
  }
  if (head.root === undefined || (head.size === undefined && setup.trusts === 'size')) {
    throw new MerkleError('bad-usage', 'Give the head that you trust: a head file, or `root` with `size`.');
  }
  const root = parseHex(isBytes(head.root) ? toHex(head.root) : head.root);
  if (!root) throw new MerkleError('invalid-root', `\`root\` must be bytes in hex, not ${quote(`${head.root}`, 140)}.`);
  return { name: 'the head', setup, root, size: new Field(defined(head), 'the head').optional('size')?.count() };
}

export function readTrusted(head: HeadInput, rowNotation: RowNotation): Trusted {
  return checkRoot(isShortHead(head) ? readShortHead(head, rowNotation) : readHead(head, rowNotation));
}

/** A tree's head does not say whether its values are text or bytes. Every other head does. */
const leavesKindOpen = ({ notation, family }: Setup): boolean => notation.format === 'text' && family !== 'set';

export function checkQuestion(setup: Setup, question: Question): void {
  const names = ['value', 'expect', 'file', 'hex', 'raw', 'decimals', 'decimalMark', 'onWarning'];
  checkOptions(question, names, { strict: true });
  const { value, expect, file, hex, raw } = question;
  checkKinds(question);
  checkOptions(file, ['content', 'digest', 'path', 'name', 'mayBeRenamed'], { strict: true });
  if ([file?.path, file?.name].some((text) => text !== undefined && typeof text !== 'string')) {
    throw new MerkleError('invalid-option', "A file's `path` and `name` must be strings.");
  }
  if (![undefined, 'present', 'absent'].includes(expect)) {
    throw new MerkleError('invalid-option', "`expect` must be 'present' or 'absent'.");
  }
  if (expect === 'absent' && setup.family !== 'set') {
    const { scheme } = setup.names;
    throw new MerkleError('bad-usage', `The scheme ${scheme} has no proofs of absence: leave out \`expect\`.`);
  }
  if ((hex || raw) && (value === undefined || !leavesKindOpen(setup))) {
    throw new MerkleError('bad-usage', `\`${hex ? 'hex' : 'raw'}\` cannot be used with this \`head\`: leave it out.`);
  }
}

/** How `value` is read. If the proof could choose, the text 6162 would be found in a list that has only "ab". */
export function askedNotation(setup: Setup, question: Question, rowNotation: RowNotation): Notation {
  const { value, hex, raw, decimals, decimalMark } = question;
  const { types } = setup.notation;
  if (setup.values === 'rows' && !types) {
    const remedy = "as in `types: ['address', 'uint256']`, or `hex` for a leaf";
    throw new MerkleError('bad-usage', `Give the types of the row, ${remedy}.`);
  }
  if (decimals !== undefined) return chooseNotation({ types, decimals, decimalMark }, rowNotation);
  if (!leavesKindOpen(setup)) return setup.notation;
  return hex || isBytes(value) ? HEX : raw ? RAW : isFileValue(value) ? FILE : setup.notation;
}
