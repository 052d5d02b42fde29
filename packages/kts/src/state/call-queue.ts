/** Runs calls one at a time, in the order in which they came. One that fails does not stop the next. */
export class CallQueue {
  #last: Promise<unknown> = Promise.resolve();
  #waiting = 0;

  get isBusy(): boolean {
    return this.#waiting > 0;
  }

  run<Result>(call: () => Promise<Result>): Promise<Result> {
    this.#waiting++;
    const result = this.#last.then(call).finally(() => this.#waiting--);
    this.#last = result.catch(() => {});
    return result;
  }
}
