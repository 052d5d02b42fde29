// An auditor, who trusts nothing but the policy.
import { join } from 'node:path';
import { mirror } from '@x/log';
import { directoryStore, followLog } from '@x/log/node';

const ONE_HOUR = 3600;

/** @type {(entries: AsyncIterable<Uint8Array>, first: number) => Promise<void>} */
async function print(entries, first) {
  let index = first;
  for await (const entry of entries) {
    // Entries are other people's text, and must not steer the terminal.
    console.log(`  entry ${index++}: ${new TextDecoder().decode(entry).replace(/\p{C}/gu, '\ufffd')}`);
  }
}

/**
 * Prints what is new, once it is sure that nothing older has changed, and brings its own copy of the log up to date.
 *
 * @param {URL} url The log.
 * @param {string} folder Where the last checkpoint and the copy are kept.
 * @param {import('@x/log').Policy} policy
 */
export async function audit(url, folder, policy) {
  // The state moves only after the entries are printed, so a run that is cut short skips nothing.
  await followLog(url, join(folder, 'seen'), { ...policy, maxAge: ONE_HOUR, onEntries: print });
  const { size } = await mirror(url, directoryStore(join(folder, 'copy')), policy);
  console.log(`  the copy has size ${size}`);
}
