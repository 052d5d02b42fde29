// The keys that the flags name: the log's own, and those that a reader trusts.
import { MerkleError } from '@x/hash';
import { statIfThere } from '@x/lists/internal/node';
import { type LogOptions, type Policy, readPolicy, verifierKeyOf } from '@x/log';
import { restoreText } from '@x/log/files';
import { MAX_SHORT_TEXT_BYTES, readWhole } from '../io/source.js';

export interface PolicyOptions {
  verifier?: string[];
  policy?: string;
  origin?: string;
  witness?: string[];
  quorum?: number;
  maxAge?: number;
}

export interface WriterOptions extends Pick<PolicyOptions, 'policy' | 'maxAge'> {
  key: string[];
  /** In seconds. */
  witnessTimeout?: number;
  dropWitnesses?: boolean;
}

export async function readText(path: string, kind: string): Promise<string> {
  const { name, bytes } = await readWhole(path, `give ${kind}`, MAX_SHORT_TEXT_BYTES);
  try {
    return restoreText(bytes);
  } catch (error) {
    throw new MerkleError('bad-file', `${name} is not ${kind}. ${(error as Error).message}`);
  } finally {
    bytes.fill(0);
  }
}

export async function readKey(path: string): Promise<{ privateKey: string; verifierKey: string }> {
  const privateKey = await readText(path, "a log's private key");
  try {
    return { privateKey, verifierKey: verifierKeyOf(privateKey) };
  } catch (error) {
    throw new MerkleError('bad-file', `${path} is not a key from "merkle log init". ${(error as Error).message}`);
  }
}

/** What looks like a key is never taken for a file's name, so no file can stand in for it. */
const isKey = (text: string): boolean => /\+[0-9a-f]{8}\+/i.test(text);

async function keysIn(text: string): Promise<string[]> {
  if (isKey(text)) return [text.trim()];
  if (statIfThere(text)) return (await readText(text, 'a verifier key')).trim().split(/\s*\n\s*/);
  const forms = 'NAME+ID+BASE64 as "merkle log init" prints it, or a file that holds one';
  throw new MerkleError('bad-usage', `Give a verifier key, ${forms}.`);
}

/** Each once, however often it was given. */
async function allKeysIn(texts: string[]): Promise<string[]> {
  return [...new Set((await Promise.all(texts.map(keysIn))).flat())];
}

/** The files that the flags name, which an output must not replace. */
export function keyFilesOf({ verifier = [], witness = [], policy }: PolicyOptions): string[] {
  return [...[...verifier, ...witness].filter((text) => !isKey(text)), ...(policy === undefined ? [] : [policy])];
}

/** `read` is the library's reader for what is wanted of the file. */
export async function fromPolicyFile<Result>(path: string, read: (bytes: Uint8Array) => Result): Promise<Result> {
  const { name, bytes } = await readWhole(path, 'give a policy file', MAX_SHORT_TEXT_BYTES);
  try {
    return read(bytes);
  } catch (error) {
    throw error instanceof MerkleError ? new MerkleError(error.code, `${name}: ${error.message}`) : error;
  }
}

export async function policyOf(options: PolicyOptions): Promise<Policy> {
  const { verifier, policy, origin, witness, quorum, maxAge } = options;
  if (policy !== undefined)
    return { ...(await fromPolicyFile(policy, (bytes) => readPolicy(bytes, { origin }))), maxAge };
  if (!verifier) throw new MerkleError('bad-usage', 'Say whom you trust, with --verifier KEY or --policy FILE.');
  const [verifierKey, ...otherKeys] = await allKeysIn(verifier);
  if (!witness && quorum !== undefined) throw new MerkleError('bad-usage', '--quorum needs the keys, with --witness.');
  if (!witness) return { verifierKey, otherKeys, origin, maxAge };
  const keys = await allKeysIn(witness);
  const names = new Set(keys.map((key) => key.split('+')[0]));
  return { verifierKey, otherKeys, origin, maxAge, witnesses: { keys, quorum: quorum ?? names.size } };
}

/** The options of `Log.create` and `Log.open`. Of several logs in a policy file, the first key's name picks one. */
export async function writerOf(options: WriterOptions): Promise<LogOptions> {
  const { key, policy: path, maxAge, witnessTimeout, dropWitnesses } = options;
  if (path === undefined && (maxAge ?? witnessTimeout) !== undefined)
    throw new MerkleError('bad-usage', '--max-age and --witness-timeout need the witnesses, with --policy.');
  const [first, ...others] = await Promise.all(key.map(readKey));
  const origin = first.verifierKey.split('+')[0];
  return {
    privateKey: first.privateKey,
    otherPrivateKeys: others.map(({ privateKey }) => privateKey),
    policy: path === undefined ? undefined : await policyOf({ policy: path, origin, maxAge }),
    witnessTimeout: witnessTimeout && witnessTimeout * 1000,
    dropWitnesses,
  };
}
