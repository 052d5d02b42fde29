import { type OutOptions, protectInputs, writePieces } from '../io/output.js';
import { Status } from '../status.js';
import { withClient } from './place.js';
import { keyFilesOf, type PolicyOptions, policyOf } from './policy.js';

export async function prove(place: string, options: PolicyOptions & OutOptions & { index: number }): Promise<Status> {
  protectInputs(options, place, ...keyFilesOf(options));
  const receipt = await withClient(place, await policyOf(options), (client) => client.receipt(options.index));
  await writePieces([receipt], options);
  return Status.done;
}
