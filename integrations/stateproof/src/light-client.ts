import type { Uint64 } from '@x/codec';
import type { Loose } from '@x/codec/mss';
import { MerkleError } from '@x/hash';
import {
  type ClientState,
  type Interval,
  isInterval,
  readState,
  readTrust,
  STATE_VERSION,
  type Trust,
} from './client-state.js';
import { Fields } from './fields.js';
import { checkHeader, type HeaderClaim, headerAbove, headerOf, type TransactionClaim } from './inclusion.js';
import { hashMessage } from './preimages.js';
import { holds, type MessageInput, readMessage } from './responses.js';
import { assertStateProof } from './state-proof.js';

export interface Attestation {
  firstAttestedRound: bigint;
  lastAttestedRound: bigint;
  /** Only the prover's claim, which can be overstated. What is proven is `weightOfLn` of the trusted `lnProvenWeight`. */
  signedWeight: bigint;
}

/** Follows a chain from one trusted commitment, an interval of rounds at a time. */
export class LightClient {
  #trust: Trust;
  #intervals: Interval[] = [];

  /** The voters and weight come from the message of the interval that ends just before `nextRound`. */
  constructor(trust: Loose<Trust>) {
    this.#trust = readTrust(new Fields(trust, 'invalid-trust', 'what is trusted'));
  }

  /** Restores what `toData` gave. The data is trusted: whoever can change it decides what verifies. */
  static fromData(data: Loose<ClientState>): LightClient {
    const state = readState(data);
    const client = new LightClient(state);
    client.#intervals = state.intervals;
    return client;
  }

  /** The earliest round that can be verified, if it is below `nextRound`. */
  get firstRound(): bigint {
    return this.#intervals[0]?.firstAttestedRound ?? this.nextRound;
  }

  /** The first round of the interval that `advance` takes next. */
  get nextRound(): bigint {
    return this.#trust.nextRound;
  }

  /** Accepts the next interval. Otherwise it throws the reason, and changes nothing. */
  advance(message: MessageInput, proof: Uint8Array): Attestation {
    const signed = readMessage(message);
    const { votersCommitment, lnProvenWeight, ...interval } = signed;
    const { firstAttestedRound, lastAttestedRound } = interval;
    const rounds = `rounds ${firstAttestedRound} to ${lastAttestedRound}`;
    if (!isInterval(interval))
      throw new MerkleError('invalid-interval', `The ${rounds} are no interval.`, {
        details: { first: firstAttestedRound, last: lastAttestedRound },
      });
    if (firstAttestedRound !== this.nextRound) {
      throw new MerkleError(
        'out-of-order',
        `This state proof is for ${rounds}, but the next interval starts at ${this.nextRound}. Fetch the proof for that round.`,
        { details: { first: firstAttestedRound, last: lastAttestedRound, next: this.nextRound } },
      );
    }
    const statement = { ...this.#trust, round: lastAttestedRound, messageHash: hashMessage(signed) };
    const { signedWeight } = assertStateProof(statement, proof);
    this.#intervals.push(interval);
    this.#trust = { votersCommitment, lnProvenWeight, nextRound: lastAttestedRound + 1n };
    return { firstAttestedRound, lastAttestedRound, signedWeight };
  }

  /** `verifyHeader` that throws the reason for a refusal. */
  assertHeader(claim: HeaderClaim): void {
    const header = headerOf(claim);
    checkHeader(this.#intervalOf(header.round), header, claim.headerProof);
  }

  /** Whether this is the light header of its round, in an accepted interval. */
  verifyHeader(claim: HeaderClaim): boolean {
    return holds(() => this.assertHeader(claim));
  }

  /** `verifyTransaction` that throws the reason for a refusal. */
  assertTransaction(claim: TransactionClaim): void {
    const header = headerAbove(claim);
    checkHeader(this.#intervalOf(header.round), header, claim.headerProof);
  }

  /** Whether the transaction is in the block of its round, in an accepted interval. */
  verifyTransaction(claim: TransactionClaim): boolean {
    return holds(() => this.assertTransaction(claim));
  }

  /** Drops the intervals that end before `round`, to keep the state small. */
  forgetBefore(round: Uint64): void {
    const first = new Fields({ round }, 'invalid-uint64', 'the argument').uint64('round');
    this.#intervals = this.#intervals.filter(({ lastAttestedRound }) => lastAttestedRound >= first);
  }

  toData(): ClientState {
    return structuredClone({ version: STATE_VERSION, ...this.#trust, intervals: this.#intervals });
  }

  #intervalOf(round: bigint): Interval {
    if (round < this.firstRound || round >= this.nextRound) {
      const known = this.#intervals.length > 0 ? `rounds ${this.firstRound} to ${this.nextRound - 1n}` : 'no rounds';
      throw new MerkleError('round-not-attested', `Round ${round} is not attested: this client knows ${known}.`, {
        details: { round, first: this.firstRound, next: this.nextRound },
      });
    }
    let low = 0;
    for (let high = this.#intervals.length - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.#intervals[middle].lastAttestedRound < round) low = middle + 1;
      else high = middle;
    }
    return this.#intervals[low];
  }
}
