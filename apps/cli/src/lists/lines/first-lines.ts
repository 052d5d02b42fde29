// Warns where a file that is read as plain lines begins like something else.
import { countOf, valueAt } from '@x/hash/internal';
import { complain, quote } from '../../io/terminal.js';
import { hasUsualWord, isUsualHeading, looksLikeData } from '../headings.js';
import type { Batches } from '../values/batch.js';

const SAMPLE_LINES = 20;
const SAMPLE_BYTES = 200;
/** How a JSON array or JSON Lines begin. */
const JSON_START = /^(\[\s*($|["[{])|\{\s*("|$))/;
/** Workbooks that are stored as text. */
const WORKBOOK_XML = /urn:schemas-microsoft-com:office:(spreadsheet|excel)|progid="Excel\.Sheet"|<office:document\b/;

function looksLikeHeading([first, ...rest]: string[]): boolean {
  if (rest.length === 0 || looksLikeData(first)) return false;
  if (isUsualHeading(first)) return !rest.some(isUsualHeading);
  return rest.every(looksLikeData) && (rest.length > 1 || hasUsualWord(first));
}

function warnOf(lines: string[], name: string): void {
  if (lines.length === 0) return;
  if (JSON_START.test(lines[0])) {
    complain(`Warning: ${name} looks like JSON, but is read as lines. Use --format json, jsonl or lines.`);
  } else if (lines[0].startsWith('<') && lines.some((line) => WORKBOOK_XML.test(line))) {
    complain(`Warning: ${name} is a workbook in XML, but is read as lines. Save it as .xlsx, or use --format lines.`);
  } else if (looksLikeHeading(lines)) {
    const doubt = `the first line of ${name}, ${quote(lines[0], 60)}, looks like a heading, but is read as a value`;
    complain(`Warning: ${doubt}. Use --header to leave it out, or --format lines if it is meant.`);
  }
}

export async function* warnOfFirstLines(batches: Batches, name: string): Batches {
  const lines: string[] = [];
  for await (const batch of batches) {
    for (let at = 0; at < countOf(batch) && lines.length < SAMPLE_LINES; at++) {
      lines.push(Buffer.from(valueAt(batch, at).subarray(0, SAMPLE_BYTES)).toString());
    }
    yield batch;
  }
  warnOf(lines, name);
}
