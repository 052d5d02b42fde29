// What a failed append tells its caller: whether the entries are in the log, and where.
import { MerkleError } from '@x/hash';

const MESSAGES = {
  'append-uncertain': (index: number, reason: string): string =>
    `The store failed: ${reason}. The entries may yet appear, from index ${index}: open the log and look before you add them again.`,
  'append-unfinished': (index: number, reason: string): string =>
    `The entries have their place, from index ${index}, but are not published yet: ${reason}. The next append publishes them, so do not add them again.`,
  'no-receipt': (index: number): string =>
    `The entries are in the log, from index ${index}, but their receipts could not be read. Ask a LogClient.`,
};

type Outcome = keyof typeof MESSAGES;

export function appendError(code: Outcome, index: number, cause: unknown): MerkleError {
  // Under Jest, Node's own errors are no instances of Error. A refused connection can have only a code.
  const { message, code: name } = Object(cause);
  const reason = String(message || name || cause).replace(/\.$/, '');
  const details = hasCode(cause, 'no-quorum') ? { index, witnesses: cause.details.witnesses } : { index };
  return new MerkleError(code, MESSAGES[code](index, reason), { cause, details });
}

/** The error of a shared commit, for the call whose entry is `offset` after the first. */
export function errorOfCall(error: unknown, offset: number): unknown {
  if (!(error instanceof MerkleError && error.code in MESSAGES)) return error;
  return appendError(error.code as Outcome, Number(error.details.index) + offset, error.cause);
}

export const hasCode = (error: unknown, ...codes: string[]): error is MerkleError =>
  error instanceof MerkleError && codes.includes(error.code);

export function rolledBack(finding: string, details: Record<string, unknown>): MerkleError {
  const message = `${finding}. Appending would sign a second history: bring back the latest files.`;
  return new MerkleError('rolled-back', message, { details });
}

export const wentBack = (size: number, reached: number): MerkleError =>
  rolledBack(`The log's checkpoint has ${size} entries, but the log had reached ${reached}`, { size, reached });

export function sizeChanged(size: number, ifSize: number): MerkleError {
  const message = `The log has ${size} entries, not the ${ifSize} of \`ifSize\`, so nothing was added.`;
  return new MerkleError('size-changed', message, { details: { size, ifSize } });
}

export function policyNeeded(): MerkleError {
  const message = 'This log is witnessed. Give its `policy`, or `dropWitnesses` to publish without cosignatures.';
  return new MerkleError('policy-needed', message);
}
