// What a light client knows, as plain data.
import { array, type Codec, fixedBytes, struct, uint, uint64 } from '@x/codec';
import type { Loose } from '@x/codec/mss';
import { Fields } from './fields.js';
import { MAX_TREE_DEPTH } from './responses.js';
import { type Message, SHA256_SIZE, SUMHASH_SIZE } from './wire.js';

export const STATE_VERSION = 1;
/** About a century of a public network. */
const MAX_INTERVALS = 2 ** 22;

/** Who must sign the next interval, and where it starts. */
export interface Trust {
  votersCommitment: Uint8Array;
  lnProvenWeight: bigint;
  nextRound: bigint;
}

export type Interval = Pick<Message, 'firstAttestedRound' | 'lastAttestedRound' | 'blockHeadersCommitment'>;

export interface ClientState extends Trust {
  version: number;
  /** In order and with no gap. The last ends just before `nextRound`. */
  intervals: Interval[];
}

export const clientStateCodec: Codec<ClientState, Loose<ClientState>> = struct({
  version: uint(),
  votersCommitment: fixedBytes(SUMHASH_SIZE),
  lnProvenWeight: uint64,
  nextRound: uint64,
  intervals: array(
    struct({ firstAttestedRound: uint64, lastAttestedRound: uint64, blockHeadersCommitment: fixedBytes(SHA256_SIZE) }),
    { max: MAX_INTERVALS },
  ),
});

export function readTrust(fields: Fields): Trust {
  return {
    votersCommitment: fields.bytes('votersCommitment', SUMHASH_SIZE),
    lnProvenWeight: fields.uint64('lnProvenWeight'),
    nextRound: fields.uint64('nextRound'),
  };
}

/** Whether its headers fit a tree, and a round can follow it. */
export function isInterval({ firstAttestedRound: first, lastAttestedRound: last }: Interval): boolean {
  return first <= last && last - first < 2 ** MAX_TREE_DEPTH && last + 1n < 2n ** 64n;
}

export function readState(data: Loose<ClientState>): ClientState {
  const subject = "the light client's state";
  const fields: Fields = new Fields(data, 'invalid-data', subject);
  if (data.version !== STATE_VERSION) fields.refuse(`this release reads only version ${STATE_VERSION}`);
  if (!Array.isArray(data.intervals) || data.intervals.length > MAX_INTERVALS) {
    fields.refuse(`intervals must be a list of at most ${MAX_INTERVALS}`);
  }
  const trust = readTrust(fields);
  const intervals = Array.from(data.intervals, (stored): Interval => {
    const interval = new Fields(stored, 'invalid-data', subject);
    return {
      firstAttestedRound: interval.uint64('firstAttestedRound'),
      lastAttestedRound: interval.uint64('lastAttestedRound'),
      blockHeadersCommitment: interval.bytes('blockHeadersCommitment', SHA256_SIZE),
    };
  });
  for (const [at, interval] of intervals.entries()) {
    const next = intervals[at + 1]?.firstAttestedRound ?? trust.nextRound;
    if (!isInterval(interval) || interval.lastAttestedRound + 1n !== next) {
      fields.refuse(`interval ${at} does not run up to round ${next}`);
    }
  }
  return { version: STATE_VERSION, ...trust, intervals };
}
