import { MerkleError, sha256 } from '@x/hash';
import { openSource } from '@x/lists/internal/node';
import { openReceipt } from '@x/log';
import { FILE } from '@x/proofs/values';
import { protectInputs } from '../io/output.js';
import { readWhole } from '../io/source.js';
import type { Status } from '../status.js';
import { keyFilesOf, type PolicyOptions, policyOf, readText } from './keys.js';
import { type NotationOptions, notationOf } from './notation.js';
import { headFacts, judge, type ReportOptions, reportValid } from './verdict.js';

interface VerifyOptions extends PolicyOptions, NotationOptions, ReportOptions {
  value?: string;
  valueFile?: string;
  file?: string;
}

async function entryOf(options: VerifyOptions): Promise<Uint8Array> {
  const { value, valueFile, file } = options;
  const notation = await notationOf(options);
  if (valueFile !== undefined) return (await readWhole(valueFile, 'give the entry')).bytes;
  if (value === undefined) {
    throw new MerkleError('bad-usage', 'A receipt does not hold its entry: give that with --value or --value-file.');
  }
  if (file === undefined) return notation.parse(value);
  const hash = sha256.create();
  for await (const block of openSource(file).blocks) hash.update(block);
  return Buffer.concat([FILE.parse(value), hash.digest()]);
}

export async function verify(path: string, options: VerifyOptions): Promise<Status> {
  protectInputs(options, path, options.valueFile, options.file, ...keyFilesOf(options));
  const policy = await policyOf(options);
  const entry = await entryOf(options);
  const receipt = await readText(path, 'a receipt');
  return judge(options, async (): Promise<void> => {
    const { index, origin, ...head } = openReceipt(receipt, entry, policy);
    await reportValid('the entry is in the log', { origin, index, ...headFacts(head) }, options);
  });
}
