// A state proof from Algorand's betanet, beside version 0.0.0 and beside noble's verification of just its Falcon
// signatures. A verifier built on noble takes that long and more.
import { readFileSync } from 'node:fs';
import type { Statement } from '@x/stateproof';
import { importEarlier } from '../peers/earlier-version.js';
import type { Suite, Work } from '../suite.js';
import { toOrdinaryForm } from './falcon-signatures.js';

const DATA = new URL('../../../shared/public/algorand-betanet/', import.meta.url);
/** One verification is too short to time on a busy machine. */
const REPEATS = 50;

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

async function whole({ verifyStateProof }: typeof import('@x/stateproof')): Promise<Work> {
  const { statement, proof } = load();
  return repeated(() => verifyStateProof(statement, proof));
}

async function signaturesByNoble(): Promise<Work> {
  const { stateProofCodec } = await import('@x/stateproof');
  const { verify } = (await import('@noble/post-quantum/falcon.js')).falcon1024;
  const { statement, proof } = load();
  const signatures = [...stateProofCodec.unmarshal(proof).reveals.values()].map(({ slot }) => ({
    publicKey: slot.signature.publicKey,
    ordinary: toOrdinaryForm(slot.signature.signature),
  }));
  return repeated(() => signatures.every((one) => verify(one.ordinary, statement.messageHash, one.publicKey)));
}

export const stateProof: Suite = {
  name: 'state-proof',
  contests: [
    {
      title: `A real state proof of 20 signatures and 148 coins, ${REPEATS} times`,
      contenders: [
        { name: '@x/stateproof', prepare: async () => whole(await import('@x/stateproof')), optional: true },
        {
          name: 'version 0.0.0',
          prepare: async () => whole(await importEarlier('@x/stateproof')),
          optional: true,
          speedupTarget: 3,
        },
        {
          name: '@noble/post-quantum, the signatures alone',
          prepare: signaturesByNoble,
          optional: true,
        },
      ],
    },
  ],
};
