// The file in which a chain's verifier keeps its position.
import * as codecs from '@x/codec/kts';
import { equalBytes, MerkleError } from '@x/hash';
import type { Position, PublicKey } from '@x/kts';
import { fileStore } from '@x/kts/node';
import { fileError } from '../../io/file-error.js';
import { jsonLines, parseJson } from '../../io/json-file.js';
import { mayHoldKeys } from '../../io/key-marks.js';
import { checkNamesFile } from '../../io/output.js';
import { irreversibly } from '../../io/scratch.js';
import { STATE_FILE } from '../scheme/state-file.js';

export interface SavedState {
  /** Undefined if there is no file yet. */
  position?: Position;
  /** Durable and atomic. False, with nothing written, if the file has changed since it was read. */
  moveTo(position: Position): Promise<boolean>;
}

function positionIn(path: string, bytes: Uint8Array, publicKey: PublicKey): Position {
  // The JSON parser's message would quote it.
  if (mayHoldKeys(path)) throw new MerkleError('bad-usage', `${path} is a secret key: give --state another file.`);
  const file = parseJson({ name: path, bytes: Buffer.from(bytes) }, 'merkle verify-signature --state');
  file.formatAmong(STATE_FILE);
  file.get('scheme').oneOf('chain');
  const owner = file.get('publicKey').decode(codecs.publicKey);
  if (!equalBytes(codecs.publicKey.marshal(owner), codecs.publicKey.marshal(publicKey))) {
    throw new MerkleError('bad-file', `${path} follows another public key: keep one state file for each key.`);
  }
  const position = file.get('position').decode(codecs.position);
  if (position.next >= 1 && position.next <= publicKey.uses) return position;
  throw new MerkleError('bad-file', `In ${path}, position.next must be from 1 to ${publicKey.uses}.`);
}

export async function readState(path: string, publicKey: PublicKey): Promise<SavedState> {
  checkNamesFile(path);
  const store = fileStore(path);
  const bytes = await store.load().catch((error: unknown) => Promise.reject(fileError('read', path, error)));

  function moveTo(position: Position): Promise<boolean> {
    const lines = jsonLines(STATE_FILE, {
      scheme: 'chain',
      publicKey: codecs.publicKey.toJSON(publicKey),
      position: codecs.position.toJSON(position),
    });
    const next = Buffer.from(`${lines.join('\n')}\n`);
    return irreversibly(() => store.swap(bytes, next), {
      maybe: `The signature is valid, and may have been recorded in ${path}.`,
      done: (isMoved) => (isMoved ? `The signature is valid, and was recorded in ${path}.` : ''),
    }).catch((error: unknown) => Promise.reject(fileError('write', path, error)));
  }

  return { position: bytes && positionIn(path, bytes, publicKey), moveTo };
}
