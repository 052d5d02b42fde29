// The process of one contender: `child.js SUITE CONTEST CONTENDER`. It does the work once for each message it gets.
import type { Work } from '../suite.js';
import { suites } from '../suites/all.js';

export interface Run {
  answer: string;
  milliseconds: number;
  peakBytes: number;
  figures: Record<string, number>;
}

export interface Readiness {
  unavailable?: string;
}

async function timeOnce(work: Work): Promise<Run> {
  const start = performance.now();
  const outcome = await work();
  const { answer, figures = {}, peakBytes, milliseconds = performance.now() - start } = outcome;
  return {
    answer: typeof answer === 'string' ? answer : Buffer.from(answer).toString('hex'),
    milliseconds,
    peakBytes: peakBytes ?? process.resourceUsage().maxRSS * 1024,
    figures,
  };
}

function reply(message: Run | Readiness): void {
  // Collect now, or this process's garbage is collected while the next contender is on the clock.
  globalThis.gc?.();
  process.send?.(message);
}

const [suite, contest, position] = process.argv.slice(2).map(Number);
const contender = suites[suite].contests[contest].contenders[position];
process.on('disconnect', () => process.exit());
try {
  const work = await contender.prepare();
  process.on('message', async () => reply(await timeOnce(work)));
  reply({});
} catch (error) {
  if (!contender.optional) throw error;
  reply({ unavailable: (error instanceof Error ? error.message : String(error)).split('\n')[0] });
}
