// One server for the suite `log-service`, in a process of its own. It is told its role, and answers with its address.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Log, memoryStore, type Policy } from '@x/log';
import { directoryStore, serveLog, serveWitness } from '@x/log/node';
import { generateWitnessKey } from '@x/log/witness';

export type Role =
  | { kind: 'log'; folder: string; privateKey: string; token: string; policy?: Policy }
  | { kind: 'witness'; folder: string; name: string; verifierKey: string }
  | { kind: 'bare'; privateKey: string; size: number };

export interface Started {
  url: string;
  /** Of a witness. */
  verifierKey?: string;
}

/** Reads each body, and answers with one receipt from a log of this size. */
async function bare(privateKey: string, size: number): Promise<Started> {
  const log = await Log.create(memoryStore(), { privateKey });
  const [{ receipt }] = await Promise.all(Array.from({ length: size }, () => log.add('entry')));
  const body = Buffer.from(receipt);
  const headers = {
    'content-type': 'text/plain; charset=utf-8',
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    'content-length': body.length,
  };
  const server = createServer((request, response) =>
    request.resume().on('end', () => response.writeHead(200, headers).end(body)),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` };
}

async function start(role: Role): Promise<Started> {
  if (role.kind === 'bare') return bare(role.privateKey, role.size);
  const store = directoryStore(role.folder);
  if (role.kind === 'log') {
    const log = await Log.create(store, { privateKey: role.privateKey, policy: role.policy });
    return { url: (await serveLog(store, { log, tokens: [role.token], port: 0, timeout: 600_000 })).url };
  }
  const { privateKey, verifierKey } = generateWitnessKey(role.name);
  const logs = [{ verifierKey: role.verifierKey }];
  return { url: (await serveWitness(store, { privateKeys: [privateKey], logs, port: 0 })).url, verifierKey };
}

process.on('disconnect', () => process.exit());
process.on('message', async (message: Role | 'cpu') =>
  process.send?.(message === 'cpu' ? process.cpuUsage() : await start(message)),
);
