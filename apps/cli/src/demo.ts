import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MerkleError } from '@x/hash';
import { writeLines } from './io/output.js';
import { withScratch } from './io/scratch.js';
import { Status } from './status.js';

const GUESTS = ['alice', 'bob', 'carol', 'dave', 'erin', 'frank'];
const VERIFY_CHAIN = 'verify-signature hello.json --public-key chain.json --state seen.json --message hello';

interface Step {
  say: string;
  prepare?(): void;
  /** A real command line, run in a scratch folder. */
  command: string;
  /** A file that the command wrote, to be printed. */
  print?: string;
  expect?: Status;
}

const STEPS: Step[] = [
  {
    say: `Commit to a list (${GUESTS.join(', ')}), and publish its head.`,
    prepare: (): void => writeFileSync('guests.txt', GUESTS.join('\n')),
    command: 'commit guests.txt --out head.json',
    print: 'head.json',
  },
  { say: 'A proof needs only the nodes beside the path to the root.', command: 'show guests.txt --index 2' },
  { say: 'Prove that carol is in the list.', command: 'prove guests.txt --value carol --out proof.json' },
  { say: 'Anyone who has the head can check that, without the list.', command: 'verify proof.json --head head.json' },
  {
    say: 'Put mallory in place of carol, and the proof fails.',
    prepare: (): void => writeFileSync('forged.json', readFileSync('proof.json', 'utf8').replace('carol', 'mallory')),
    command: 'verify forged.json --head head.json',
    expect: Status.invalid,
  },
  {
    say: 'Committed as a set, the list can also show who is not in it.',
    command: 'commit guests.txt --scheme hashed-frontier --out set.json',
  },
  { say: 'Prove that mallory is absent.', command: 'absent guests.txt --value mallory --out absent.json' },
  { say: 'And check that.', command: 'verify absent.json --head set.json' },
  {
    say: 'Make a post-quantum key for rounds 0 to 511, and publish its public key.',
    command: 'keygen --scheme mss --first-valid 0 --last-valid 511 --out demo.key --public-key public.json',
    print: 'public.json',
  },
  {
    say: 'Sign the root, with its size and scheme, in round 300.',
    command: 'sign demo.key --round 300 --message-file head.json --out signature.json',
  },
  {
    say: 'Anyone who has the public key can check that the head is yours.',
    command: 'verify-signature signature.json --public-key public.json --round 300 --message-file head.json',
  },
  {
    say: 'A chain key rests on SHA-256 alone, and signs a fixed number of times.',
    command: 'keygen --scheme chain --uses 8 --out chain.key --public-key chain.json',
  },
  {
    say: 'Each signature takes one use, which is on disk first.',
    command: 'sign chain.key --message hello --out hello.json',
  },
  { say: 'Seven are left.', command: 'inspect chain.key' },
  {
    say: 'The verifier moves along the chain. It must have each signature before the next is made.',
    command: VERIFY_CHAIN,
  },
  { say: 'So the same signature fails a second time.', command: VERIFY_CHAIN, expect: Status.invalid },
];

type Run = (args: string[]) => Promise<Status>;

async function perform({ say, prepare, command, print, expect = Status.done }: Step, run: Run): Promise<void> {
  await writeLines([`# ${say}`, `$ merkle ${command}`]);
  prepare?.();
  const status = await run(command.split(' '));
  if (status !== expect) throw new MerkleError('demo-failed', `"${command}" gave status ${status}, not ${expect}.`);
  await writeLines([print ? readFileSync(print, 'utf8') : '']);
}

export async function demo(run: Run): Promise<Status> {
  const home = process.cwd();
  const folder = join(tmpdir(), `merkle-demo-${randomUUID()}`);
  await withScratch(folder, async (): Promise<void> => {
    mkdirSync(folder, { mode: 0o700 });
    process.chdir(folder);
    try {
      for (const step of STEPS) await perform(step, run);
    } finally {
      process.chdir(home);
    }
  });
  await writeLines(['Try it on a file of your own: merkle commit FILE. See also merkle --help.']);
  return Status.done;
}
