import type { Contest, Measurement, Row } from '../suite.js';

export function verdict(target: string, met: boolean): string {
  return `${target}: ${met ? 'met' : '**missed**'}`;
}

export function formatNumber(value: number): string {
  return value.toLocaleString('en-US', value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });
}

/** To two digits, which is all that a shared machine can tell. */
export function formatRatio(ratio: number): string {
  return `${ratio.toLocaleString('en-US', { minimumSignificantDigits: 2, maximumSignificantDigits: 2 })}×`;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Times, memory, and the first contender's speed as a multiple of each other's. */
export function speedTable(contest: Contest, measurements: Measurement[]): Row[] {
  const ours = median(measurements[0].milliseconds);
  return measurements.map(({ name, unavailable, milliseconds, peakBytes }, position): Row => {
    if (unavailable !== undefined) return { Contender: name, 'Median, ms': 'unavailable' };
    const { speedupTarget, timeLimit, megabyteLimit } = contest.contenders[position];
    const speedup = median(milliseconds) / ours;
    // Ours may be the one that is unavailable.
    if (Number.isNaN(speedup)) return { Contender: name, 'Median, ms': formatNumber(median(milliseconds)) };
    const megabytes = peakBytes / 1e6;
    const targets: string[] = [];
    if (speedupTarget !== undefined) targets.push(verdict(`${speedupTarget}×`, speedup >= speedupTarget));
    if (timeLimit !== undefined) targets.push(verdict(`at most ${timeLimit}× its time`, speedup * timeLimit >= 1));
    if (megabyteLimit !== undefined) targets.push(verdict(`under ${megabyteLimit} MB`, megabytes < megabyteLimit));
    return {
      Contender: name,
      'Median, ms': formatNumber(median(milliseconds)),
      'Range, ms': `${formatNumber(Math.min(...milliseconds))} to ${formatNumber(Math.max(...milliseconds))}`,
      'Peak, MB': formatNumber(megabytes),
      'Our speed': position === 0 ? '' : `${speedup.toFixed(2)}×`,
      Target: targets.join('; '),
    };
  });
}

export function markdown(rows: Row[]): string {
  const headings = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const body = rows.map((row) => headings.map((heading) => row[heading] ?? ''));
  const widths = headings.map((heading, column) => Math.max(heading.length, ...body.map((row) => row[column].length)));
  return [headings, widths.map((width) => '-'.repeat(width)), ...body]
    .map((cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n');
}
