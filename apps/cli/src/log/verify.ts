import { MerkleError, sha256 } from '@x/hash';
import { openSource } from '@x/lists/internal/node';
import { type ForkEvidence, openFork, openReceipt, type Policy } from '@x/log';
import { describeFile, readEvidence } from '@x/log/files';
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

function verifyEvidence(evidence: ForkEvidence, policy: Policy, options: VerifyOptions): Promise<Status> {
  // Otherwise evidence that was handed in as a receipt would pass for any entry.
  if ((options.value ?? options.valueFile ?? options.file) !== undefined)
    throw new MerkleError('bad-usage', 'This is the evidence of a fork, and no receipt: check it without a value.');
  return judge(options, async (): Promise<void> => {
    const { trusted, offered } = openFork(evidence, policy);
    const facts = { origin: trusted.origin, ...headFacts(trusted, 'trusted '), ...headFacts(offered, 'offered ') };
    await reportValid('the evidence shows a fork, since the log has signed two histories', facts, options);
  });
}

export async function verify(path: string, options: VerifyOptions): Promise<Status> {
  protectInputs(options, path, options.valueFile, options.file, ...keyFilesOf(options));
  const policy = await policyOf(options);
  const receipt = await readText(path, 'a receipt');
  const evidence = readEvidence(receipt);
  if (evidence) return verifyEvidence(evidence, policy, options);
  if (/"offered"\s*:/.test(receipt) && !describeFile(receipt))
    throw new MerkleError('bad-file', `${path} looks like the evidence of a fork, but its JSON is damaged.`);
  const entry = await entryOf(options);
  return judge(options, async (): Promise<void> => {
    const { index, origin, ...head } = openReceipt(receipt, entry, policy);
    await reportValid('the entry is in the log', { origin, index, ...headFacts(head) }, options);
  });
}
