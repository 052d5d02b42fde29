// Whether values are in the trusted list or set, or absent from it.
import type { Field } from '@x/codec/files';
import { MerkleError, toHex } from '@x/hash';
import { holds } from '@x/hash/internal';
import { quote } from '@x/hash/text';
import { type FileInput, familyOf, type NamedFile, type Trusted } from '../files/head.js';
import { CONSISTENCY_FILE, parseProof, type Statement, statementsIn } from '../files/proof.js';
import { familyAmong, type Setup } from '../files/setup.js';
import { batchOf } from '../values/batch.js';
import { FILE, finderOf, HEX, type Notation, type Value } from '../values/notation.js';
import { foldText, isCleanText, textOf } from '../values/text.js';
import { identifyCopy, type Place } from './copy.js';
import { describeProved, type Shown } from './proved-values.js';
import { askedNotation, checkQuestion, type HeadInput, type Question, readTrusted } from './question.js';
import { type FileStream, partsOf } from './stream.js';
import {
  type Asked,
  addressIn,
  type Fact,
  invalid,
  MISMATCH,
  madeForAnother,
  type Verdict,
  type Verifier,
} from './verdict.js';

/** A value, and what a valid proof shows of it. */
export interface Proved extends Fact {
  /** In a set with `foldCase`, text is in its folded form. */
  value: Value;
}

/** All that is settled before the proof is read. */
interface Trial {
  verifier: Verifier;
  trusted: Trusted;
  question: Question;
  /** Set where the question has a value. */
  asked?: Asked;
  check(values: Uint8Array[], proof: Field): Verdict;
}

function trialOf(verifiers: Verifier[], head: HeadInput, question: Question): Trial {
  const verifier = familyAmong(verifiers, familyOf({ head: head ?? null }));
  const trusted = readTrusted(head, verifier.rowNotation);
  checkQuestion(trusted.setup, question);
  const { value } = question;
  const asked =
    value === undefined ? undefined : { value, notation: askedNotation(trusted.setup, question, verifier.rowNotation) };
  return { verifier, trusted, question, asked, check: verifier.checkerFor(trusted) };
}

const FOREIGN_MARKS = ['proof', 'claims', 'proofs', 'merkle', 'path', 'result'];

const marksOf = ({ value }: Field): string[] => FOREIGN_MARKS.filter((name) => name in Object(value));

function isForeign(file: Field): boolean {
  if (typeof file.value === 'string' || Array.isArray(file.value)) return true;
  return Object(file.value).format === undefined && marksOf(file).length > 0;
}

/** A server's answer may still be in its JSON-RPC envelope. A file that has a proof of its own is no envelope. */
const unwrapped = (file: Field): Field => (marksOf(file).join() === 'result' ? file.get('result') : file);

function foreignStatement(answer: Field, proof: FileInput, { verifier, trusted, asked }: Trial): Statement {
  const file = unwrapped(answer);
  if ((typeof file.value === 'string' || Object(file.value).merkle !== undefined) && trusted.setup.values !== 'txids') {
    throw new MerkleError('bad-usage', "This looks like a proof from Bitcoin: use `scheme: 'bitcoin'`.");
  }
  function needed(): Asked {
    if (asked) return asked;
    throw new MerkleError('bad-usage', 'Say what this file should prove, with `value`.');
  }
  return verifier.readForeign(file, trusted, needed, () => unwrapped(parseProof(proof, true)));
}

/** Whether the values are written as the list's are. The same bytes could otherwise be read as something else. */
function isAsListed({ notation, values }: Statement, facts: Fact[], setup: Setup): boolean {
  if (setup.family === 'airdrop' && !setup.values) return notation.format === 'hex';
  // A set's text is checked for either answer, or an owner could show "Bob " as present and Bob as absent.
  const isSetText = setup.family === 'set' && (setup.names.foldCase || notation.format === 'text');
  const isPresent = facts.every(({ present }) => present);
  if (isPresent && !(isSetText && setup.notation.format === 'text')) return true;
  // " alice" is truly absent from a set that has alice, and so are the bytes 0xab from one that has the text 0xab.
  if (notation.format !== setup.notation.format) return false;
  if (notation.format !== 'text') return true;
  const isFolded = (value: Uint8Array): boolean => foldText(textOf(value)) === textOf(value);
  return values.every((value) => isCleanText(value) && (!setup.names.foldCase || isFolded(value)));
}

function verdictOn(statement: Statement, { trusted: { setup }, check }: Trial): Verdict {
  const { format, types } = statement.notation;
  // A scheme may decode its rows, which only those of its own types allow.
  if ((format === 'abi') !== (setup.values === 'rows') || types !== (setup.notation.types ?? types)) return MISMATCH;
  let verdict: Verdict;
  try {
    verdict = check(statement.values, statement.proof);
  } catch (error) {
    // A proof of another scheme has other fields, and is no damaged file.
    const { scheme = setup.names.scheme } = Object(statement.madeFor);
    if (error instanceof MerkleError && scheme !== setup.names.scheme) return MISMATCH;
    throw error;
  }
  if (typeof verdict === 'string') return verdict;
  return isAsListed(statement, verdict, setup) ? (statement.contradiction ?? verdict) : MISMATCH;
}

/** The places that hold the value that is asked for. */
function matching({ value, notation: asked }: Asked, all: Place[], { trusted }: Trial): Place[] {
  const first = all[0]?.statement.notation;
  // No text has the bytes of a file's value, so here the proof may choose.
  const notation = asked.format === 'text' && trusted.setup.family === 'list' && first === FILE ? FILE : asked;
  // Text and hex are compared as bytes, but only a file has a path, and only a row has columns.
  const isComparable = (other: Notation): boolean =>
    other.types === notation.types && (other === FILE) === (notation === FILE);
  const places = all.filter(({ statement }) => isComparable(statement.notation));
  const [found] = finderOf(notation, batchOf(places.map(({ statement, at }) => statement.values[at])))([value]);
  return found.map((index) => places[index]);
}

function placesOf(asked: Asked, all: Place[], trial: Trial): Place[] {
  const found = matching(asked, all, trial);
  if (found.length > 0) return found;
  const { value, notation } = asked;
  const shown = typeof value === 'string' ? quote(value, 200) : notation.display(notation.parse(value), 200);
  const isHexUnsaid = all[0]?.statement.notation.format === 'hex' && notation.format === 'text';
  return invalid(
    `the file holds no proof for ${shown}.${isHexUnsaid ? ' If the list is one of bytes, add `hex`.' : ''}`,
  );
}

/** Whether each value of the trusted list has a valid proof, so that none can have been held back. */
function provesWhole(statements: Statement[], trial: Trial): boolean {
  const distinct = new Set(statements.flatMap(({ values }) => values.map(toHex)));
  return distinct.size === trial.trusted.size && statements.every((one) => typeof verdictOn(one, trial) !== 'string');
}

function factsOf(statement: Statement, statements: Statement[], trial: Trial): Fact[] {
  const verdict = verdictOn(statement, trial);
  if (typeof verdict === 'string') {
    const which = statements.length === 1 ? 'the proof' : `proofs[${statements.indexOf(statement)}]`;
    const { family, notation } = trial.trusted.setup;
    const others = family === 'set' && statement.notation.format !== notation.format ? ['kind of value'] : [];
    const hint = verdict === MISMATCH ? madeForAnother(trial.trusted, statement.madeFor, others) : '';
    invalid(`${which} ${verdict}${hint}`);
  }
  const { expect } = trial.question;
  if (!expect || verdict.every(({ present }) => present === (expect === 'present'))) return verdict;
  const shown = statement.notation.display(statement.values[0], 200);
  return invalid(`the proof shows that ${shown} is ${expect === 'present' ? 'absent' : 'present'}, not ${expect}.`);
}

/** With a `value` or a `file`, only the proofs for it are checked. */
function judgeFile(proof: FileInput, trial: Trial): Shown {
  const { trusted, question, verifier } = trial;
  const parsed = parseProof(proof);
  if (Object(parsed.value).format === CONSISTENCY_FILE.format) {
    const remedy = 'check it against its earlier head with verifyConsistency';
    throw new MerkleError('bad-usage', `This proves that a list has only grown: ${remedy}.`);
  }
  const isOurs = !isForeign(parsed);
  const statements = isOurs ? statementsIn(parsed, verifier.rowNotation) : [foreignStatement(parsed, proof, trial)];
  if (statements.length === 0 && !trial.asked) invalid('the file holds no proof.');
  const all = statements.flatMap((statement) => statement.values.map((_, at) => ({ statement, at })));
  // Of other tools' proofs, only Bitcoin's hold values of their own. Any other was made from the value that is asked for.
  const asked = isOurs || trusted.setup.values === 'txids' ? trial.asked : undefined;
  let places = asked && placesOf(asked, all, trial);
  const copy = question.file && identifyCopy(question.file, places ?? all, trusted.setup.hash);
  if (copy) places = [copy.place ?? invalid(copy.sentence)];

  const checked = new Set(places?.map(({ statement }) => statement) ?? statements);
  const facts = new Map([...checked].map((statement) => [statement, factsOf(statement, statements, trial)]));
  if (copy && !copy.matches) invalid(copy.sentence);
  // A forger could send one file of a release under the name of another, and leave out the proof for that name.
  const isNamed = asked || (question.file?.mayBeRenamed && all.length === 1);
  if (copy?.isGuessed && !isNamed && !provesWhole(statements, trial)) {
    const remedy = 'name the file that you mean with `value`, or get all proofs';
    invalid(`${copy.sentence} A proof for its own name may have been left out: ${remedy}.`);
  }
  const { types } = statements[0].notation;
  if (types && !trusted.setup.notation.types) {
    const message = `the types ${types} are the proof's own word. Give those that you expect with \`types\`.`;
    question.onWarning?.({ code: 'untrusted-types', message });
  }
  if ([...facts.values()].some((found) => found.some((fact) => fact.mayBeInnerNode))) {
    const message = 'an inner node would verify here too. Rely on a leaf only if you have hashed it yourself.';
    question.onWarning?.({ code: 'inner-node', message });
  }
  return { facts, places: places ?? all, sentence: copy?.sentence };
}

/** `commit` takes the decimals from a head, but a verdict never depends on them, so a refusal may be one of units. */
function judge(proof: FileInput, trial: Trial): Shown {
  const { trusted, question } = trial;
  try {
    return judgeFile(proof, trial);
  } catch (error) {
    const isRow = typeof question.value === 'string' ? question.value.includes(',') : Array.isArray(question.value);
    const reason = error instanceof MerkleError && error.code === 'invalid-proof' && error.details.reason;
    if (!reason || !trusted.decimals || question.decimals !== undefined || !isRow) throw error;
    return invalid(`${reason} If \`value\` is in whole tokens, add \`decimals: ${trusted.decimals}\`.`);
  }
}

export function verifyWith(verifiers: Verifier[], head: HeadInput, proof: FileInput, question: Question = {}): boolean {
  const trial = trialOf(verifiers, head, question);
  if (!trial.asked && !question.file) {
    const remedy = 'give `value`, or use openProof to learn what a proof shows';
    throw new MerkleError('bad-usage', `A valid proof may be for any value: ${remedy}.`);
  }
  trial.question = { ...question, expect: question.expect ?? 'present' };
  // The bytes of some other list's value may read as a file, and a boolean would not show that only its path was found.
  const isWhole = ({ statement }: Place): boolean =>
    statement.notation !== FILE || typeof question.value !== 'string' || question.file !== undefined;
  return holds(() => judgeFile(proof, trial).places.some(isWhole));
}

export function openWith(verifiers: Verifier[], head: HeadInput, proof: FileInput, question: Question = {}): Proved[] {
  const trial = trialOf(verifiers, head, question);
  const { facts, places } = judge(proof, trial);
  const { notation: listed, family, values } = trial.trusted.setup;
  return places.map(({ statement, at }) => {
    const notation = family === 'set' || values === 'txids' ? listed : statement.notation;
    // A member of a set that is not clean text must not pass for the name that it resembles.
    const { toValue } = family === 'set' && !isCleanText(statement.values[at]) ? HEX : notation;
    return { value: toValue(statement.values[at]), ...(facts.get(statement) as Fact[])[at] };
  });
}

export function describeWith(
  verifiers: Verifier[],
  head: HeadInput,
  proof: FileInput,
  question: Question = {},
): Iterable<string> {
  const trial = trialOf(verifiers, head, question);
  return describeProved(judge(proof, trial), trial.trusted);
}

/** The parts of a file of any length that bear on the question. */
function partsFor(
  verifiers: Verifier[],
  head: HeadInput,
  stream: FileStream,
  question: Question,
): AsyncIterable<NamedFile> {
  const trial = trialOf(verifiers, head, question);
  const { asked } = trial;
  function placesIn(list: NamedFile): number[] {
    const statements = statementsIn(parseProof(list), trial.verifier.rowNotation);
    // Which file a copy is depends on all the others, so for that every proof is kept.
    if (!asked) return [...statements.keys()];
    const all = statements.flatMap((statement) => statement.values.map((_, at) => ({ statement, at })));
    return [...new Set(matching(asked, all, trial).map(({ statement }) => statements.indexOf(statement)))];
  }
  const address = asked && trial.trusted.setup.values === 'rows' ? addressIn(asked).address : undefined;
  return partsOf(stream, {
    address: address ? new RegExp(address, 'i') : undefined,
    placesIn: asked || question.file ? placesIn : undefined,
  });
}

export async function openStreamWith(
  verifiers: Verifier[],
  head: HeadInput,
  stream: FileStream,
  question: Question = {},
): Promise<Proved[]> {
  const proved: Proved[][] = [];
  for await (const part of partsFor(verifiers, head, stream, question))
    proved.push(openWith(verifiers, head, part, question));
  return proved.flat();
}

export async function describeStreamWith(
  verifiers: Verifier[],
  head: HeadInput,
  stream: FileStream,
  question: Question = {},
): Promise<Iterable<string>> {
  const texts: string[] = [];
  let last: Iterable<string> = [];
  for await (const part of partsFor(verifiers, head, stream, question)) {
    // An earlier part is kept as text, which takes far less memory. Each begins with the same line.
    const [first, ...lines] = last;
    if (first) texts.push((texts.length > 0 ? '' : first) + lines.join(''));
    last = describeWith(verifiers, head, part, question);
  }
  return texts.length === 0 ? last : [...texts, ...[...last].slice(1)];
}
