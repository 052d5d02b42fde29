// LMS and HSS: their flags and their key files.
import type { LmsLevel } from '@x/kts/lms';
import { InvalidArgumentError } from 'commander';
import { wholeNumber } from '../../options.js';
import type { SchemeEntry, SignatureScheme } from '../scheme/types.js';

function levels(text: string): LmsLevel[] {
  return text.split(',').map((level: string): LmsLevel => {
    const [, height, width = '8'] = /^\s*(\d+)(?:\/(\d+))?\s*$/.exec(level) ?? [];
    if (height) return { height: Number(height), width: Number(width) };
    throw new InvalidArgumentError('Give HEIGHT/WIDTH for each level, top first, such as 15/8,10/4.');
  });
}

export const LMS: SchemeEntry = {
  flags: [
    {
      usage: '--uses <n>',
      help: 'the fewest signatures that the key must make (default: 1048576)',
      commands: ['keygen'],
      parse: wholeNumber,
    },
    {
      usage: '--levels <list>',
      help: 'in place of --uses, the height/width of each tree, such as 15/8,10/4',
      commands: ['keygen'],
      parse: levels,
    },
    {
      usage: '--hash <name>',
      help: 'sha256 (default), sha256-192, shake256 or shake256-192',
      commands: ['keygen'],
    },
    { usage: '--pem', help: 'write the public key as PEM, as for a file named .pem', commands: ['keygen'] },
    { usage: '--raw', help: 'write the bytes of RFC 8554 in place of JSON', commands: ['keygen', 'sign'] },
  ],
  keygenExample: '--uses 1000',
  isStateful: true,
  companions: [],
  load: async (): Promise<SignatureScheme> => (await import('./scheme.js')).lms,
};
