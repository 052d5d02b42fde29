// Long work is written once, as a generator that pauses now and then, and is run either way.
import { type Job, type Progress, pacer } from './job.js';

export type Steps<Result> = Generator<Progress | undefined, Result>;

export function runAtOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export async function runInTurns<Result>(steps: Steps<Result>, { onProgress, signal }: Job): Promise<Result> {
  const pause = pacer(signal);
  try {
    for (;;) {
      await pause();
      const step = steps.next();
      if (step.done) return step.value;
      if (step.value) onProgress?.(step.value);
    }
  } catch (error) {
    // Lets the work clean up.
    steps.throw(error);
    throw error;
  }
}
