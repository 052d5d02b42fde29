// Plays every part on loopback: a service, two witnesses, an auditor with a mirror, a change of key, and a cheat.
// Usage: node run.js NEW_FOLDER
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { generateKey, Log, memoryStore, openReceipt, readPolicy } from '@x/log';
import { directoryStore, serveWitness } from '@x/log/node';
import { generateWitnessKey } from '@x/log/witness';
import { audit } from './auditor.js';
import { startService } from './service.js';

const ORIGIN = 'example.com/roles';
const [folder = 'data'] = process.argv.slice(2);
await mkdir(folder);

// These last for one run. A real service keeps each in a file, from `createKeyFile` or `createWitnessKeyFile`.
const oldKey = generateKey(ORIGIN);
const newKey = generateKey(ORIGIN, { type: 'ml-dsa-44' });
const witnessKeys = { one: generateWitnessKey('one.example'), two: generateWitnessKey('two.example') };

/**
 * Starts the witnesses and the service with these keys of the log, and writes the policy that all of them share.
 *
 * @param {(typeof oldKey)[]} keys
 */
async function start(...keys) {
  const logs = keys.map(({ verifierKey }) => ({ verifierKey }));
  const lines = logs.map(({ verifierKey }) => `log ${verifierKey}`);
  /** @type {import('@x/log/node').WitnessServer[]} */
  const witnesses = [];
  for (const [label, { privateKey, verifierKey }] of Object.entries(witnessKeys)) {
    const state = directoryStore(join(folder, `witness-${label}`));
    const witness = await serveWitness(state, { privateKeys: [privateKey], logs, port: 0 });
    witnesses.push(witness);
    lines.push(`witness ${label} ${verifierKey} ${witness.url}`);
  }
  const text = [...lines, 'group both all one two', 'quorum both', ''].join('\n');
  await writeFile(join(folder, 'roles.policy'), text);
  const policy = readPolicy(text);
  const [privateKey, ...otherPrivateKeys] = keys.map((key) => key.privateKey);
  const service = await startService(join(folder, 'log'), { privateKey, otherPrivateKeys, policy });
  return {
    policy,
    audit: () => audit(new URL('log/', service.url), folder, policy),
    /** @type {(method: string, user: string) => Promise<void>} */
    async ask(method, user) {
      const response = await fetch(new URL(`roles/admin/${user}`, service.url), { method });
      const { entry, receipt } = JSON.parse(await response.text());
      console.log(`  ${method} ${user} has a cosigned receipt for index ${openReceipt(receipt, entry, policy).index}`);
    },
    async stop() {
      await service.stop();
      await Promise.all(witnesses.map((witness) => witness.drain()));
    },
  };
}

console.log('With the old key:');
const first = await start(oldKey);
await first.ask('PUT', 'mallory');
await first.ask('PUT', 'alice');
await first.audit();
await first.stop();

console.log('With both keys, while the auditor moves over:');
const second = await start(oldKey, newKey);
await second.audit();
await second.stop();

console.log('With the new key alone:');
const third = await start(newKey);
await third.ask('DELETE', 'mallory');
await third.audit();

console.log('The operator signs a history without mallory:');
const cheat = await Log.create(memoryStore(), { privateKey: newKey.privateKey });
const { checkpoint } = await cheat.append(['alice', 'bob', 'carol']);
await cheat.close();
// A `Log` with the policy would notice the fork itself and stop, so the cheat asks by hand.
for (const url of Object.values(third.policy.witnessUrls ?? {})) {
  const response = await fetch(new URL('add-checkpoint', url), { method: 'POST', body: `old 3\n\n${checkpoint}` });
  console.log(`  ${response.status} ${(await response.text()).trim()}`);
}
await third.stop();
