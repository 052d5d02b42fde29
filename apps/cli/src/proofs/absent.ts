import { MerkleError } from '@x/hash';
import { type OutOptions, protectInputs, writePieces } from '../io/output.js';
import { indicesOf } from '../lists/values/search.js';
import { Status } from '../status.js';
import { type CommitOptions, commitList } from './committed-list.js';
import { headFields } from './head-file.js';
import { type Claim, proofPieces } from './proof-file.js';
import { chooseSetup, type SchemeOptions } from './schemes/setup.js';
import { DEFAULT_SET_SCHEME } from './schemes/table.js';

interface AbsentOptions extends CommitOptions, SchemeOptions, OutOptions {
  value: string[];
}

export async function absent(input: string, options: AbsentOptions): Promise<Status> {
  protectInputs(options, input, options.saltFile);
  const setup = await chooseSetup({ scheme: DEFAULT_SET_SCHEME, ...options });
  if (!setup.isSet) {
    throw new MerkleError('bad-usage', `${setup.names.scheme} cannot prove absence: use hashed-frontier or frontier.`);
  }
  const wanted = options.value.map(setup.notation.parse);
  const list = await commitList(input, options, setup);
  const madeFor = headFields({ setup, head: list.head });
  const found = indicesOf(list.values, wanted);
  const claims = wanted.map((value, at): Claim => {
    const [index] = found[at];
    if (index === undefined)
      return { madeFor, notation: list.notation, values: [value], proof: list.proveAbsent?.(value) };
    throw new MerkleError('is-member', `${list.notation.display(value, 80)} is in ${list.name}, at index ${index}.`);
  });
  await writePieces(proofPieces(claims), options);
  return Status.done;
}
