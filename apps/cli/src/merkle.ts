#!/usr/bin/env node
import { run } from './program.js';

// A failed write reaches its own callback. With no listener, it would also end the process with a stack trace.
for (const stream of [process.stdout, process.stderr]) stream.on('error', (): void => {});

process.exitCode = await run(process.argv.slice(2));
