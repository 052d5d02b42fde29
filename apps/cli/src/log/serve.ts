import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { MerkleError } from '@x/hash';
import { handler } from '@x/log';
import { writeLines } from '../io/output.js';
import { complain } from '../io/terminal.js';
import { Status } from '../status.js';
import { nameOf, withStore } from './place.js';

const SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM'];
const BASE = 'http://log';

interface ServeOptions {
  host: string;
  port: number;
}

/** A URL resolves `..` and the like, which would give a file a second spelling. Such a path is one that has no file. */
function requestOf({ method = '', url = '' }: IncomingMessage): Request {
  const [path] = url.split('?');
  const isPlain = path.startsWith('/') && new URL(BASE + path).pathname === path;
  // `Request` has no TRACE, which is refused as any write is.
  return new Request(BASE + (isPlain ? path : '/'), { method: method === 'TRACE' ? 'POST' : method });
}

async function send(answer: Response, response: ServerResponse): Promise<void> {
  const body = Buffer.from(await answer.arrayBuffer());
  answer.headers.forEach((value, name) => void response.setHeader(name, value));
  response.writeHead(answer.status).end(body);
}

async function listen(server: Server, { host, port }: ServeOptions): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const reason = (error as NodeJS.ErrnoException).code;
    throw new MerkleError(
      'cannot-listen',
      `Cannot listen on ${host}, port ${port} (${reason}): give another --host or --port.`,
    );
  }
  const bound = server.address() as AddressInfo;
  return `http://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}/`;
}

export function serve(place: string, options: ServeOptions): Promise<Status> {
  // Node takes an empty host for every address, and an unset shell variable gives one.
  if (options.host === '') throw new MerkleError('bad-usage', '--host is empty: give an address, such as 0.0.0.0.');
  return withStore(place, 'read', {}, async (store): Promise<Status> => {
    if (!(await store.read('checkpoint')))
      throw new MerkleError('no-log', 'There is no log here: it has no checkpoint.');
    const onError = (error: unknown): void => complain(`Cannot read ${nameOf(place)}: ${(error as Error).message}`);
    const answer = handler(store, { onError });
    const respond = async (request: IncomingMessage, response: ServerResponse): Promise<void> =>
      send(await answer(requestOf(request)), response);
    const server = createServer((request, response) => void respond(request, response).catch(() => response.destroy()));
    const url = await listen(server, options);
    const stopped = new Promise((stop) => {
      for (const signal of SIGNALS) process.once(signal, stop);
    });
    try {
      await writeLines([`Serving ${url}`]);
      await stopped;
    } finally {
      server.close().closeAllConnections();
    }
    return Status.done;
  });
}
