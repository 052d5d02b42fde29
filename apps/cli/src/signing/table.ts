// The one table of signature schemes and their flags. Every run reads this, so it must import little.
import type { SignatureScheme as SchemeName } from '@x/codec/signatures';
import type { LmsLevel } from '@x/kts/lms';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { uint64, wholeNumber } from '../options.js';
import type { SignatureScheme } from './schemes/scheme.js';

type SchemeCommand = 'keygen' | 'sign' | 'verify-signature';
/** Schemes may share a flag, if they give it the same `usage` and `parse`. */
type Flag = [usage: string, help: string, parse?: (text: string) => unknown];

/** What is known of a scheme before its code is loaded: the flags that it adds to each command, and these. */
interface SchemeEntry extends Partial<Record<SchemeCommand, Flag[]>> {
  /** The flags of a usual `keygen`, for the help. */
  keygenExample: string;
  /** Set if signing uses up no part of the key, so that a signature can be made again. */
  isStateless?: true;
  /** What a verdict needs besides the key and the message. */
  needs?: 'a round' | "a verifier's state";
  /** Endings of the files that its storage keeps beside a key. */
  companions?: string[];
  load(): Promise<SignatureScheme>;
}

const ISO_TIME = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d(:\d\d(\.\d{1,3})?)?(Z|[+-]\d\d:\d\d)$/;

/** People give seconds and ISO times; the schemes count milliseconds. */
function seconds(text: string): number {
  if (/^\d{1,12}(\.\d{1,3})?$/.test(text)) return Math.round(Number(text) * 1000);
  throw new InvalidArgumentError('Give seconds in digits, with at most three decimals.');
}

function isoTime(text: string): number {
  const day = ISO_TIME.exec(text)?.[1];
  const time = Date.parse(text);
  // Date.parse would take 30 February for a day in March.
  if (day && time >= 0 && new Date(day).toJSON()?.startsWith(day)) return time;
  throw new InvalidArgumentError('Give a time from 1970 on with its zone, such as 2030-01-31T12:00:00Z.');
}

function levels(text: string): LmsLevel[] {
  return text.split(',').map((level: string): LmsLevel => {
    const [, height, width = '8'] = /^\s*(\d+)(?:\/(\d+))?\s*$/.exec(level) ?? [];
    if (height) return { height: Number(height), width: Number(width) };
    throw new InvalidArgumentError('Give HEIGHT/WIDTH for each level, top first, such as 15/8,10/4.');
  });
}

const ROUND: Flag = ['--round <n>', 'the round', uint64];
const HASH_TRYTES: Flag = ['--hash-trytes <trytes>', 'the 81 trytes that are signed, in place of a message'];
const RAW: Flag = ['--raw', 'write the bytes of RFC 8554 in place of JSON'];

export const SIGNATURE_SCHEMES: Record<SchemeName, SchemeEntry> = {
  mss: {
    keygen: [
      ['--first-valid <round>', 'the first round', uint64],
      ['--last-valid <round>', 'the last round', uint64],
      ['--key-lifetime <rounds>', 'how many rounds share a Falcon key (default: 256)', uint64],
    ],
    sign: [ROUND],
    'verify-signature': [ROUND],
    keygenExample: '--first-valid 0 --last-valid 9999',
    isStateless: true,
    needs: 'a round',
    companions: ['-wal', '-journal'],
    load: () => import('./schemes/mss.js'),
  },
  chain: {
    keygen: [
      ['--uses <n>', 'how many signatures the key can make', wholeNumber],
      ['--interval <seconds>', 'give each use a time slot of this length', seconds],
      ['--start <time>', 'when the first slot opens, as 2030-01-31T12:00Z (default: now)', isoTime],
    ],
    'verify-signature': [
      ['--state <file>', "keep the verifier's position in this file, which is made if missing"],
      [
        '--clock-error <seconds>',
        "how far this clock may be behind the signer's (default: a tenth of a slot)",
        seconds,
      ],
      ['--max-skip <slots>', 'the most missed time slots to catch up on (default: 1024)', wholeNumber],
    ],
    keygenExample: '--uses 1000 --interval 3600',
    needs: "a verifier's state",
    load: () => import('./schemes/chain.js'),
  },
  iota: {
    keygen: [
      ['--depth <n>', 'the key can make 2^n signatures', wholeNumber],
      ['--security-level <n>', '1, 2 or 3 (default: 2)', wholeNumber],
    ],
    sign: [HASH_TRYTES],
    'verify-signature': [HASH_TRYTES],
    keygenExample: '--depth 10',
    load: () => import('./schemes/iota.js'),
  },
  lms: {
    keygen: [
      ['--uses <n>', 'the fewest signatures that the key must make (default: 1048576)', wholeNumber],
      ['--levels <list>', 'in place of --uses, the height/width of each tree, such as 15/8,10/4', levels],
      ['--hash <name>', 'sha256 (default), sha256-192, shake256 or shake256-192'],
      ['--pem', 'write the public key as PEM, as for a file named .pem'],
      RAW,
    ],
    sign: [RAW],
    keygenExample: '--uses 1000',
    load: () => import('./schemes/lms.js'),
  },
};

/** Each flag once, with the schemes that take it and what it means to each. */
function flagsOf(command: SchemeCommand): { option: Option; schemes: string[] }[] {
  const byUsage = new Map<string, { option: Option; schemes: string[] }>();
  for (const [scheme, entry] of Object.entries(SIGNATURE_SCHEMES)) {
    for (const flag of entry[command] ?? []) {
      const [usage, help, parse] = flag;
      const earlier = byUsage.get(usage);
      const option = new Option(usage, `${earlier ? `${earlier.option.description}; ` : ''}${scheme}: ${help}`);
      if (parse) option.argParser(parse);
      if (flag === HASH_TRYTES) option.conflicts(['message', 'messageHex', 'messageFile']);
      byUsage.set(usage, { option, schemes: [...(earlier?.schemes ?? []), scheme] });
    }
  }
  return [...byUsage.values()];
}

export function addSchemeFlags(command: Command, name: SchemeCommand): Command {
  for (const { option } of flagsOf(name)) command.addOption(option);
  return command;
}

/** A flag of another scheme that was silently ignored would promise a check that nobody makes. */
export function checkFlags(command: SchemeCommand, scheme: SchemeName, options: object): void {
  for (const { option, schemes } of flagsOf(command)) {
    if (schemes.includes(scheme) || Reflect.get(options, option.attributeName()) === undefined) continue;
    throw new Error(`${option.long} is for the scheme ${schemes.join(' or ')}, not ${scheme}: leave it out.`);
  }
}
