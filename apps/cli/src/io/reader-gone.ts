const CODES = ['EPIPE', 'ECONNRESET', 'ERR_STREAM_DESTROYED'];

/** Whether a write failed only because nobody reads on, as after `| head`. */
export const isReaderGone = (error: unknown): boolean => CODES.includes(`${(error as NodeJS.ErrnoException).code}`);
