// The key files of lms, chain and iota, each of which is the file of a fileStore.
import { truncate, writeFile } from 'node:fs/promises';
import { MerkleError } from '@x/hash';
import type { StateStore } from '@x/kts';
import { fileStore } from '@x/kts/node';
import { type Split, showTime } from './scheme.js';

interface KtsSigner<PublicKey> {
  readonly publicKey: PublicKey;
  readonly remaining: number;
  handOver(): Promise<Uint8Array>;
  destroy(): void;
}

/** Writes over what the draft holds, so that space which was reserved there is never given back. */
export async function saveState(draft: string, state: Uint8Array): Promise<void> {
  try {
    await writeFile(draft, state, { flag: 'r+' });
    await truncate(draft, state.length);
  } finally {
    state.fill(0);
  }
}

/** Moves a new signer from memory to the draft of its key file. */
export async function saveSigner<PublicKey>(draft: string, signer: KtsSigner<PublicKey>): Promise<PublicKey> {
  try {
    await saveState(draft, await signer.handOver());
    return signer.publicKey;
  } finally {
    signer.destroy();
  }
}

/** The library counts milliseconds, and people read dates. */
function withDate({ code, message, details }: MerkleError): string {
  if (typeof details.time !== 'number') return message;
  const time = showTime(details.time);
  if (code === 'key-expired') return `The schedule ended at ${time}. Make a new key.`;
  const problem = code === 'too-early' ? 'The schedule has not begun' : `Slot ${details.slot} is used or passed`;
  return `${problem}. Sign from ${time}.`;
}

export async function withSigner<Signer extends KtsSigner<unknown>, Result>(
  kind: { open(store: StateStore): Promise<Signer> },
  path: string,
  work: (signer: Signer) => Result | Promise<Result>,
): Promise<Result> {
  let signer: Signer | undefined;
  try {
    signer = await kind.open(fileStore(path));
    return await work(signer);
  } catch (error) {
    if (!(error instanceof MerkleError)) throw error;
    throw new MerkleError(error.code, `${path}: ${withDate(error)}`, { details: { ...error.details, path } });
  } finally {
    signer?.destroy();
  }
}

export function splitKey(
  kind: { open(store: StateStore): Promise<KtsSigner<unknown> & { split(uses: number): Promise<Uint8Array> }> },
  path: string,
  uses: number,
): Promise<Split> {
  return withSigner(kind, path, async (signer): Promise<Split> => {
    const state = await signer.split(uses);
    return { state, remaining: signer.remaining };
  });
}
