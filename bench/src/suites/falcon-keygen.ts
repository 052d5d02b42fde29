// Falcon-1024 keys from the same seeds, on one thread.
import { falconSeed } from '../inputs.js';
import { importEarlier } from '../peers/earlier-version.js';
import type { Contender, Suite, Work } from '../suite.js';

const KEYS = 6;

type Keygen = (seed: Uint8Array) => { publicKey: Uint8Array; secretKey: Uint8Array };

function generating(load: () => Promise<Keygen>): Contender['prepare'] {
  return async (): Promise<Work> => {
    const keygen = await load();
    const seeds = Array.from({ length: KEYS }, (_, at) => falconSeed(at));
    return () => ({
      answer: Buffer.concat(seeds.map((seed) => keygen(seed)).flatMap((key) => [key.publicKey, key.secretKey])),
    });
  };
}

export const falconKeygen: Suite = {
  name: 'falcon-keygen',
  contests: [
    {
      title: `${KEYS} Falcon-1024 keys, one thread`,
      mostRuns: 3,
      contenders: [
        { name: '@x/mss', prepare: generating(async () => (await import('@x/mss/falcon')).keygen) },
        {
          name: '@noble/post-quantum',
          prepare: generating(async () => (await import('@noble/post-quantum/falcon.js')).falcon1024.keygen),
          speedupTarget: 16,
        },
        {
          name: 'version 0.0.0',
          prepare: generating(async () => (await importEarlier<{ keygen: Keygen }>('@x/mss/falcon')).keygen),
          optional: true,
          speedupTarget: 1.5,
        },
      ],
    },
  ],
};
