#!/usr/bin/env node
// Scripts take the statuses 0 and 1 for verdicts, and Node ends with 1 after a crash. So only a finished run may give
// either. This file has no static imports, since one that failed would fail before these guards stand.
import type { Status } from './status.js';

const REFUSED: typeof Status.refused = 2;

let outcome: Status | undefined;

function reportCrash(cause: unknown): void {
  outcome = REFUSED;
  process.exitCode = REFUSED;
  const text = cause instanceof Error ? cause.message : String(cause);
  process.stderr.write(`merkle: Stopped unexpectedly: ${text.replace(/[\p{C}\s]+/gu, ' ').trim()}\n`);
}

function crash(cause: unknown): never {
  try {
    reportCrash(cause);
  } finally {
    process.exit(REFUSED);
  }
}

process.on('uncaughtException', crash);
process.on('unhandledRejection', crash);
process.on('exit', (): void => {
  // The event loop has run dry, or a dependency has called `process.exit`.
  if (outcome === undefined) reportCrash('the work was left unfinished.');
  process.exitCode = outcome;
});
// A failed write reaches its own callback, and is no crash.
for (const stream of [process.stdout, process.stderr]) stream.on('error', (): void => {});

/** Node writes to a file once and ignores how much the disk took, and it drops all that is meant for a block device. */
async function writeWhole(): Promise<void> {
  const { fstatSync, writeFileSync } = await import('node:fs');
  const target = fstatSync(1, { bigint: true });
  if (!target.isFile() && !target.isBlockDevice()) return;
  process.stdout._write = (bytes: Buffer, _encoding, done): void => {
    let failure: Error | undefined;
    try {
      writeFileSync(1, bytes);
    } catch (error) {
      failure = error as Error;
    }
    done(failure);
  };
}

async function main(): Promise<void> {
  await writeWhole();
  const { run } = await import('./program.js');
  outcome = await run(process.argv.slice(2));
}

main().catch(crash);
