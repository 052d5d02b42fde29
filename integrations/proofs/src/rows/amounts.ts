// Amounts in whole tokens, as people write them. Nothing passes through a float.
import type { AmountOptions } from '../values/notation.js';
import { refuseCell } from '../values/text.js';

type DecimalMark = '.' | ',';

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

const MARK_NAMES = { '.': 'point', ',': 'comma' };

/** Reads the amounts of one list, which must all have the same decimal mark. */
export class AmountReader {
  /** An amount such as 1.250, for as long as no other has shown that the point is the decimal mark. */
  doubtful?: string;
  private mark?: DecimalMark;

  constructor(private readonly options: AmountOptions) {}

  get isInTokens(): boolean {
    return this.options.decimals !== undefined;
  }

  /** `isStored` is for the digits of a `StoredNumber`, which say nothing about how the other amounts are written. */
  baseUnits(text: string, isStored?: boolean): bigint {
    const { decimals = 0, decimalMark } = this.options;
    const mark = isStored ? '.' : (decimalMark ?? this.markOf(text));
    const example = mark === ',' ? '1250,75 or 1.250,75' : '1250.75 or 1,250.75';
    const { sign, whole, part } =
      read(text, mark) ?? refuseCell(text, `is not an amount of tokens, such as ${example}`);
    const places = (part ?? '').replace(/0+$/, '');
    if (places.length > decimals) {
      refuseCell(
        text,
        `has more decimal places than \`decimals: ${decimals}\` allows: round it, or check \`decimals\``,
      );
    }
    return BigInt(`${sign}0${whole.replace(/\D/g, '')}${places.padEnd(decimals, '0')}`);
  }

  private markOf(text: string): DecimalMark {
    const marks = /[.,]/.test(text) ? (['.', ','] as const).filter((mark) => read(text, mark)) : [];
    if (marks.length === 0) return this.mark ?? '.';
    if (marks.length > 1 && text.includes(',')) {
      refuseCell(
        text,
        "has a comma that could mark thousands or decimals: use `decimalMark: '.'` for thousands, or `decimalMark: ','`",
      );
    }
    const [mark] = marks;
    if (this.mark && this.mark !== mark) {
      const doubt = `seems to have the ${MARK_NAMES[mark]} for its decimal mark, but an amount above it the ${MARK_NAMES[this.mark]}`;
      refuseCell(text, `${doubt}: use \`decimalMark: '.'\` or \`decimalMark: ','\``);
    }
    if (marks.length === 1) this.doubtful = undefined;
    else if (!this.mark) this.doubtful = text;
    this.mark = mark;
    return mark;
  }
}
