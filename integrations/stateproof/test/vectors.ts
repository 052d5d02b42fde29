// The made-up interval of the vectors, in the forms that the tests need.
import { fixture, unhex } from '../../../presets/testing.js';

export const vectors = fixture(import.meta.url, 'stateproof.json');
const { chain } = vectors;
const base64 = (text) => Buffer.from(text, 'hex').toString('base64');

export const trust = {
  votersCommitment: unhex(chain.votersCommitment),
  lnProvenWeight: BigInt(chain.lnProvenWeight),
  nextRound: 257,
};

export const message = {
  blockHeadersCommitment: unhex(chain.message.blockHeadersCommitment),
  votersCommitment: unhex(chain.message.votersCommitment),
  lnProvenWeight: BigInt(chain.message.lnProvenWeight),
  firstAttestedRound: 257n,
  lastAttestedRound: 512n,
};

export const proof = unhex(chain.stateProofMsgpack);

const pathOf = ({ index, treeDepth, proof }) => ({ index: Number(index), treeDepth, proof: unhex(proof) });

export const claim = {
  round: 300,
  genesisHash: unhex(chain.lightHeader.genesisHash),
  blockHash: unhex(chain.lightHeader.blockHash),
  txnCommitment: unhex(chain.lightHeader.txnCommitment),
  txid: unhex(chain.transactionProof.txidSha256),
  headerProof: pathOf(chain.lightHeaderProof),
  transactionProof: { ...pathOf(chain.transactionProof), stibHash: unhex(chain.transactionProof.stibHash) },
};

/** As algod writes them. */
export const answers = {
  stateProof: `{"Message":{"BlockHeadersCommitment":"${base64(chain.message.blockHeadersCommitment)}","FirstAttestedRound":257,"LastAttestedRound":512,"LnProvenWeight":${chain.message.lnProvenWeight},"VotersCommitment":"${base64(chain.message.votersCommitment)}"},"StateProof":"${base64(chain.stateProofMsgpack)}"}\n`,
  header: `{"index":43,"proof":"${base64(chain.lightHeaderProof.proof)}","treedepth":8}\n`,
  transaction: `{"hashtype":"sha256","idx":1,"proof":"${base64(chain.transactionProof.proof)}","stibhash":"${base64(chain.transactionProof.stibHash)}","treedepth":2}\n`,
};
