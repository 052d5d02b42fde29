// A transparency log, with every write flushed. PostgreSQL takes part under `bash .ci/with-postgres`.
import { randomUUID } from 'node:crypto';
import { mkdirSync, rmSync } from 'node:fs';
import { mkdir, open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Log, LogStore } from '@x/log';
import { formatNumber, median, verdict } from '../report/tables.js';
import type { Contender, Contest, Measurement, Row, Suite, Work } from '../suite.js';

const ENTRY_BYTES = 100;
const MILLION = 1_000_000;
const FILES_AT_ONCE = 16;
const CALLERS = 1000;
const SHARING_TARGET = 50;
/** How many entries one run adds, with one caller and with all. */
const ADDS = { alone: 100, together: 20_000 };
const OPENINGS = 20;

/** Beside the results, since the system's temporary folder may be in memory. Each process removes its own. */
export function scratch(): string {
  const folder = fileURLToPath(new URL(`../results/log-${process.pid}`, import.meta.url));
  mkdirSync(folder, { recursive: true });
  process.on('exit', () => rmSync(folder, { recursive: true, force: true })).on('SIGTERM', () => process.exit());
  return folder;
}

/** Entries that all differ, in one buffer that is used again, as a program that reads a file would have them. */
export async function* entries(count: number): AsyncGenerator<{ data: Buffer; valueSize: number }> {
  const block = Buffer.alloc(2500 * ENTRY_BYTES, 'entry ');
  for (let done = 0; done < count; ) {
    let end = 0;
    for (; end < block.length && done < count; end += ENTRY_BYTES) block.writeUInt32BE(done++, end);
    yield { data: block.subarray(0, end), valueSize: ENTRY_BYTES };
  }
}

async function newLog(store: LogStore): Promise<{ log: Log; privateKey: string }> {
  const { generateKey, Log } = await import('@x/log');
  const { privateKey } = generateKey('example.org/bench');
  return { log: await Log.create(store, { privateKey }), privateKey };
}

async function appending(): Promise<Work> {
  const { directoryStore } = await import('@x/log/node');
  const folder = scratch();
  return async () => {
    const { log } = await newLog(directoryStore(join(folder, randomUUID())));
    await log.append(entries(MILLION));
    return { answer: String(log.head.size) };
  };
}

async function flush(path: string, bytes?: Uint8Array): Promise<void> {
  const handle = await open(path, bytes ? 'wx' : 'r');
  if (bytes) await handle.writeFile(bytes);
  await handle.sync();
  await handle.close();
}

/** The files of that log are made beforehand, and go straight to their names. */
export function justWriting(atOnce: number): Contender['prepare'] {
  return async (): Promise<Work> => {
    const store = (await import('@x/log')).memoryStore();
    const files = new Map<string, Uint8Array>();
    async function write(written: Parameters<LogStore['write']>[0]): Promise<void> {
      for (const [path, bytes] of written) if (path.startsWith('tile/')) files.set(path, bytes.slice());
      await store.write(written);
    }
    const { log } = await newLog({ ...store, write });
    files.set('checkpoint', Buffer.from((await log.append(entries(MILLION))).checkpoint));
    const parent = scratch();
    return async () => {
      const root = join(parent, randomUUID());
      const folders = new Set([...files.keys()].map((path) => dirname(join(root, path))));
      for (const folder of folders) await mkdir(folder, { recursive: true });
      const waiting = files.entries();
      async function work(): Promise<void> {
        for (const [path, bytes] of waiting) await flush(join(root, path), bytes);
      }
      await Promise.all(Array.from({ length: atOnce }, work));
      for (const folder of folders) await flush(folder);
      return { answer: String(log.head.size) };
    };
  };
}

const STORES: Record<string, () => Promise<LogStore>> = {
  memory: async () => (await import('@x/log')).memoryStore(),
  folder: async () => (await import('@x/log/node')).directoryStore(scratch()),
  async PostgreSQL(): Promise<LogStore> {
    const connectionString = process.env.TEST_POSTGRES_URL;
    if (!connectionString) throw new Error('run the bench under `bash .ci/with-postgres`');
    const [{ default: pg }, { postgresStore }] = await Promise.all([import('pg'), import('@x/log/postgres')]);
    return postgresStore(new pg.Pool({ connectionString }), randomUUID());
  },
};

/** Each caller waits for its receipt before it adds again. */
function adding(store: string, callers: number, count: number): Contender {
  async function prepare(): Promise<Work> {
    const { log } = await newLog(await STORES[store]());
    const entry = Buffer.alloc(ENTRY_BYTES, 'entry ');
    async function call(): Promise<void> {
      for (let done = 0; done < count / callers; done++) await log.add(entry);
    }
    return async () => {
      const before = log.head.size;
      await Promise.all(Array.from({ length: callers }, call));
      return { answer: String(log.head.size - before) };
    };
  }
  return { name: `${store}, ${callers} at once`, prepare, differs: true, optional: store === 'PostgreSQL' };
}

function rates(measurements: Measurement[]): Row[] {
  return Object.keys(STORES).map((store, at): Row => {
    const [one, all] = measurements.slice(2 * at);
    if (one.unavailable !== undefined) return { Store: store, 'One caller': 'unavailable' };
    const alone = (1000 * ADDS.alone) / median(one.milliseconds);
    const together = (1000 * ADDS.together) / median(all.milliseconds);
    return {
      Store: store,
      'One caller': formatNumber(alone),
      [`${formatNumber(CALLERS)} callers`]: formatNumber(together),
      Ratio: `${formatNumber(together / alone)}×`,
      Target: verdict(`${SHARING_TARGET}×`, together >= SHARING_TARGET * alone),
    };
  });
}

/** Nothing is kept from one opening to the next, and the proof is of an old entry, by a new client. */
function opening(size: number): Contender['prepare'] {
  return async (): Promise<Work> => {
    const [{ Log, LogClient }, { directoryStore }] = await Promise.all([import('@x/log'), import('@x/log/node')]);
    const folder = scratch();
    const { log: first, privateKey } = await newLog(directoryStore(folder));
    await first.append(entries(size));
    return async () => {
      for (let done = 0; done < OPENINGS; done++) {
        const log = await Log.open(directoryStore(folder), { privateKey });
        await log.append(['one more']);
        await log.close();
        const client = new LogClient(directoryStore(folder), { verifierKey: log.verifierKey });
        await client.prove(Math.floor((size * done) / OPENINGS));
      }
      return { answer: 'done' };
    };
  };
}

const contests: Contest[] = [
  {
    title: 'Appending a million entries of 100 bytes to a log in a folder',
    mostRuns: 3,
    contenders: [
      { name: '@x/log', prepare: appending, megabyteLimit: 200 },
      { name: 'writing and flushing the same files', prepare: justWriting(1), timeLimit: 2 },
      {
        name: `writing and flushing them, ${FILES_AT_ONCE} at once`,
        prepare: justWriting(FILES_AT_ONCE),
        timeLimit: 2,
      },
    ],
  },
  {
    title: 'Entries a second through `add`, each with its receipt',
    mostRuns: 5,
    contenders: Object.keys(STORES).flatMap((store) => [
      adding(store, 1, ADDS.alone),
      adding(store, CALLERS, ADDS.together),
    ]),
    table: rates,
  },
  {
    title: `Opening a log in a folder, one append and one proof, ${OPENINGS} times`,
    contenders: [
      { name: '10 million entries', prepare: opening(10 * MILLION) },
      { name: '10,000 entries', prepare: opening(10_000), timeLimit: 2 },
    ],
  },
];

export const log: Suite = { name: 'log', contests };
