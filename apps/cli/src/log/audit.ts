import { type OutOptions, protectInputs } from '../io/output.js';
import { withProgress } from '../io/progress.js';
import { factLines } from '../io/terminal.js';
import type { Status } from '../status.js';
import { withClient } from './place.js';
import { keyFilesOf, type PolicyOptions, policyOf } from './policy.js';
import { headFacts, judge } from './verdict.js';

export async function audit(place: string, options: PolicyOptions & OutOptions): Promise<Status> {
  protectInputs(options, place, ...keyFilesOf(options));
  const policy = await policyOf(options);
  return judge(options, async (): Promise<string[]> => {
    const head = await withClient(place, policy, (client) =>
      withProgress((onProgress) => client.audit({ onProgress })),
    );
    return ['Valid: every entry and tile matches the signed checkpoint.', ...factLines(headFacts(head))];
  });
}
