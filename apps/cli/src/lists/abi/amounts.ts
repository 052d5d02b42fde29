// Amounts in whole tokens, as people write them. Nothing passes through a float.
import { refuseCell } from '../rows/cells.js';

export type DecimalMark = '.' | ',';

export interface AmountOptions {
  decimals?: number;
  decimalMark?: DecimalMark;
}

/** Spaces of any width, and the Swiss apostrophe. */
const NEUTRAL_GROUPING = "[ \\u00a0\\u2009\\u202f'’]";

/** Digits, perhaps in groups of three, or of two as in India, and then the fraction. */
function amountPattern(mark: DecimalMark, grouping: DecimalMark): RegExp {
  const western = `[1-9]\\d{0,2}(?<gap>[${grouping}]|${NEUTRAL_GROUPING})\\d{3}(?:\\k<gap>\\d{3})*`;
  const indian = `[1-9]\\d?(?:[${grouping}]\\d\\d)+[${grouping}]\\d{3}`;
  return new RegExp(`^(?<sign>[-+]?)(?=[${mark}]?\\d)(?<whole>\\d*|${western}|${indian})(?:[${mark}](?<part>\\d*))?$`);
}

const PATTERNS = { '.': amountPattern('.', ','), ',': amountPattern(',', '.') };
const MAX_LENGTH = 400;

interface Amount {
  sign: string;
  whole: string;
  part?: string;
}

function read(text: string, mark: DecimalMark): Amount | undefined {
  return text.length <= MAX_LENGTH ? (PATTERNS[mark].exec(text)?.groups as Amount | undefined) : undefined;
}

/** The amount in base units, as digits. */
export function baseUnits(text: string, { decimals = 0, decimalMark }: AmountOptions): string {
  const amount = read(text, decimalMark ?? '.');
  if (!decimalMark && text.includes(',') && read(text, ',')) {
    refuseCell(
      text,
      amount
        ? 'has a comma that could mark thousands or decimals: use --decimal-mark point for thousands, or --decimal-mark comma'
        : 'seems to have a decimal comma: say so with --decimal-mark comma',
    );
  }
  if (!amount) {
    const example = decimalMark === ',' ? '1250,75 or 1.250,75' : '1250.75 or 1,250.75';
    refuseCell(text, `is not an amount of tokens, such as ${example}`);
  }
  const places = (amount.part ?? '').replace(/0+$/, '');
  if (places.length > decimals) {
    refuseCell(text, `has more decimal places than --decimals ${decimals} allows: round it, or check --decimals`);
  }
  return `${amount.sign === '-' ? '-' : ''}${amount.whole.replace(/\D/g, '') || '0'}${places.padEnd(decimals, '0')}`;
}
