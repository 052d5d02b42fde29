// Whether values are in the trusted list or set, or absent from it.
import { MerkleError, toHex } from '@x/hash';
import { complain, quote } from '../../io/terminal.js';
import { isCleanText } from '../../lists/values/notation.js';
import type { Commitment } from '../head-file.js';
import type { Setup } from '../schemes/setup.js';
import type { Finding, Outcome, Structure } from '../schemes/structure.js';
import { identifyCopy } from './copy.js';
import { placesIn, placesOf, type ReadClaim } from './places.js';
import { listProved } from './proved-values.js';
import { askedNotation, type Question } from './question.js';
import { differencesFrom, madeForAnother, type Verdict } from './verdict.js';

/** Whether the values are written as the list's are. The same bytes could otherwise be read as something else. */
function isAsListed({ notation, values }: ReadClaim, { labels }: Finding, setup: Setup): boolean {
  if ((notation.format === 'abi') !== (setup.values === 'rows')) return false;
  if (notation.format === 'abi') return notation.types === (setup.notation.types ?? notation.types);
  if (setup.isEthereum) return notation.format === 'hex';
  if (!labels.includes('absent')) return true;
  // " alice" is truly absent from a set that has alice, and so are the bytes 0xab from one that has the text 0xab.
  return notation.format === setup.notation.format && (notation.format !== 'text' || values.every(isCleanText));
}

function check(claim: ReadClaim, { head, setup }: Commitment, structure: Structure): Outcome {
  // A scheme may decode its rows, which only those of its own types allow.
  if (setup.notation.types && claim.notation.types !== setup.notation.types) return undefined;
  try {
    const outcome = structure.check(head, claim.values, claim.proof);
    return typeof outcome === 'object' && !isAsListed(claim, outcome, setup) ? undefined : outcome;
  } catch (error) {
    // A proof of another scheme has other fields, and is no damaged file.
    const stated = Object(claim.madeFor).scheme;
    if (error instanceof MerkleError && stated !== undefined && stated !== setup.names.scheme) return undefined;
    throw error;
  }
}

function explain({ madeFor, notation }: ReadClaim, trusted: Commitment): string {
  const differences = differencesFrom(trusted, madeFor);
  if (trusted.setup.isSet && notation.format !== trusted.setup.notation.format) differences.push('kind of value');
  return madeForAnother(differences);
}

/** Whether each value of the trusted list has a proof that holds, so that none can have been held back. */
function provesWhole(claims: ReadClaim[], trusted: Commitment, structure: Structure): boolean {
  const distinct = new Set(claims.flatMap(({ values }) => values.map(toHex)));
  return (
    distinct.size === trusted.head.size && claims.every((claim) => typeof check(claim, trusted, structure) === 'object')
  );
}

/** With a `value` or a `file`, only the proofs for it are checked. */
export async function judgeClaims(claims: ReadClaim[], trusted: Commitment, question: Question): Promise<Verdict> {
  if (claims.length === 0) return { invalid: 'the file holds no proof.' };
  const { setup } = trusted;
  const structure = await setup.load();
  const { value, expect, file, signature } = question;
  let asked =
    value === undefined ? undefined : placesOf(value, claims, askedNotation(setup, question, claims[0].notation));
  if (asked?.length === 0) {
    const isHexUnsaid = claims[0].notation.format === 'hex' && askedNotation(setup, question).format === 'text';
    const hint = isHexUnsaid ? ' If the list is one of bytes, add --hex.' : '';
    return { invalid: `the file holds no proof for ${quote(value ?? '', 200)}.${hint}` };
  }
  const copy = file === undefined ? undefined : await identifyCopy(file, claims, asked ?? placesIn(claims), setup.hash);
  if (copy && !copy.place) return { invalid: copy.sentence };
  if (copy?.place) asked = [copy.place];

  const numbers = asked ? [...new Set(asked.map(({ claim }) => claim))] : [...claims.keys()];
  const findings: Finding[] = [];
  for (const number of numbers) {
    const outcome = check(claims[number], trusted, structure);
    if (typeof outcome !== 'object') {
      const which = claims.length === 1 ? 'the proof' : `proofs[${number}]`;
      return { invalid: `${which} ${outcome ?? `does not match this head.${explain(claims[number], trusted)}`}` };
    }
    if (expect && outcome.labels.some((label) => (label === 'absent') !== (expect === 'absent'))) {
      const shown = claims[number].notation.display(claims[number].values[0], 200);
      return { invalid: `the proof shows that ${shown} is ${outcome.labels[0]}, not ${expect}.` };
    }
    findings.push(outcome);
  }
  if (copy && !copy.matches) return { invalid: copy.sentence };
  // A forger could send one file of a release under the name of another, and leave out the proof for that name.
  const isNamed = value !== undefined || (signature === undefined && placesIn(claims).length === 1);
  if (copy?.isGuessed && !isNamed && !provesWhole(claims, trusted, structure)) {
    const remedy = 'name the file that you mean with --value, or get all proofs';
    return { invalid: `${copy.sentence} A proof for its own name may have been left out: ${remedy}.` };
  }
  const { types } = claims[0].notation;
  if (types && !setup.notation.types) {
    complain(`Warning: the types ${types} are the proof's own word. Give those that you expect with --types.`);
  }
  for (const warning of new Set(findings.flatMap(({ warning }) => warning ?? []))) complain(`Warning: ${warning}`);
  function* shown(): Iterable<string> {
    yield* listProved(
      numbers.map((number) => claims[number]),
      findings,
      trusted,
    );
    if (copy) yield `Valid: ${copy.sentence}\n`;
  }
  return { shown: shown() };
}
