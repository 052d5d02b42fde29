// A witness as a process: its key in a file, and its handler on Node's HTTP server.
import { checkOptions } from '@x/hash/internal';
import type { FileOptions } from '@x/kts/files/node';
import type { KeyOptions } from '../notes/private-key.js';
import { type LogStore, STATE_FOLDER } from '../stores/store.js';
import { DEFAULT_TIMEOUT_MS, openWitness, WITNESS_OPTIONS, type WitnessOptions } from '../witness/handler.js';
import { generateWitnessKey } from '../witness/keys.js';
import { MAX_REQUEST_BYTES } from '../witness/request.js';
import { writeNewKey } from './key-file.js';
import { type LogServer, type ServeOptions, serveHandler } from './server.js';

const PROBE = `${STATE_FOLDER}/probe`;

export interface ServeWitnessOptions extends WitnessOptions, Pick<ServeOptions, 'host'> {
  /** By default 8081. With 0, any that is free. */
  port?: number;
}

export interface WitnessServer extends LogServer {
  /** The size last cosigned for each log when the server began. A log without one may begin with any history. */
  logs: { origin: string; size?: number }[];
}

/** Makes a key that only its owner can read. Returns `false`, and changes nothing, if the file is there already. */
export async function createWitnessKeyFile(
  path: string,
  name: string,
  options?: KeyOptions & Pick<FileOptions, 'guardDraft'>,
): Promise<boolean> {
  return writeNewKey(generateWitnessKey, path, name, options);
}

/** Serves `witnessHandler`. A store that cannot be written, or whose state is damaged, throws before any log has asked. */
export async function serveWitness(store: LogStore, options: ServeWitnessOptions): Promise<WitnessServer> {
  checkOptions(options, [...WITNESS_OPTIONS, 'host', 'port'], { strict: true });
  const { host, port = 8081, ...settings } = options ?? {};
  const { handle, histories } = openWitness(store, settings);
  const logs: WitnessServer['logs'] = [];
  for (const history of histories) logs.push({ origin: history.origin, size: (await history.latest())?.size });
  await store.write([[PROBE, new Uint8Array(0)]]);
  await store.remove(PROBE);
  const { timeout = DEFAULT_TIMEOUT_MS, prefix = '/' } = settings;
  const server = await serveHandler(handle, { host, port, timeout, maxBodyBytes: MAX_REQUEST_BYTES });
  return { ...server, url: server.url + prefix.slice(1), logs };
}
