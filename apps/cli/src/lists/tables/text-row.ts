import type { TableOptions } from '../rows/columns.js';

/** The layout is judged on so many rows, however the file arrives. */
export const SAMPLE_ROWS = 100;
/** So few that a run is gone before the garbage collector would move it. */
export const RUN_ROWS = 512;

/** A row of a table, with all its cells. */
export interface TextRow {
  number: number;
  /** Trimmed. */
  cells: string[];
  /** The cells of which values are made, where those say more: see `Row`. */
  written?: unknown[];
}

export const isFilled = ({ cells }: TextRow): boolean => cells.some(Boolean);

/** What messages call a row. */
export const nounFor = ({ isSheet }: TableOptions): string => (isSheet ? 'row' : 'line');

export const placeOf = ({ number }: TextRow, name: string, { isSheet }: TableOptions): string =>
  `${isSheet ? 'Row' : 'Line'} ${number} of ${name}`;
