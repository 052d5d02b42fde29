// Control characters are part of a value, though nobody sees them or would type them to look it up.
import { complain, quote } from '../../io/terminal.js';

const CONTROL = /[^\P{Cc}\t\n\r]/u;

export class Controls {
  private first?: string;
  private count = 0;

  constructor(
    private readonly name: string,
    private readonly noun: string,
  ) {}

  lookAt(value: string, number: number): void {
    const found = CONTROL.exec(value);
    if (!found || this.count++ > 0) return;
    const code = found[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    this.first = `${this.noun} ${number} of ${this.name} has the control character U+${code} in ${quote(value, 60)}`;
  }

  warn(): void {
    if (!this.first) return;
    const others = this.count > 1 ? ` In all, ${this.count} values have one.` : '';
    complain(`Warning: ${this.first}, and it is hashed as part of the value.${others}`);
  }
}
