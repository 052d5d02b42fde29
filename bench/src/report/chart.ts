// Bars on a logarithmic scale, from 1×: to the right where we are the faster, to the left where we lose.
import { formatRatio } from './tables.js';

export interface Bar {
  group: string;
  name: string;
  ratio: number;
}

const WIDTH = 860;
const ROW = 20;
const EVEN_X = 470;
const PIXELS_PER_DOUBLING = 54;
const TICKS = [0.25, 0.5, 1, 2, 4, 8, 16, 32, 64];

const xOf = (ratio: number): number => Math.round(EVEN_X + PIXELS_PER_DOUBLING * Math.log2(ratio));

function text(x: number, y: number, content: string, attributes: string = ''): string {
  return `<text x="${x}" y="${y}" ${attributes}>${content.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</text>`;
}

export function drawChart(bars: Bar[]): string {
  const marks: string[] = [];
  let y = 2.5 * ROW;
  for (const [at, { group, name, ratio }] of bars.entries()) {
    if (group !== bars[at - 1]?.group) {
      y += 1.4 * ROW;
      marks.push(text(10, y, group, 'font-weight="bold"'));
    }
    y += ROW;
    const [left, right] = [Math.min(EVEN_X, xOf(ratio)), Math.max(EVEN_X, xOf(ratio))];
    const colour = ratio >= 1 ? '#2b7bba' : '#d1603d';
    marks.push(
      text(24, y, name),
      `<rect x="${left}" y="${y - 12}" width="${Math.max(1, right - left)}" height="14" fill="${colour}"/>`,
      text(right + 6, y, formatRatio(ratio)),
    );
  }
  const grid = TICKS.flatMap((tick) => [
    `<path d="M${xOf(tick)} ${2.5 * ROW}V${y + 8}" stroke="${tick === 1 ? '#888' : '#e6e6e6'}"/>`,
    text(xOf(tick), 2.2 * ROW, `${tick}×`, 'text-anchor="middle" fill="#666"'),
  ]);
  return `${[
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y + ROW}" font-family="sans-serif" font-size="12" fill="#222">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(10, ROW, "Our speed, as a multiple of each peer's", 'font-size="15" font-weight="bold"'),
    ...grid,
    ...marks,
    '</svg>',
  ].join('\n')}\n`;
}
