// What a suite is made of. Every process imports every suite, so a suite imports libraries only inside `prepare`.

/** What one run of the work gives. */
export interface Outcome {
  /** Must be the same for every contender and every run: a root, a key, a digest of signatures. */
  answer: string | Uint8Array;
  /** Anything else that the contest's `table` shows. */
  figures?: Record<string, number>;
  /** For work done in a further process: that process's peak, in place of this one's. */
  peakBytes?: number;
  /** In place of the time that has passed, as where CPU time counts. */
  milliseconds?: number;
}

export type Work = () => Outcome | Promise<Outcome>;

export interface Contender {
  name: string;
  /** Imports the library and makes the input. Only the work that it returns is timed. */
  prepare(): Promise<Work>;
  /** Native code, say: if `prepare` fails, this is reported as unavailable and the contest goes on. */
  optional?: boolean;
  /** Its work is not the same, so its answer need only agree with its own other runs. */
  differs?: boolean;
  /** For a peer: how many times as fast as it the contest's first contender must be. */
  speedupTarget?: number;
  /** Or: the most times as long as it that the first may take. */
  timeLimit?: number;
  /** The most resident memory that a process which does the work once may need, in millions of bytes. */
  megabyteLimit?: number;
}

/** One piece of work, done by each contender. */
export interface Contest {
  title: string;
  /** The first is ours; the others are compared with it. */
  contenders: Contender[];
  /** For slow work: the most timed runs, and no run to warm up after the first. */
  mostRuns?: number;
  /** `false` when only the figures of one run matter. */
  timed?: boolean;
  /** In place of the table of times and memory. The measurements are in the order of the contenders. */
  table?(measurements: Measurement[]): Row[];
}

export interface Suite {
  name: string;
  contests: Contest[];
}

export interface Measurement {
  name: string;
  /** Why an optional contender could not run. */
  unavailable?: string;
  /** Each timed run, in order. */
  milliseconds: number[];
  peakBytes: number;
  figures: Record<string, number>;
}

/** A line of a table, by column heading. */
export type Row = Record<string, string>;
