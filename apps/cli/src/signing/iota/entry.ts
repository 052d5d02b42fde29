// IOTA's coordinator scheme: its flags and its key files.
import { wholeNumber } from '../../options.js';
import type { SchemeEntry, SignatureScheme } from '../scheme/types.js';

export const IOTA: SchemeEntry = {
  flags: [
    {
      usage: '--depth <n>',
      help: 'the key can make 2^n signatures',
      commands: ['keygen'],
      parse: wholeNumber,
    },
    {
      usage: '--security-level <n>',
      help: '1, 2 or 3 (default: 2)',
      commands: ['keygen'],
      parse: wholeNumber,
    },
    {
      usage: '--hash-trytes <trytes>',
      help: 'the 81 trytes that are signed, in place of a message',
      commands: ['sign', 'verify-signature'],
      replacesMessage: true,
    },
  ],
  keygenExample: '--depth 10',
  isStateful: true,
  companions: [],
  load: async (): Promise<SignatureScheme> => (await import('./scheme.js')).iota,
};
