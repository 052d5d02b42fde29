// Several processes that add to one log in PostgreSQL, beside one. It needs `bash .ci/with-postgres`.
import { type ChildProcess, fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { formatNumber, formatRatio, median, verdict } from '../report/tables.js';
import type { Contender, Measurement, Row, Suite, Work } from '../suite.js';

const RUN_MS = 2000;
/** Each of three processes commits a third as often, and takes that much longer to have its code compiled. */
const WARM_UP_MS = 5000;
/** Of each writer. A caller waits for its receipt before it adds again. */
const CALLERS = [1, 16];

function reportOf(writer: ChildProcess): Promise<{ added: number; cpuMs: number }> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error('A writer has ended.'));
    writer.once('exit', fail).once('message', (report: { added: number; cpuMs: number }) => {
      writer.off('exit', fail);
      resolve(report);
    });
  });
}

function writing(count: number, callers: number): Contender {
  async function prepare(): Promise<Work> {
    const connectionString = process.env.TEST_POSTGRES_URL;
    if (!connectionString) throw new Error('run the bench under `bash .ci/with-postgres`');
    const [{ default: pg }, { generateKey, Log, LogClient }, { postgresStore }] = await Promise.all([
      import('pg'),
      import('@x/log'),
      import('@x/log/postgres'),
    ]);
    const [name, { privateKey, verifierKey }] = [randomUUID(), generateKey('example.org/bench')];
    const store = postgresStore(new pg.Pool({ connectionString }), name);
    await Log.create(store, { privateKey });
    const [program, env] = [new URL('log-writer.js', import.meta.url), { ...process.env, BENCH_LOG_KEY: privateKey }];
    const writers = Array.from({ length: count }, () => fork(program, [name, String(callers)], { env }));
    await Promise.all(writers.map(reportOf));
    for (const writer of writers) writer.send(count * WARM_UP_MS);
    let total = (await Promise.all(writers.map(reportOf))).reduce((sum, { added }) => sum + added, 0);
    return async () => {
      const start = performance.now();
      for (const writer of writers) writer.send(RUN_MS);
      const reports = await Promise.all(writers.map(reportOf));
      const elapsed = performance.now() - start;
      const added = reports.reduce((sum, report) => sum + report.added, 0);
      const cpuMs = reports.reduce((sum, report) => sum + report.cpuMs, 0);
      total += added;
      const { size } = await new LogClient(store, { verifierKey }).audit();
      if (size !== total) throw new Error(`The log has ${size} entries, but ${total} were acknowledged.`);
      return { answer: 'audited', milliseconds: elapsed / added, figures: { cpuMs: cpuMs / added } };
    };
  }
  return { name: `${count} writing, with ${callers} at once in each`, prepare, optional: true };
}

function rates(measurements: Measurement[]): Row[] {
  return CALLERS.map((callers, at): Row => {
    const pair = measurements.slice(2 * at, 2 * at + 2);
    const row = { 'Callers of each writer': String(callers) };
    if (pair.some(({ unavailable }) => unavailable !== undefined)) return { ...row, 'One writer': 'unavailable' };
    const [one, three] = pair.map(({ milliseconds }) => 1000 / median(milliseconds));
    return {
      ...row,
      'One writer': formatNumber(one),
      'Three writers': formatNumber(three),
      Ratio: formatRatio(three / one),
      "Writers' CPU for an entry, ms": pair.map(({ figures }) => formatNumber(figures.cpuMs)).join(' and '),
      Target: verdict('1×', three >= one),
    };
  });
}

export const logWriters: Suite = {
  name: 'log-writers',
  contests: [
    {
      title: 'Entries a second into one log in PostgreSQL, from one process and from three',
      mostRuns: 5,
      contenders: CALLERS.flatMap((callers) => [writing(1, callers), writing(3, callers)]),
      table: rates,
    },
  ],
};
