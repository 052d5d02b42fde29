import type { Contest, Measurement } from '../suite.js';
import type { Run } from './child.js';
import { ContenderProcess } from './contender-process.js';

/** Untimed runs of each contender, counting the first, which gives the answer and the peak memory. */
export const WARM_UPS = 2;

/** Runs a contest, and throws if any answer differs. `address` is the positions of its suite and of itself. */
export async function measure(contest: Contest, address: number[], runs: number): Promise<Measurement[]> {
  const entrants: { child: ContenderProcess; measurement: Measurement }[] = [];
  const answers = new Map<string, string>();

  async function checkedRun(child: ContenderProcess): Promise<Run> {
    const run = await child.run();
    const { name: judge } =
      contest.contenders.find(({ name, differs }) => differs && name === child.name) ?? contest.contenders[0];
    const expected = answers.get(judge) ?? run.answer;
    answers.set(judge, expected);
    if (run.answer !== expected) throw new Error(`${child.name} gave ${run.answer}, but ${judge} gave ${expected}.`);
    return run;
  }

  try {
    for (const [position, { name }] of contest.contenders.entries()) {
      const child = new ContenderProcess(name, [...address, position]);
      const measurement: Measurement = { name, milliseconds: [], peakBytes: 0, figures: {} };
      entrants.push({ child, measurement });
      measurement.unavailable = (await child.ready()).unavailable;
      if (measurement.unavailable !== undefined) continue;
      // A later peak would count the garbage of earlier runs.
      const { peakBytes, figures } = await checkedRun(child);
      Object.assign(measurement, { peakBytes, figures });
    }
    const available = entrants.filter(({ measurement }) => measurement.unavailable === undefined);
    const warmUps = contest.mostRuns ? 1 : WARM_UPS;
    const rounds = contest.timed === false ? 0 : warmUps + Math.min(runs, contest.mostRuns ?? runs);
    // Taking turns spreads a busy spell of the machine over all contenders.
    for (let round = 1; round < rounds; round++) {
      for (const { child, measurement } of available) {
        const { milliseconds } = await checkedRun(child);
        if (round >= warmUps) measurement.milliseconds.push(milliseconds);
      }
    }
    return entrants.map(({ measurement }) => measurement);
  } finally {
    await Promise.all(entrants.map(({ child }) => child.stop()));
  }
}
