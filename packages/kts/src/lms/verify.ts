import { equalBytes, type HashStream, type Input, MerkleError } from '@x/hash';
import { describeValue, toBytes } from '@x/hash/internal';
import { rootFromPath } from '@x/hash/merkle';
import { encodeTreeKey, type Link, readPublicKey, readSignature } from './encoding.js';
import { abandon, type Chunks, digestChunks, holdErrors, isChunks } from './message.js';
import { leafOfSignature, messageHash, schemeOver } from './one-time.js';

function hashFor({ key, leaf, randomizer }: Link): HashStream {
  return messageHash(key, leaf, randomizer);
}

function signs({ key, leaf, values, path }: Link, digest: Uint8Array): boolean {
  const node = leafOfSignature(key, leaf, digest, values);
  return equalBytes(rootFromPath(schemeOver(key, 0, 0), 2 ** key.type.height, leaf, node, path), key.root);
}

/** The level that signs the message, if the whole is well formed and each level above signs the next. */
function lowestLink(publicKey: Uint8Array, signature: Uint8Array): Link | undefined {
  let links: Link[];
  try {
    links = readSignature(readPublicKey(publicKey), signature);
  } catch (error) {
    if (error instanceof MerkleError) return undefined;
    throw error;
  }
  const isSigned = ({ key }: Link, above: number): boolean =>
    signs(links[above], hashFor(links[above]).update(encodeTreeKey(key)).digest());
  return links.slice(1).every(isSigned) ? links.at(-1) : undefined;
}

/** Whether the key, in HSS or bare form as its length says, signed the message. Anything malformed is `false`. */
export function verify(publicKey: Uint8Array, message: Input, signature: Uint8Array): boolean {
  const bytes = toBytes(message);
  const link = lowestLink(publicKey, signature);
  return link !== undefined && signs(link, hashFor(link).update(bytes).digest());
}

/** `verify` for a message in pieces. If the signature fails without them, they are not read, and a file is closed. */
export async function verifyStream(publicKey: Uint8Array, chunks: Chunks, signature: Uint8Array): Promise<boolean> {
  if (!isChunks(chunks)) {
    const message = `Expected an iterable of Uint8Arrays, not ${describeValue(chunks)}. For a whole message, call verify.`;
    throw new MerkleError('invalid-input', message);
  }
  holdErrors(chunks);
  const link = lowestLink(publicKey, signature);
  if (link) return signs(link, await digestChunks(hashFor(link), chunks));
  abandon(chunks);
  return false;
}

/** `verify` for a signer, which has the message's digest and cannot read the message again. */
export function verifyDigest(publicKey: Uint8Array, digest: Uint8Array, signature: Uint8Array): boolean {
  const link = lowestLink(publicKey, signature);
  return link !== undefined && signs(link, digest);
}
