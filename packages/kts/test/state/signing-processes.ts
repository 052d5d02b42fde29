import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

const script = fileURLToPath(new URL('signing-process.js', import.meta.url));

/** A real process with a real signer, which opens its store only at `go()`. */
export function signingProcess(
  kind: 'file' | 'postgres',
  name: string,
  count = Number.POSITIVE_INFINITY,
  scheme = 'chain',
) {
  const child = spawn(process.execPath, [script, kind, name, String(count), scheme], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const ended = once(child, 'close').then(([code, signal]) => signal ?? code);
  const lines: string[] = [];
  const reader = createInterface(child.stdout).on('line', (line) => lines.push(line));
  const slots = () => lines.filter((line) => /^\d+$/.test(line)).map(Number);

  async function until(condition: () => boolean) {
    while (!condition()) {
      const gone = await Promise.race([once(reader, 'line').then(() => false), ended.then(() => true)]);
      if (gone && !condition()) throw new Error(`The signer ended early, with ${await ended}.`);
    }
  }

  return {
    ended,
    lines,
    slots,
    ready: () => until(() => lines.includes('ready')),
    go: () => child.stdin.write('\n'),
    signsMore(more: number) {
      const goal = slots().length + more;
      return until(() => slots().length >= goal);
    },
    kill: (signal: NodeJS.Signals) => child.kill(signal),
  };
}

export async function startTogether(signers: ReturnType<typeof signingProcess>[]) {
  await Promise.all(signers.map((signer) => signer.ready()));
  for (const signer of signers) signer.go();
}

export const sorted = (slots: number[]) => slots.toSorted((a, b) => a - b);
export const repeats = (slots: number[]) => slots.filter((slot, at) => slots.indexOf(slot) !== at);
