// Writes the latest results into docs/performance.md, as one table and its chart.
import { readFileSync, writeFileSync } from 'node:fs';
import type { Measurement, Row } from '../suite.js';
import { type Bar, drawChart } from './chart.js';
import { PUBLISHED, type Published } from './published.js';
import { formatNumber, formatRatio, markdown, median } from './tables.js';

const PAGE = new URL('../../docs/performance.md', import.meta.url);
const CHART = new URL('../../docs/performance.svg', import.meta.url);
const FIGURES = /(?<=<!-- The bench writes from here… -->\n).*(?=<!-- …to here\. -->)/s;

export interface ContestResult {
  title: string;
  measurements: Measurement[];
  rows: Row[];
}

interface Figure extends Published {
  milliseconds: number;
  /** Our speed as a multiple of the peer's. */
  ratio?: number;
}

function figureOf(published: Published, contests: ContestResult[]): Figure {
  const { work, title, ours, peer } = published;
  const measurements = contests.find((contest) => title.test(contest.title))?.measurements ?? [];
  const fastest = (start: string): number => {
    const timed = measurements.filter(({ name, unavailable }) => name.startsWith(start) && unavailable === undefined);
    if (timed.length === 0) throw new Error(`"${work}" has no result for ${start}, so the page is left as it was.`);
    return Math.min(...timed.map(({ milliseconds }) => median(milliseconds)));
  };
  const milliseconds = fastest(ours ?? measurements[0]?.name ?? 'anyone');
  return { ...published, milliseconds, ratio: peer === undefined ? undefined : fastest(peer) / milliseconds };
}

const peerOf = ({ peer, note }: Figure): string => [peer, note].filter(Boolean).join(': ');

function rowOf(figure: Figure): Row {
  return {
    Work: figure.work,
    'Back end': figure.backend,
    'Our time, ms': formatNumber(figure.milliseconds),
    Beside: peerOf(figure),
    'Our speed': figure.ratio === undefined ? '' : formatRatio(figure.ratio),
  };
}

function barsOf(figure: Figure): Bar[] {
  const { work, backend, ratio } = figure;
  return ratio === undefined
    ? []
    : [{ group: `${work.replaceAll('`', '')} (${backend})`, name: peerOf(figure), ratio }];
}

export function writeReport(machine: string, resultsOf: (suite: string) => ContestResult[]): void {
  const figures = PUBLISHED.map((published) => figureOf(published, resultsOf(published.suite)));
  const text = `\n${markdown(figures.map(rowOf))}\n\nMeasured on: ${machine}.\n\n`;
  writeFileSync(PAGE, readFileSync(PAGE, 'utf8').replace(FIGURES, text));
  writeFileSync(CHART, drawChart(figures.flatMap(barsOf)));
}
