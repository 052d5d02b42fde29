import type { SingleBar } from 'cli-progress';

const PATIENCE_MS = 500;

export interface Progress {
  phase: string;
  done: number;
  /** Unknown only while a pipe is read; `done` then counts bytes. */
  total?: number;
}

export type Report = (progress: Progress) => void;

/** Runs `work`, with a bar on standard error if that is a terminal and the work takes more than a moment. */
export async function withProgress<Result>(work: (report: Report) => Promise<Result>): Promise<Result> {
  if (!process.stderr.isTTY) return work((): void => {});
  const { default: bars } = await import('cli-progress');
  const showFrom = performance.now() + PATIENCE_MS;
  let bar: SingleBar | undefined;
  let shownPhase: string | undefined;

  function report({ phase, done, total }: Progress): void {
    if (performance.now() < showFrom) return;
    const payload = { phase, megabytes: Math.round(done / 1e6) };
    if (phase !== shownPhase) {
      bar?.stop();
      shownPhase = phase;
      // The cursor and line wrapping are left alone, so that Ctrl-C has nothing to restore.
      bar = new bars.SingleBar({
        format: total ? '{phase} [{bar}] {percentage}%, {eta_formatted} left' : '{phase} {megabytes} MB',
        barsize: 30,
        etaBuffer: 200,
        clearOnComplete: true,
        linewrap: true,
        gracefulExit: false,
      });
      bar.start(total || Number.MAX_SAFE_INTEGER, done, payload);
    }
    bar?.update(done, payload);
  }

  try {
    return await work(report);
  } finally {
    bar?.stop();
  }
}
