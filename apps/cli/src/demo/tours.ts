// What the demo says and runs. Every command line is real, and runs in a scratch folder.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { verifierKeyOf } from '@x/log';
import type { DemoTopic } from '../options.js';
import { Status } from '../status.js';

export interface Step {
  say: string;
  prepare?(): void;
  commands: string[];
  /** A file that the commands wrote, to be printed. */
  print?: string;
  /** Of the last command. */
  expect?: Status;
}

const GUESTS = ['alice', 'bob', 'carol', 'dave'];
const ADDRESSES = ['1', '2', '3'].map((digit) => `0x${digit.repeat(40)}`);
const AIRDROP = 'drop.csv --scheme openzeppelin --types address,uint256 --decimals 18';
const VERIFY_FILE = 'verify all.json --head head.json --signature head.sig --public-key public.pem --file dist/app';
const VERIFY_CHAIN = 'verify-signature hello.json --public-key chain.json --state seen.json --message hello';
const VERIFY_ABSENT = 'verify absent.json --head set.json --value mallory --expect absent';
const INIT_LOG = 'log init audit --origin demo --key log.key';
const FOLLOW = '--verifier log.pub --state seen';

const writeLines = (file: string, lines: string[]): void => writeFileSync(file, `${lines.join('\n')}\n`);
const writeGuests = (): void => writeLines('guests.txt', GUESTS);
const forge = (from: string, to: string): void =>
  writeFileSync('forged.json', readFileSync('proof.json', 'utf8').replace(from, to));

export const OVERVIEW: Step[] = [
  {
    say: `Commit to a list (${GUESTS.join(', ')}), and prove that carol is in it.`,
    prepare: writeGuests,
    commands: [
      'commit guests.txt --out head.json',
      'prove guests.txt --value carol --out proof.json',
      'show guests.txt --index 2',
    ],
  },
  {
    say: 'Anyone who has the head can check that, without the list.',
    commands: ['verify proof.json --head head.json'],
  },
  {
    say: 'Put mallory in place of carol, and the proof fails.',
    prepare: (): void => forge('carol', 'mallory'),
    commands: ['verify forged.json --head head.json'],
    expect: Status.invalid,
  },
  {
    say: 'Sign the head with a post-quantum LMS key.',
    commands: [
      'keygen --uses 32 --out my.key --public-key my.pem',
      'sign my.key --message-file head.json --out head.sig',
      'verify-signature head.sig --public-key my.pem --message-file head.json',
    ],
  },
  {
    say: 'Keep the list in a log that can only grow.',
    commands: [INIT_LOG, 'log append audit guests.txt --key log.key'],
  },
];

export const TOURS: Record<DemoTopic, Step[]> = {
  airdrop: [
    {
      say: 'A spreadsheet gives amounts in whole tokens. The contract gets bytes32.',
      prepare: (): void =>
        writeLines('drop.csv', ['address,amount', ...ADDRESSES.map((address, at) => `${address},${100 * at + 12.5}`)]),
      commands: [`commit ${AIRDROP}`],
    },
    {
      say: 'Write a claim for each address, which a page hands to the contract.',
      commands: [`export ${AIRDROP} --as claims --out claims.json`],
      print: 'claims.json',
    },
  ],

  release: [
    {
      say: 'Make a key, and give some of its uses to a standby, which is its backup.',
      commands: [
        'keygen --uses 1000 --out release.key --public-key public.pem',
        'split-key release.key --uses 100 --out standby.key',
      ],
    },
    {
      say: 'One signature covers a whole folder.',
      prepare: (): void => {
        mkdirSync('dist');
        for (const name of ['app', 'notes']) writeLines(`dist/${name}`, [name]);
      },
      commands: [
        'commit dist --out head.json',
        'prove dist --all --out all.json',
        'sign standby.key --message-file head.json --raw --out head.sig',
      ],
    },
    { say: 'Whoever has one of the files checks it with one command.', commands: [VERIFY_FILE] },
    {
      say: 'Change the file, and that fails.',
      prepare: (): void => writeLines('dist/app', ['a virus']),
      commands: [VERIFY_FILE],
      expect: Status.invalid,
    },
  ],

  log: [
    { say: 'Begin a log. It is plain files, which any web server can publish.', commands: [INIT_LOG] },
    {
      say: 'That line, kept as log.pub, is all that others need. Append, and follow.',
      prepare: (): void => {
        writeLines('log.pub', [verifierKeyOf(readFileSync('log.key', 'utf8').trim())]);
        cpSync('audit', 'rewritten', { recursive: true });
        writeGuests();
      },
      commands: ['log append audit guests.txt --key log.key', `log follow audit ${FOLLOW}`],
    },
    {
      say: 'A receipt shows that an entry is there, without the log.',
      commands: [
        'log prove audit --index 2 --verifier log.pub --out receipt',
        'log verify receipt --value carol --verifier log.pub',
      ],
    },
    {
      say: 'Even the owner of the key cannot show a follower another history.',
      prepare: (): void => writeLines('other.txt', GUESTS.with(2, 'mallory')),
      commands: ['log append rewritten other.txt --key log.key', `log follow rewritten ${FOLLOW}`],
      expect: Status.invalid,
    },
  ],

  sets: [
    {
      say: `Committed as a set, a list (${GUESTS.join(', ')}) shows who is not in it.`,
      prepare: writeGuests,
      commands: [
        'commit guests.txt --scheme hashed-frontier --out set.json',
        'absent guests.txt --head set.json --value mallory --out absent.json',
        VERIFY_ABSENT,
      ],
    },
    {
      say: "A private set's proofs reveal nothing else, not even how many members it has.",
      commands: [
        'commit guests.txt --scheme private-set --secret secret --out set.json',
        'absent guests.txt --head set.json --secret secret --value mallory --out absent.json',
        VERIFY_ABSENT,
      ],
    },
  ],

  algorand: [
    {
      say: 'Make Falcon keys for rounds 0 to 511, as a node does, under one public key.',
      commands: ['keygen --scheme mss --first-valid 0 --last-valid 511 --out demo.key --public-key public.json'],
      print: 'public.json',
    },
    {
      say: 'Sign in round 300. Anyone who has the public key can check that.',
      commands: [
        'sign demo.key --round 300 --message hello --out signature.json',
        'verify-signature signature.json --public-key public.json --round 300 --message hello',
      ],
    },
  ],

  chain: [
    {
      say: 'A chain key rests on SHA-256 alone, and signs a fixed number of times.',
      commands: ['keygen --scheme chain --uses 8 --out chain.key --public-key chain.json'],
    },
    {
      say: 'Each signature takes one use, which is on disk first.',
      commands: ['sign chain.key --message hello --out hello.json', 'inspect chain.key'],
    },
    { say: 'The verifier must have each signature before the next is made.', commands: [VERIFY_CHAIN] },
    { say: 'So the same signature fails a second time.', commands: [VERIFY_CHAIN], expect: Status.invalid },
  ],
};
