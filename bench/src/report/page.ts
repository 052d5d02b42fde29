// Writes the latest results into docs/performance.md, with a chart of the ratios.
import { readFileSync, writeFileSync } from 'node:fs';
import type { Measurement, Row } from '../suite.js';
import { type Bar, drawChart } from './chart.js';
import { markdown, median } from './tables.js';

const PAGE = new URL('../../docs/performance.md', import.meta.url);
const CHART = new URL('../../docs/performance.svg', import.meta.url);
const MARK = '<!-- Written by the bench from here on. -->';

export interface ContestResult {
  title: string;
  measurements: Measurement[];
  rows: Row[];
}

/** Each other library beside ours. */
function barsOf({ title, measurements: [ours, ...others], rows }: ContestResult): Bar[] {
  if (!('Our speed' in rows[0])) return [];
  return others
    .filter(({ name, unavailable }) => unavailable === undefined && !/@x\/|^one thread|^node -e/.test(name))
    .map(({ name, milliseconds }) => ({
      group: title.replaceAll('`', ''),
      name,
      ratio: median(milliseconds) / median(ours.milliseconds),
    }));
}

export function writeReport(machine: string, contests: ContestResult[]): void {
  const [prose] = readFileSync(PAGE, 'utf8').split(MARK);
  const tables = contests.map(({ title, rows }) => `### ${title}\n\n${markdown(rows)}`);
  writeFileSync(
    PAGE,
    `${prose}${[MARK, "![Our speed as a multiple of each peer's](performance.svg)", `Measured on: ${machine}.`, ...tables].join('\n\n')}\n`,
  );
  writeFileSync(CHART, drawChart(contests.flatMap(barsOf)));
}
