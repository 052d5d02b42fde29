// The state file of `merkle stateproof`. Whoever can change it decides what verifies.
import { type FileFormat, jsonFilePieces, parseJson } from '@x/codec/files';
import { checkOptions } from '@x/hash/internal';
import { clientStateCodec } from './client-state.js';
import { LightClient } from './light-client.js';

const CLIENT_FILE: FileFormat = { format: 'merkle-light-client', version: 1 };

/** Reads the file's bytes, its text or its parsed JSON. `name` is what messages call it. */
export function readClientFile(content: Uint8Array | string | object, options?: { name?: string }): LightClient {
  checkOptions(options, ['name'], { strict: true });
  const file = parseJson(content, { name: options?.name ?? 'the state', maker: '"merkle stateproof --next-state"' });
  file.formatAmong(CLIENT_FILE);
  return LightClient.fromData(file.get('state').decode(clientStateCodec));
}

export function writeClientFile(client: LightClient): string {
  const file = { ...CLIENT_FILE, state: clientStateCodec.toJSON(client.toData()) };
  return [...jsonFilePieces(file)].join('');
}
