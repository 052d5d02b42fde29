// A service that grants and revokes roles, and records each change in a log that it cannot rewrite unnoticed.
// Usage: node service.js FOLDER [PORT]
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { createFile, makeFolder } from '@x/kts/files/node';
import { generateKey, handler, Log } from '@x/log';
import { directoryStore } from '@x/log/node';

const ACTIONS = new Map([
  ['PUT', 'grant'],
  ['DELETE', 'revoke'],
]);
const [folder = 'data', port = '8080'] = process.argv.slice(2);

// The key stands beside the log's folder, never in it. `createFile` leaves one that is there as it is.
const keyFile = join(folder, 'log.key');
await makeFolder(folder);
await createFile(keyFile, [generateKey('example.com/roles').privateKey], { mode: 0o600 });
const privateKey = await readFile(keyFile, 'utf8');

const store = directoryStore(join(folder, 'log'));
const log = await ((await store.read('checkpoint')) ? Log.open : Log.create)(store, { privateKey });
const serveLog = handler(store, { prefix: '/log/', onError: console.error });

/** @type {(request: Request) => Promise<Response>} */
async function answer(request) {
  const [, role, user] = /^\/roles\/(\w{1,64})\/(\w{1,64})$/.exec(new URL(request.url).pathname) ?? [];
  const action = ACTIONS.get(request.method);
  if (!role || !action) return serveLog(request);
  // A real service would check who is asking, log that too, and act only once the entry is durable.
  const entry = JSON.stringify({ time: new Date().toISOString(), action, role, user });
  const { index, receipt } = await log.add(entry);
  return Response.json({ index, entry, receipt });
}

const server = createServer(async ({ method, url }, response) => {
  try {
    const answered = await answer(new Request(`http://service${url}`, { method }));
    answered.headers.forEach((value, name) => void response.setHeader(name, value));
    response.writeHead(answered.status).end(Buffer.from(await answered.arrayBuffer()));
  } catch (error) {
    console.error(error);
    response.writeHead(500).end();
  }
});
await once(server.listen(Number(port), '127.0.0.1'), 'listening');
const address = /** @type {import('node:net').AddressInfo} */ (server.address());
console.log(`http://127.0.0.1:${address.port}/log/ ${log.verifierKey}`);
