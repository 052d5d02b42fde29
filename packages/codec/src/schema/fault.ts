// A refusal starts at the part that is wrong, and gathers the names of the fields around it on its way out.
import { MerkleError } from '@x/hash';
import { describeValue } from '@x/hash/internal';

type Code = 'invalid-value' | 'wrong-type' | 'too-large' | 'truncated' | 'non-canonical' | 'unknown-field';

class Fault extends Error {
  place = '';

  constructor(
    readonly code: Code,
    readonly reason: string,
    readonly details?: Record<string, unknown>,
  ) {
    super(reason);
  }
}

/** `reason` continues a sentence whose subject is the field. */
export function refuse(code: Code, reason: string, details?: Record<string, unknown>): never {
  throw new Fault(code, reason, details);
}

export function refuseType(expected: string, value: unknown): never {
  refuse(
    'wrong-type',
    `must be ${expected}, ${value === undefined ? 'but is missing' : `not ${describeValue(value)}`}`,
  );
}

export function checkLimit(count: number, max: number, unit: string): void {
  if (count > max) refuse('too-large', `has ${count} ${unit}, but the limit is ${max}`, { size: count, limit: max });
}

/** Runs `work` on a field, given by its name, or on an element, given by its index. */
export function within<Result>(step: string | number, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof Fault) error.place = `${typeof step === 'string' ? `.${step}` : `[${step}]`}${error.place}`;
    throw error;
  }
}

/** Turns a refusal into the error that users see. */
export function reporting<Result>(action: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const { code, reason, details } = error;
    const field = error.place.replace(/^\./, '');
    throw new MerkleError(code, `Cannot ${action}: ${field || 'the value'} ${reason}.`, {
      details: { ...details, field, reason },
    });
  }
}

/** A name from the input, made short and safe to print. */
export function quoteName(name: string): string {
  return `"${name.slice(0, 32).replace(/[^ -~]/g, '?')}${name.length > 32 ? '…' : ''}"`;
}
