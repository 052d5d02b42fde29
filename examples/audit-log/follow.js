// An auditor: prints what the service has logged since the last run, once it is sure that nothing older has changed.
// Usage: node follow.js URL VERIFIER_KEY STATE_FILE
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { replaceFile } from '@x/kts/files/node';
import { ForkError, LogClient, openCheckpoint } from '@x/log';

const [url, verifierKey, stateFile = 'seen'] = process.argv.slice(2);

try {
  const checkpoint = existsSync(stateFile) ? await readFile(stateFile, 'utf8') : undefined;
  let index = checkpoint === undefined ? 0 : openCheckpoint(checkpoint, { verifierKey }).size;
  const client = new LogClient(url, { verifierKey, checkpoint });
  await client.update();
  for await (const entry of client.entries(index)) {
    // Entries are other people's text, and must not steer the terminal.
    console.log(index++, new TextDecoder().decode(entry).replace(/\p{C}/gu, '\ufffd'));
  }
  // Saved last, so that a run that is cut short skips nothing.
  await replaceFile(stateFile, [client.checkpoint]);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  if (error instanceof ForkError) await replaceFile(`${stateFile}.fork.json`, [JSON.stringify(error.evidence)]);
  process.exitCode = error instanceof ForkError ? 1 : 2;
}
