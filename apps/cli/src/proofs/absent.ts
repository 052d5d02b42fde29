import { MerkleError } from '@x/hash';
import { countOf, valueAt } from '@x/hash/internal';
import { type OutOptions, writePieces } from '../io/output.js';
import { complain } from '../io/terminal.js';
import { indicesOf } from '../lists/values/search.js';
import { Status } from '../status.js';
import { headFields } from './head-file.js';
import type { CommittedList } from './input/committed-list.js';
import { prepare } from './input/input.js';
import { type PublishedOptions, publishedList } from './input/published-list.js';
import { type Claim, proofPieces } from './proof-file.js';
import type { Setup } from './schemes/setup.js';
import { DEFAULT_SET_SCHEME } from './schemes/table.js';

/** No letter takes more than three times the bytes of its other case. */
const CASE_GROWTH = 3;

interface AbsentOptions extends PublishedOptions, OutOptions {
  value?: string[];
}

function checkIsSet({ isSet, names }: Setup): void {
  if (isSet) return;
  throw new MerkleError(
    'bad-usage',
    `${names.scheme} cannot prove absence: use private-set, hashed-frontier or frontier.`,
  );
}

/** "Alice" is truly absent from a set that has alice, which is seldom what the reader of the proof wants to know. */
function warnOfOtherCase({ name, values, notation }: CommittedList, wanted: Uint8Array[]): void {
  if (notation.format === 'hex') return;
  const decoder = new TextDecoder();
  const fold = (value: Uint8Array): string => decoder.decode(value).toLowerCase().toUpperCase();
  const unmatched = new Map(wanted.map((value) => [fold(value), value]));
  const longest = wanted.reduce((most, { length }) => Math.max(most, length), 0);
  for (let index = 0; index < countOf(values) && unmatched.size > 0; index++) {
    const member = valueAt(values, index);
    const value = member.length <= CASE_GROWTH * longest && unmatched.get(fold(member));
    if (!value) continue;
    unmatched.delete(fold(member));
    const [absentText, memberText] = [value, member].map((text) => notation.display(text, 80));
    complain(`Warning: ${absentText} is absent, but ${name} has ${memberText}, in another letter case.`);
  }
}

function absenceClaims(list: CommittedList, texts: string[]): Claim[] {
  const { notation } = list;
  const wanted = texts.map(notation.parse);
  const madeFor = headFields(list);
  const found = indicesOf(list.values, wanted);
  const claims = wanted.map((value, at): Claim => {
    const [index] = found[at];
    if (index === undefined) return { madeFor, notation, values: [value], proof: list.proveAbsent?.(value) };
    throw new MerkleError('is-member', `${notation.display(value, 80)} is in ${list.name}, at index ${index}.`);
  });
  warnOfOtherCase(list, wanted);
  return claims;
}

export async function absent(path: string, given: AbsentOptions): Promise<Status> {
  const { value: texts } = given;
  if (!texts) throw new MerkleError('bad-usage', 'Say what is absent, with --value.');
  const options = prepare(path, given);
  const defaults = options.head === undefined && { scheme: DEFAULT_SET_SCHEME };
  const list = await publishedList(path, { ...defaults, ...options }, checkIsSet);
  try {
    await writePieces(proofPieces(absenceClaims(list, texts)), options);
  } finally {
    list.destroy?.();
  }
  return Status.done;
}
