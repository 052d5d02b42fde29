import { setTimeout as sleep } from 'node:timers/promises';

/** About two seconds in all. */
const PAUSES_MS = [5, 10, 20, 40, 80, 160, 320, 640, 640];

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException | undefined)?.code ?? '');
}

export async function unlessMissing<Result>(operation: Promise<Result>): Promise<Result | undefined> {
  try {
    return await operation;
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return undefined;
    throw error;
  }
}

/** Windows refuses to replace or remove a file that a reader or a virus scanner has open, as do its shares elsewhere. */
export async function patiently(operation: () => Promise<void>): Promise<void> {
  const passing = process.platform === 'win32' ? ['EPERM', 'EACCES', 'EBUSY'] : ['EPERM'];
  for (const pause of PAUSES_MS) {
    try {
      return await operation();
    } catch (error) {
      if (!hasCode(error, ...passing)) throw error;
    }
    await sleep(pause);
  }
  return operation();
}
