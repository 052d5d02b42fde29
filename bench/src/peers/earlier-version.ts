import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

/** The command of a build of version 0.0.0. */
export function earlierCommand(): string {
  const path = process.env.EARLIER_MERKLE;
  if (!path) throw new Error('Set EARLIER_MERKLE to the apps/cli/dist/merkle.js of a build of version 0.0.0.');
  return path;
}

/** One of the libraries that this command uses. */
export function importEarlier<Library>(entry: string): Promise<Library> {
  return import(pathToFileURL(createRequire(earlierCommand()).resolve(entry)).href);
}
