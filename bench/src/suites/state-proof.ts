// A state proof from Algorand's betanet, beside the bare Falcon verifications that it holds.
import { readFileSync } from 'node:fs';
import type { Statement } from '@x/stateproof';
import { formatNumber, median, verdict } from '../report/tables.js';
import type { Measurement, Row, Suite, Work } from '../suite.js';

const DATA = new URL('../../../shared/public/algorand-betanet/', import.meta.url);
/** One verification is too short to time on a busy machine. */
const REPEATS = 10;

function load(): { statement: Statement; proof: Uint8Array } {
  const json = (name: string): unknown => JSON.parse(readFileSync(new URL(name, DATA), 'utf8'));
  const statement = {
    votersCommitment: Buffer.from(json('previousVotersCommitment.json') as string, 'base64'),
    lnProvenWeight: 2334949n,
    round: 20134400n,
    messageHash: Uint8Array.from(json('stateProofMessageHash.json') as number[]),
  };
  return { statement, proof: readFileSync(new URL('stateProof.msgp', DATA)) };
}

function repeated(verify: () => boolean): Work {
  return () => {
    for (let run = 0; run < REPEATS; run++) if (!verify()) throw new Error('The state proof did not verify.');
    return { answer: 'valid' };
  };
}

async function whole(): Promise<Work> {
  const { verifyStateProof } = await import('@x/stateproof');
  const { statement, proof } = load();
  return repeated(() => verifyStateProof(statement, proof));
}

async function falconAlone(): Promise<Work> {
  const [{ stateProofCodec }, { verify }] = await Promise.all([import('@x/stateproof'), import('@x/mss/falcon')]);
  const { statement, proof } = load();
  const signatures = [...stateProofCodec.unmarshal(proof).reveals.values()].map(({ slot }) => slot.signature);
  return repeated(() => signatures.every((one) => verify(one.publicKey, statement.messageHash, one.signature)));
}

function shareTable(measurements: Measurement[]): Row[] {
  if (measurements.some(({ unavailable }) => unavailable !== undefined)) return [{ 'Whole proof, ms': 'unavailable' }];
  const [all, falcon] = measurements.map(({ milliseconds }) => median(milliseconds) / REPEATS);
  return [
    {
      'Whole proof, ms': formatNumber(all),
      'Falcon alone, ms': formatNumber(falcon),
      "Falcon's share": `${Math.round((100 * falcon) / all)}%`,
      Target: verdict('60%', falcon / all >= 0.6),
    },
  ];
}

export const stateProof: Suite = {
  name: 'state-proof',
  contests: [
    {
      title: 'A real state proof: 20 signatures and 148 coins',
      table: shareTable,
      contenders: [
        { name: '@x/stateproof', prepare: whole, optional: true },
        { name: "noble's Falcon", prepare: falconAlone, optional: true },
      ],
    },
  ],
};
