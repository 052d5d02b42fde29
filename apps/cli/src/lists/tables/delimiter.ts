// Finds a table's delimiter from its first rows. Where they do not settle it, it does not guess.
import { MerkleError } from '@x/hash';
import { quote } from '../../io/terminal.js';
import type { TextRow } from './text-row.js';

const DELIMITERS = [',', ';', '\t', '|'];

/** How many fields most rows have. */
function usualWidth(rows: TextRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort(([width, count], [otherWidth, other]) => other - count || otherWidth - width)[0]?.[0] ?? 0;
}

/** The one that cuts the most rows to the same width. `cut` gives the first rows under a delimiter. */
export function findDelimiter(cut: (delimiter: string) => TextRow[], name: string, isTsv: boolean): string {
  // In a TSV file of one column, a comma is only text.
  if (isTsv) return '\t';
  const [best, next] = DELIMITERS.map((delimiter) => {
    const rows = cut(delimiter);
    const width = usualWidth(rows);
    const fitting = rows.filter(({ cells }) => cells.length === width).length;
    return { delimiter, score: width > 1 ? fitting : 0 };
  }).sort((one, other) => other.score - one.score);
  if (best.score === 0) return ',';
  if (best.score > next.score) return best.delimiter;
  const both = `${quote(best.delimiter)} and ${quote(next.delimiter)}`;
  throw new MerkleError('ambiguous-file', `Both ${both} cut ${name} into even columns: choose with --delimiter.`);
}
