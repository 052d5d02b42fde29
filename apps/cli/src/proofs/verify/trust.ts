// What verify trusts. It comes from the flags and the files that they name, and never from the proof.
import { MerkleError } from '@x/hash';
import { parseHex } from '../../io/json-file.js';
import { complain, quote } from '../../io/terminal.js';
import { type Commitment, parseHead, readHeadBytes } from '../head-file.js';
import { chooseSetup, type SchemeOptions } from '../schemes/setup.js';

export interface TrustOptions extends SchemeOptions {
  head?: string;
  root?: string;
  size?: number;
  signature?: string;
  publicKey?: string;
  round?: bigint;
}

/** `signed` describes the head's signature, where one was checked. */
type Trust = { commitment: Commitment; signed?: string } | { invalid: string };

async function commitmentInFlags(options: TrustOptions): Promise<Commitment> {
  const setup = await chooseSetup(options);
  if (setup.hasSecret) {
    throw new MerkleError('bad-usage', `The head of a ${setup.names.scheme} is more than a root: give --head FILE.`);
  }
  if (options.root === undefined || (options.size === undefined && !setup.needsNoSize)) {
    throw new MerkleError('bad-usage', 'Give the head that you trust: --head FILE, or --root HEX with --size N.');
  }
  const root = parseHex(options.root);
  if (!root) throw new MerkleError('invalid-root', `--root must be bytes in hex, not ${quote(options.root, 140)}.`);
  return { setup, head: { root, size: options.size } };
}

export async function establishTrust(options: TrustOptions): Promise<Trust> {
  const { head, signature, publicKey, round } = options;
  if (signature === undefined && publicKey === undefined && round === undefined) {
    return {
      commitment: await (head === undefined ? commitmentInFlags(options) : parseHead(await readHeadBytes(head))),
    };
  }
  if (head === undefined || signature === undefined || publicKey === undefined) {
    throw new MerkleError(
      'bad-usage',
      'A signed head needs all of --head FILE, --signature FILE and --public-key FILE.',
    );
  }
  // Read once, so that the head that is used is the one that was signed.
  const content = await readHeadBytes(head);
  const { checkSignature } = await import('../../signing/check-signature.js');
  const { valid, detail, warning } = await checkSignature(content.bytes, { signature, publicKey, round });
  if (warning) complain(`Warning: ${warning}`);
  if (!valid) return { invalid: `the head's signature does not hold: ${detail}` };
  return { commitment: await parseHead(content), signed: detail };
}
