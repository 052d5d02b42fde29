// The Merkle-Winternitz chain: its flags and its key files.
import { wholeNumber } from '../../options.js';
import { isoTime, seconds } from '../scheme/time.js';
import type { SchemeEntry, SignatureScheme } from '../scheme/types.js';

export const CHAIN: SchemeEntry = {
  flags: [
    {
      usage: '--uses <n>',
      help: 'how many signatures the key can make',
      commands: ['keygen'],
      parse: wholeNumber,
    },
    {
      usage: '--interval <seconds>',
      help: 'give each use a time slot of this length',
      commands: ['keygen'],
      parse: seconds,
    },
    {
      usage: '--start <time>',
      help: 'when the first slot opens, as 2030-01-31T12:00Z (default: now)',
      commands: ['keygen'],
      parse: isoTime,
    },
    {
      usage: '--state <file>',
      help: "keep the verifier's position in this file, which is made if missing",
      commands: ['verify-signature'],
    },
    {
      usage: '--clock-error <seconds>',
      help: "how far this clock may be behind the signer's (default: a tenth of a slot)",
      commands: ['verify-signature'],
      parse: seconds,
    },
    {
      usage: '--max-skip <slots>',
      help: 'the most missed time slots to catch up on (default: 1024)',
      commands: ['verify-signature'],
      parse: wholeNumber,
    },
  ],
  keygenExample: '--uses 1000 --interval 3600',
  isStateful: true,
  provesNothingAlone: true,
  companions: [],
  load: async (): Promise<SignatureScheme> => (await import('./scheme.js')).chain,
};
