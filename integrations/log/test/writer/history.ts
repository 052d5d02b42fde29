import { LogClient } from '@x/log';
import { expect } from 'vitest';
import { entriesOf, modelTree, policy, sizeOf } from '../model.js';
import { batchOf } from './batches.js';

/**
 * Audits the log, and holds all that ever left a writer against the model of its entries. `acknowledged` has
 * `{ entries, first, receipt? }`, and an entry is `BATCH POSITION/COUNT`, so that a torn or doubled batch shows.
 */
export async function expectOneHistory(store, acknowledged, checkpoints) {
  const client = new LogClient(store, policy);
  const { size } = await client.audit();
  const entries = await entriesOf(client);
  const model = modelTree(entries);
  expect(new Set(entries).size).toBe(size);
  for (let at = 0; at < size; ) {
    const [, name, count] = /^(\S+) \d+\/(\d+)/.exec(entries[at]);
    const batch = batchOf(name, Number(count));
    expect(entries.slice(at, at + batch.length)).toEqual(batch);
    at += batch.length;
  }
  for (const { entries: own, first, receipt } of acknowledged) {
    expect(entries.slice(first, first + own.length)).toEqual(own);
    if (receipt) expect(receipt).toBe(model.receipt(first, sizeOf(receipt.split('\n\n')[1])));
  }
  for (const checkpoint of new Set(checkpoints)) {
    expect(sizeOf(checkpoint)).toBeLessThanOrEqual(size);
    expect(checkpoint).toBe(model.checkpoint(sizeOf(checkpoint)));
  }
  return entries;
}
