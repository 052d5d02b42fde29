// The key files of chain and iota, each of which is the file of a fileStore.
import { writeFile } from 'node:fs/promises';
import { MerkleError } from '@x/hash';
import type { StateStore } from '@x/kts';
import { fileStore } from '@x/kts/node';
import { showTime } from './time.js';

interface KtsSigner<PublicKey> {
  readonly publicKey: PublicKey;
  exportState(): Uint8Array;
  destroy(): void;
}

/** Moves a new signer from memory to the draft of its key file. */
export async function saveSigner<PublicKey>(draft: string, signer: KtsSigner<PublicKey>): Promise<PublicKey> {
  const state = signer.exportState();
  try {
    await writeFile(draft, state);
    return signer.publicKey;
  } finally {
    state.fill(0);
    signer.destroy();
  }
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
    const message = error.message.replace(/(\d+) ms since the epoch/g, (_, time) => showTime(Number(time)));
    throw new MerkleError(error.code, `${path}: ${message}`);
  } finally {
    signer?.destroy();
  }
}
