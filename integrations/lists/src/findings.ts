// The warnings and bad rows of one reading, which the caller gets as data.
import { MerkleError } from '@x/hash';
import { quote } from '@x/hash/text';
import type { Batches, Warning } from '@x/proofs/values';

const MAX_BAD_ROWS = 20;
const MAX_OF_A_KIND = 10;
const CONTROL = /[^\P{Cc}\t\n\r]/u;

export const rowError = (code: string, message: string, line: number): MerkleError =>
  new MerkleError(code, message, { details: { line } });

export class Findings {
  readonly warnings: Warning[] = [];
  readonly #badRows: Required<Warning>[] = [];
  /** About single rows. They would bury the bad rows, so they count only once none is found. */
  readonly #ofRows: Warning[] = [];
  readonly #counts = new Map<string, number>();
  #firstControl?: Warning;
  #controls = 0;

  constructor(readonly name: string) {}

  warn(code: string, message: string, line?: number): void {
    this.warnings.push(line === undefined ? { code, message } : { code, message, line });
  }

  /** For what every row could have. `kind` is what the last warning calls the rest. */
  warnOfRow(code: string, kind: string, message: string, line: number): void {
    const count = (this.#counts.get(code) ?? 0) + 1;
    this.#counts.set(code, count);
    const further = count === MAX_OF_A_KIND ? ` Further ${kind} are not named.` : '';
    if (count <= MAX_OF_A_KIND) this.#ofRows.push({ code, message: message + further, line });
  }

  /** Control characters are part of a value, though nobody sees them or would type them to look it up. */
  lookForControls(value: string, noun: string, line: number): void {
    const found = CONTROL.exec(value);
    if (!found || this.#controls++ > 0) return;
    const character = `U+${found[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
    const problem = `has the control character ${character} in ${quote(value, 60)}, and it is hashed as part of the value`;
    this.#firstControl = { code: 'control-character', message: `${noun} ${line} of ${this.name} ${problem}.`, line };
  }

  /** Ends the reading once there are more than will be named. */
  addBadRow(code: string, message: string, line: number): void {
    if (this.#badRows.length < MAX_BAD_ROWS) this.#badRows.push({ code, message, line });
    else
      throw new MerkleError(this.#badRows[0].code, `${this.name} has more bad rows than these first ${MAX_BAD_ROWS}.`, {
        details: { line: this.#badRows[0].line },
      });
  }

  /** Passes on what is read until a row is bad, and then reads on only to find others. */
  async *untilBadRow(batches: Batches): Batches {
    for await (const batch of batches) if (this.#badRows.length === 0) yield batch;
    const [first, second] = this.#badRows;
    if (first) {
      const message = second ? `${this.name} has ${this.#badRows.length} bad rows.` : first.message;
      throw rowError(first.code, message, first.line);
    }
    const control = this.#firstControl;
    const inAll = this.#controls > 1 ? ` In all, ${this.#controls} values have one.` : '';
    if (control) this.warn(control.code, control.message + inAll, control.line);
    this.warnings.push(...this.#ofRows);
  }

  /** An error of ours then carries all that was found before it. */
  addTo(error: unknown): unknown {
    if (error instanceof MerkleError) Object.assign(error.details, { badRows: this.#badRows, warnings: this.warnings });
    return error;
  }
}
