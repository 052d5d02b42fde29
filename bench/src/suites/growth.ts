// How time and memory grow with the input, and how long the async builders hold the event loop.

import { flatValues, IOTA_SEED, VALUE_SIZE } from '../inputs.js';
import { formatNumber, median, verdict } from '../report/tables.js';
import type { Contender, Measurement, Row, Suite, Work } from '../suite.js';
import { ourTree } from './building.js';

const POWERS = [20, 24];
const LONGEST_HOLD_MS = 50;

function perValue(measurements: Measurement[]): Row[] {
  return measurements.map(({ name, milliseconds, peakBytes }, at) => ({
    Values: name,
    'Median, ms': formatNumber(median(milliseconds)),
    'ns a value': formatNumber((median(milliseconds) * 1e6) / 2 ** POWERS[at]),
    'Peak, MB': formatNumber(peakBytes / 1e6),
    'Bytes a value': formatNumber(peakBytes / 2 ** POWERS[at]),
  }));
}

/** The longest wait between two ticks of a timer of 1 ms, in the first run, while the code is still cold. */
function holding(name: string, load: () => Promise<() => Promise<unknown>>): Contender {
  async function prepare(): Promise<Work> {
    const build = await load();
    return async () => {
      let longest = 0;
      let last = performance.now();
      function tick(): void {
        longest = Math.max(longest, performance.now() - last);
        last = performance.now();
      }
      const timer = setInterval(tick, 1);
      await build();
      tick();
      clearInterval(timer);
      return { answer: 'done', figures: { longest } };
    };
  }
  return { name, prepare };
}

function builders(threads: number): Contender[] {
  const on = threads === 1 ? 'one thread' : 'two threads';
  const values = (count: number): { data: Buffer; valueSize: number } => ({
    data: flatValues(count),
    valueSize: VALUE_SIZE,
  });
  return [
    holding(`MerkleTree, 2^22 values, ${on}`, async () => {
      const [{ MerkleTree }, list] = [await import('@x/tree'), values(2 ** 22)];
      return () => MerkleTree.createAsync(list, { threads });
    }),
    holding(`HashedFrontier, 2^20 members, ${on}`, async () => {
      const [{ HashedFrontier }, list] = [await import('@x/frontier'), values(2 ** 20)];
      return () => HashedFrontier.createAsync(list, { threads });
    }),
    holding(`Signer, 1,024 uses, ${on}`, async () => {
      const { Signer } = await import('@x/kts');
      return () => Signer.create({ uses: 1024, threads });
    }),
    holding(`IOTA, 2^10 leaves, ${on}`, async () => {
      const { createMerkleTree } = await import('@x/kts/iota');
      return () => createMerkleTree({ seed: IOTA_SEED, securityLevel: 2, depth: 10, threads });
    }),
    holding(`mss.generate, 256 keys, ${on}`, async () => {
      const { generate } = await import('@x/mss');
      return () => generate({ firstValid: 1, lastValid: 256, keyLifetime: 1, threads });
    }),
  ];
}

function holds(measurements: Measurement[]): Row[] {
  return measurements.map(({ name, figures: { longest } }) => ({
    Builder: name,
    'Longest hold, ms': formatNumber(longest),
    Target: verdict(`${LONGEST_HOLD_MS} ms`, longest <= LONGEST_HOLD_MS),
  }));
}

export const growth: Suite = {
  name: 'growth',
  contests: [
    {
      title: 'An rfc6962 tree, from 2^20 to 2^24 values of 32 bytes, one thread',
      mostRuns: 3,
      contenders: POWERS.map((power) => ({
        name: `2^${power}`,
        prepare: ourTree(2 ** power, 'rfc6962'),
        differs: true,
      })),
      table: perValue,
    },
    {
      title: 'The longest that an async builder holds the event loop',
      timed: false,
      contenders: [...builders(1), ...builders(2)],
      table: holds,
    },
  ],
};
