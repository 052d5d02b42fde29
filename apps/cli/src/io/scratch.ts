// What a command leaves behind when it fails or is stopped: no scratch files, and word of what it has already done.
import { rmSync } from 'node:fs';

const SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** Calls `action` if a signal or a crash ends the process before the returned function is called. */
function onEarlyEnd(action: (signal?: NodeJS.Signals) => void): () => void {
  const exit = (): void => action();
  function cancel(): void {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    process.off('exit', exit);
  }
  function interrupt(signal: NodeJS.Signals): void {
    action(signal);
    cancel();
    // Dying of the signal itself tells a shell to stop its script too.
    process.kill(process.pid, signal);
  }
  for (const signal of SIGNALS) process.on(signal, interrupt);
  process.on('exit', exit);
  return cancel;
}

/** Runs `work`, then removes what is at `path`, also after an error, a crash or Ctrl-C. */
export async function withScratch<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  function cleanUp(): void {
    try {
      rmSync(path, { recursive: true, force: true });
    } catch {
      // The error that matters is the work's own.
    }
  }
  const cancel = onEarlyEnd(cleanUp);
  try {
    return await work();
  } finally {
    cleanUp();
    cancel();
  }
}

/** Whole sentences about a step that a retry would repeat, or that cannot be undone. */
export interface StepWords<Result> {
  /** For a signal or a crash in the middle of the step. The step's own errors must speak for themselves. */
  maybe: string;
  /** For any failure after it. It replaces what earlier steps have said. */
  done(result: Result): string;
}

let underWay: string | undefined;
let workDone: string | undefined;
let stopWatching: (() => void) | undefined;

/** Runs a step that cannot be taken back. If the command then fails or is stopped, its last line says so. */
export async function irreversibly<Result>(step: () => Promise<Result>, words: StepWords<Result>): Promise<Result> {
  // Every command loads this file, and the help loads no library.
  const { complain } = await import('./terminal.js');
  stopWatching ??= onEarlyEnd((signal): void => {
    const news = underWay ?? workDone;
    if (news) complain(signal ? `Stopped by ${signal}. ${news}` : news);
  });
  const outer = underWay;
  underWay = words.maybe;
  try {
    const result = await step();
    workDone = words.done(result);
    return result;
  } finally {
    underWay = outer;
  }
}

/** Ends a command, and returns what its last irreversible step has done. */
export function takeWorkDone(): string | undefined {
  const news = workDone;
  stopWatching?.();
  [workDone, stopWatching] = [undefined, undefined];
  return news;
}
