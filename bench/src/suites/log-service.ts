// A log in a folder that runs as a service, with every write flushed. Clients, servers and witnesses share the machine.
import { type ChildProcess, fork, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Policy } from '@x/log';
import type { Role, Started } from '../peers/log-servers.js';
import { formatNumber, formatRatio, median, speedTable, verdict } from '../report/tables.js';
import type { Contender, Contest, Measurement, Row, Suite, Work } from '../suite.js';
import { entries, justWriting, scratch } from './log.js';

const CONNECTIONS = 256;
const ADDS_EACH = 100;
const ADDS = CONNECTIONS * ADDS_EACH;
const RATE_TARGET = 10_000;
const ENTRY = 'entry '.repeat(17).slice(0, 100);
const MILLION = 1_000_000;
const MERKLE = fileURLToPath(new URL('../../apps/cli/dist/merkle.js', import.meta.url));
/** Makes a process print what it has used. */
const REPORT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

async function ask<Answer>(child: ChildProcess, message: Role | 'cpu'): Promise<Answer> {
  child.send(message);
  return (await once(child, 'message'))[0];
}

async function cpuMicroseconds(children: ChildProcess[]): Promise<number> {
  const usages = await Promise.all(children.map((child) => ask<NodeJS.CpuUsage>(child, 'cpu')));
  return usages.reduce((sum, { user, system }) => sum + user + system, 0);
}

/** One connection, which waits for each receipt before it posts again. Node's own client would cost more than the server. */
function post(port: number, request: Buffer): Promise<string> {
  return new Promise((resolve, reject) => {
    const socket = connect(port, '127.0.0.1').on('error', reject);
    let [text, left] = ['', ADDS_EACH];
    socket.on('close', () => reject(new Error('The server closed a connection.'))).write(request);
    socket.on('data', (piece) => {
      text += piece.toString('latin1');
      const start = text.indexOf('\r\n\r\n') + 4;
      if (start < 4 || text.length < start + Number(/content-length: (\d+)/i.exec(text)?.[1])) return;
      if (!text.startsWith('HTTP/1.1 200')) return reject(new Error(text));
      if (--left > 0) socket.write(request);
      else {
        resolve(Buffer.from(text.slice(start), 'latin1').toString());
        socket.destroy();
      }
      text = '';
    });
  });
}

function posting(kind: 'log' | 'bare', witnessCount = 0): Contender['prepare'] {
  return async (): Promise<Work> => {
    const { generateKey, verifyReceipt } = await import('@x/log');
    const [{ privateKey, verifierKey }, token, parent] = [generateKey('example.org/bench'), randomUUID(), scratch()];
    const children: ChildProcess[] = [];
    function start(role: Role): Promise<Started> {
      const child = fork(new URL('peers-log-servers.js', import.meta.url));
      children.push(child.on('exit', () => process.exit(1)));
      return ask(child, role);
    }
    const witnessUrls: Record<string, string> = {};
    for (let at = 0; at < witnessCount; at++) {
      const name = `witness-${at}`;
      const witness = await start({ kind: 'witness', folder: join(parent, name), name, verifierKey });
      witnessUrls[witness.verifierKey as string] = witness.url;
    }
    const witnesses = witnessCount > 0 ? { keys: Object.keys(witnessUrls), quorum: witnessCount } : undefined;
    const policy: Policy | undefined = witnesses && { verifierKey, witnesses, witnessUrls };
    const { url } = await start(
      kind === 'log'
        ? { kind, folder: join(parent, 'log'), privateKey, token, policy }
        : { kind, privateKey, size: ADDS },
    );
    const headers = `Host: log\r\nAuthorization: Bearer ${token}\r\nContent-Length: ${ENTRY.length}`;
    const request = Buffer.from(`POST /add HTTP/1.1\r\n${headers}\r\n\r\n${ENTRY}`);
    const port = Number(new URL(url).port);
    return async () => {
      const [before, begun] = [await cpuMicroseconds(children), performance.now()];
      const last = await Promise.all(Array.from({ length: CONNECTIONS }, () => post(port, request)));
      const milliseconds = performance.now() - begun;
      const cpu = ((await cpuMicroseconds(children)) - before) / ADDS;
      const isValid = verifyReceipt(last[0], ENTRY, policy ?? { verifierKey });
      return { answer: String(isValid), milliseconds, figures: { cpu } };
    };
  };
}

function rates(measurements: Measurement[]): Row[] {
  const [ours, witnessed, bare] = measurements.map(({ milliseconds }) => (1000 * ADDS) / median(milliseconds));
  const target = `${formatNumber(RATE_TARGET)}, or half the bare server's`;
  const columns: [rate: number, share: string, target: string][] = [
    [ours, `${formatRatio(ours / bare)} the bare server's`, verdict(target, ours >= Math.min(RATE_TARGET, bare / 2))],
    [witnessed, `${formatRatio(witnessed / ours)} that without`, verdict('half of that', witnessed >= ours / 2)],
    [bare, '', ''],
  ];
  return columns.map(([rate, share, met], at) => ({
    Server: measurements[at].name,
    'Adds a second': formatNumber(rate),
    Rate: share,
    "Servers' CPU in the first run, µs an add": formatNumber(measurements[at].figures.cpu),
    Target: met,
  }));
}

/** A whole process of the command, on a log of a million entries. */
function running(command: 'mirror' | 'audit'): Contender['prepare'] {
  return async (): Promise<Work> => {
    const [{ generateKey, Log }, { directoryStore }] = await Promise.all([import('@x/log'), import('@x/log/node')]);
    const [{ privateKey, verifierKey }, parent] = [generateKey('example.org/bench'), scratch()];
    const folder = join(parent, 'log');
    await (await Log.create(directoryStore(folder), { privateKey })).append(entries(MILLION));
    return () => {
      const places = command === 'mirror' ? [folder, join(parent, randomUUID())] : [folder];
      const args = ['--import', REPORT_USAGE, MERKLE, 'log', command, ...places, '--verifier', verifierKey, '--json'];
      const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
      if (status !== 0) throw new Error(stdout + stderr);
      const { maxRSS, userCPUTime, systemCPUTime }: NodeJS.ResourceUsage = JSON.parse(stderr);
      const figures = { cpu: (userCPUTime + systemCPUTime) / 1000 };
      return { answer: JSON.parse(stdout).root, peakBytes: maxRSS * 1024, figures };
    };
  };
}

const mirroring: Contest = {
  title: 'Mirroring a million entries of 100 bytes from one folder to another',
  mostRuns: 3,
  contenders: [
    { name: 'merkle log mirror', prepare: running('mirror'), megabyteLimit: 200 },
    { name: 'merkle log audit', prepare: running('audit'), timeLimit: 2 },
    { name: 'writing and flushing the same files, 16 at once', prepare: justWriting(16), differs: true },
  ],
  table: (measurements) =>
    speedTable(mirroring, measurements).map((row, at) => {
      const { cpu } = measurements[at].figures;
      return { ...row, 'CPU in the first run, ms': cpu ? formatNumber(cpu) : '' };
    }),
};

export const logService: Suite = {
  name: 'log-service',
  contests: [
    {
      title: `POST /add from ${CONNECTIONS} connections, with receipts`,
      mostRuns: 3,
      contenders: [
        { name: '@x/log', prepare: posting('log') },
        { name: '@x/log with two witnesses', prepare: posting('log', 2) },
        { name: 'a bare Node server', prepare: posting('bare'), differs: true },
      ],
      table: rates,
    },
    mirroring,
  ],
};
