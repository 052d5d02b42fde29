// A service that grants and revokes roles, and records each change in a log that it cannot rewrite unnoticed.
import { handler, Log } from '@x/log';
import { directoryStore, serveHandler } from '@x/log/node';

const ACTIONS = new Map([
  ['PUT', 'grant'],
  ['DELETE', 'revoke'],
]);

/**
 * Serves `/roles/ROLE/USER`, and the log below `/log/`.
 *
 * @param {string} folder Where the log is kept. The private keys must not be in it.
 * @param {import('@x/log').LogOptions} options The keys that sign, and the policy whose witnesses are asked.
 */
export async function startService(folder, options) {
  const store = directoryStore(folder);
  const log = await ((await store.read('checkpoint')) ? Log.open : Log.create)(store, options);
  const serveLog = handler(store, { prefix: '/log/', onError: console.error });

  /** @type {(request: Request) => Promise<Response>} */
  async function answer(request) {
    const [, role, user] = /^\/roles\/(\w{1,64})\/(\w{1,64})$/.exec(new URL(request.url).pathname) ?? [];
    const action = ACTIONS.get(request.method);
    if (!role || !action) return serveLog(request);
    // A real service would check who is asking, log that and the time too, and act only once the entry is durable.
    const entry = JSON.stringify({ action, role, user });
    const { index, receipt } = await log.add(entry);
    return Response.json({ index, entry, receipt });
  }

  // A new key signs at once, and readers who set `maxAge` see fresh cosignatures. Repeat this while the log is idle.
  await log.refresh();
  const { url, drain } = await serveHandler(answer, { port: 0, onError: console.error });
  return { url, stop: () => drain().then(() => log.close()) };
}
