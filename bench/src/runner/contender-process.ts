import { type ChildProcess, fork } from 'node:child_process';
import type { Readiness, Run } from './child.js';

/** A contender, alive in a process of its own, that works only when it is asked to. */
export class ContenderProcess {
  readonly #child: ChildProcess;
  readonly #ended: Promise<string>;

  /** `address` is the positions of the suite, the contest and the contender in their lists. */
  constructor(
    readonly name: string,
    address: number[],
  ) {
    // What a library prints goes to standard error, clear of the tables.
    this.#child = fork(new URL('runner-child.js', import.meta.url), address.map(String), {
      execArgv: ['--expose-gc'],
      stdio: ['ignore', 2, 2, 'ipc'],
    });
    this.#ended = new Promise((resolve) => {
      this.#child.on('exit', (status, signal) => resolve(signal ?? `status ${status}`));
      this.#child.on('error', (error) => resolve(error.message));
    });
  }

  ready(): Promise<Readiness> {
    return this.#reply();
  }

  run(): Promise<Run> {
    this.#child.send('run');
    return this.#reply();
  }

  async stop(): Promise<void> {
    this.#child.kill();
    await this.#ended;
  }

  #reply<T>(): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#child.once('message', (message) => resolve(message as T));
      this.#ended.then((reason) => reject(new Error(`${this.name} ended early (${reason}).`)));
    });
  }
}
