export const Status = { done: 0, invalid: 1, refused: 2 } as const;
export type Status = (typeof Status)[keyof typeof Status];

/** Whether a write failed only because nobody reads on, as after `| head`. That leaves the status as it is. */
export function isReaderGone(error: unknown): boolean {
  return ['EPIPE', 'ECONNRESET', 'ERR_STREAM_DESTROYED'].includes(`${(error as NodeJS.ErrnoException).code}`);
}
