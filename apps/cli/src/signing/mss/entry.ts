// Algorand's Merkle signature scheme: its flags and its key files.
import { uint64 } from '../../options.js';
import type { SchemeEntry, SignatureScheme } from '../scheme/types.js';

export const MSS: SchemeEntry = {
  flags: [
    {
      usage: '--first-valid <round>',
      help: 'the first round',
      commands: ['keygen'],
      parse: uint64,
    },
    {
      usage: '--last-valid <round>',
      help: 'the last round',
      commands: ['keygen'],
      parse: uint64,
    },
    {
      usage: '--key-lifetime <rounds>',
      help: 'how many rounds share a Falcon key (default: 256)',
      commands: ['keygen'],
      parse: uint64,
    },
    {
      usage: '--round <n>',
      help: 'the round',
      commands: ['sign', 'verify-signature'],
      parse: uint64,
    },
  ],
  keygenExample: '--first-valid 0 --last-valid 9999',
  isStateful: false,
  companions: ['-wal', '-journal'],
  load: async (): Promise<SignatureScheme> => (await import('./scheme.js')).mss,
};
