// How the log's commands print a result, as text or as JSON. Apart from read.ts, so that `verify` loads no store.
import { toHex } from '@x/hash';
import { ForkError, type Head, isFinding, type MerkleError } from '@x/log';
import { type OutOptions, writeLines } from '../io/output.js';
import { asFlags, escapeControls, type Facts, factLines } from '../io/terminal.js';
import { Status } from '../status.js';

export interface ReportOptions extends OutOptions {
  json?: boolean;
}

export const headFacts = ({ size, root }: Head, prefix = ''): Facts => ({
  [`${prefix}size`]: size,
  [`${prefix}root`]: toHex(root),
});

/** One line, which cannot control a terminal. */
export const jsonLine = (value: object): string => escapeControls(JSON.stringify(value));

/** In JSON, the fact `first index` is the field `firstIndex`. */
function fieldsOf(facts: Facts): Facts {
  const camel = (name: string): string => name.replace(/ (.)/g, (_, letter: string) => letter.toUpperCase());
  return Object.fromEntries(Object.entries(facts).map(([name, value]) => [camel(name), value]));
}

export function report(facts: Facts, options: ReportOptions): Promise<void> {
  return writeLines(options.json ? [jsonLine(fieldsOf(facts))] : factLines(facts), options);
}

export function reportValid(finding: string, facts: Facts, options: ReportOptions): Promise<void> {
  if (options.json) return report({ valid: true, ...facts }, options);
  return writeLines([`Valid: ${finding}.`, ...factLines(facts)], options);
}

/** A fork's evidence is printed unless it is in a file. */
export async function reportInvalid(error: MerkleError, options: ReportOptions): Promise<Status> {
  const { code } = error;
  const { writeError: _, ...details } = error.details;
  const message = asFlags(error.message);
  const evidence = error instanceof ForkError ? error.evidence : undefined;
  const lines = [`Invalid (${code}): ${message}`];
  if (evidence)
    lines.push(details.evidenceFile ? `The evidence is in ${details.evidenceFile}.` : JSON.stringify(evidence));
  const json = { valid: false, code, message, ...details, evidence };
  await writeLines(options.json ? [jsonLine(json)] : lines.map((line) => escapeControls(line)), options);
  return Status.invalid;
}

/** `check` prints what it has found, or throws. An error that is a finding becomes the verdict. */
export async function judge(options: ReportOptions, check: () => Promise<void>): Promise<Status> {
  try {
    await check();
    return Status.done;
  } catch (error) {
    if (!isFinding(error)) throw error;
    return reportInvalid(error, options);
  }
}
