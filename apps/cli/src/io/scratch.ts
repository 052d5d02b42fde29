import { rmSync } from 'node:fs';

const SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** Runs `work`, then removes what is at `path`, also after an error, a crash or Ctrl-C. */
export async function withScratch<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  function cleanUp(): void {
    try {
      rmSync(path, { recursive: true, force: true });
    } catch {
      // The error that matters is the work's own.
    }
    for (const signal of SIGNALS) process.off(signal, interrupt);
    process.off('exit', cleanUp);
  }
  function interrupt(signal: NodeJS.Signals): void {
    cleanUp();
    // Dying of the signal itself tells a shell to stop its script too.
    process.kill(process.pid, signal);
  }
  for (const signal of SIGNALS) process.on(signal, interrupt);
  process.on('exit', cleanUp);
  try {
    return await work();
  } finally {
    cleanUp();
  }
}
