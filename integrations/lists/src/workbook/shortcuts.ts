// Nearly all rows and shared strings are spelled in one plain way, which a pattern reads several times as quickly as the
// parser. The visitor hears the same from either. An entity, a formula or anything else is left to the parser.
import type { Shortcut } from './xml.js';

const TEXT = '([^<>&\\0-\\x1f\\ufffe\\uffff]*)';
const T = `<t(?: xml:space="preserve")?>${TEXT}</t>`;
const STRING = new RegExp(`<si>${T}</si>`, 'y');
const CELL = new RegExp(
  `<c(?: r="(\\w+)")?(?: s="(\\d+)")?(?: t="(\\w+)")?(?:/>|><v>${TEXT}</v></c>|><is>${T}</is></c>)`,
  'y',
);
const ROW_TAG = /<row(?: r="(\d+)")?(?: (?!r=|hidden="[1t])[a-z][\w:]*="[\w:.]*")*>/y;

function matchAt(pattern: RegExp, xml: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(xml);
}

export const PLAIN_STRINGS: Shortcut = {
  element: 'si',
  read(xml, start, { close }, parent): number {
    const string = matchAt(STRING, xml, start);
    if (!string) return 0;
    close?.('t', string[1], 'si');
    close?.('si', '', parent);
    return string[0].length;
  },
};

export const PLAIN_ROWS: Shortcut = {
  element: 'row',
  read(xml, start, { open, close }, parent): number {
    const tag = matchAt(ROW_TAG, xml, start);
    if (!tag) return 0;
    const cells: RegExpExecArray[] = [];
    let at = start + tag[0].length;
    while (!xml.startsWith('</row>', at)) {
      const cell = matchAt(CELL, xml, at);
      if (!cell) return 0;
      cells.push(cell);
      at += cell[0].length;
    }
    open?.('row', { r: tag[1] }, parent);
    for (const [, r, s, t, value, inline] of cells) {
      open?.('c', { r, s, t }, 'row');
      if (value !== undefined) close?.('v', value, 'c');
      if (inline !== undefined) {
        open?.('is', {}, 'c');
        close?.('t', inline, 'is');
      }
      close?.('c', '', 'row');
    }
    return at + '</row>'.length - start;
  },
};
