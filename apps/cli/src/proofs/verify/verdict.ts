import type { Commitment } from '../head-file.js';
import { headFields } from '../head-file.js';

/** What is printed if the proof is valid, or why it is not. */
export type Verdict = { shown: Iterable<string> } | { invalid: string };

/** The fields in which the head that a proof names differs from the trusted one. */
export function differencesFrom(trusted: Commitment, madeFor: unknown): string[] {
  const stated: Record<string, unknown> = Object(madeFor);
  const fold = (value: unknown): unknown => (typeof value === 'string' ? value.toLowerCase() : value);
  return Object.entries(headFields(trusted))
    .filter(([name, value]) => name in stated && name !== 'valueFormat' && fold(stated[name]) !== fold(value))
    .map(([name]) => name);
}

export function madeForAnother(differences: string[]): string {
  return differences.length > 0 ? ` It says that it was made for another ${differences.join(', ')}.` : '';
}
