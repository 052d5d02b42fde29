import { MerkleError } from '@x/hash';
import { complain } from '../../io/terminal.js';

const MAX_NAMED = 20;

/** Gathers a list's bad rows, so that one run names many. */
export class BadRows {
  private readonly errors: MerkleError[] = [];

  constructor(private readonly name: string) {}

  get isEmpty(): boolean {
    return this.errors.length === 0;
  }

  /** Ends the reading once there are more than will be named. */
  add(error: MerkleError): void {
    if (this.errors.length < MAX_NAMED) this.errors.push(error);
    else throw new MerkleError(this.errors[0].code, `${this.name} has more bad rows than these first ${MAX_NAMED}.`);
  }

  /** Passes on what is read until a row is bad, and then reads on only to find others. */
  async *watch<Item>(items: AsyncIterable<Item>): AsyncIterable<Item> {
    const { errors } = this;
    try {
      for await (const item of items) if (this.isEmpty) yield item;
      if (errors.length > 1) throw new MerkleError(errors[0].code, `${this.name} has ${errors.length} bad rows.`);
    } catch (error) {
      for (const { message } of errors) complain(message);
      throw error;
    }
    if (errors.length === 1) throw errors[0];
  }
}
