// For each verifier of the toolkit, a call that returns true: `[verify, trusted, value, proof]`.
import { MurkyMerkleTree, PackedMerkleTree, SimpleMerkleTree, StandardMerkleTree } from '@x/ethereum';
import * as frontier from '@x/frontier';
import * as hidden from '@x/frontier/private';
import * as kts from '@x/kts';
import * as iota from '@x/kts/iota';
import * as lms from '@x/kts/lms';
import * as log from '@x/log';
import * as mss from '@x/mss';
import * as falcon from '@x/mss/falcon';
import * as proofs from '@x/proofs';
import * as stateproof from '@x/stateproof';
import * as tree from '@x/tree';
import * as openzeppelin from '@x/tree/openzeppelin';
import * as algorand from '../integrations/stateproof/test/vectors.js';
import { seededBytes } from '../presets/testing.js';

const values = [1, 2, 3].map((seed) => seededBytes(32, seed));
const [value] = values;

function ofTrees() {
  const list = tree.MerkleTree.create(values);
  const simple = openzeppelin.OpenZeppelinTree.simple(values);
  const standard = openzeppelin.OpenZeppelinTree.standard(values);
  return {
    '@x/tree verify': [tree.verify, list.head, value, list.prove(0)],
    '@x/tree verifyLeaf': [tree.verifyLeaf, list.head, list.node(0, 0), list.prove(0)],
    '@x/tree verifyBatch': [tree.verifyBatch, list.head, [value], list.proveBatch([0])],
    '@x/tree verifyConsistency': [
      tree.verifyConsistency,
      tree.computeHead([value]),
      list.head,
      list.proveConsistency(1),
    ],
    '@x/tree/openzeppelin verifySimple': [openzeppelin.verifySimple, simple.root, value, simple.prove(0)],
    '@x/tree/openzeppelin verifyStandard': [openzeppelin.verifyStandard, standard.root, value, standard.prove(0)],
    '@x/tree/openzeppelin verifySimpleBatch': [
      openzeppelin.verifySimpleBatch,
      simple.root,
      [value],
      multiProofOf(simple),
    ],
    '@x/tree/openzeppelin verifyStandardBatch': [
      openzeppelin.verifyStandardBatch,
      standard.root,
      [value],
      multiProofOf(standard),
    ],
    '@x/tree/openzeppelin verifyArrangedBatch': [
      openzeppelin.verifyArrangedBatch,
      simple.root,
      [value],
      multiProofOf(simple),
    ],
  };
}

function multiProofOf(heap) {
  const { proof, proofFlags } = heap.proveBatch([0]);
  return { proof, proofFlags };
}

async function ofSets() {
  const set = frontier.HashedFrontier.create(values);
  const prefixes = new frontier.Frontier(['a']).commit();
  const secret = await hidden.PrivateSet.create(values, { capacity: 4 });
  return {
    '@x/frontier verifyMember': [frontier.verifyMember, set.root, value, set.prove(value)],
    '@x/frontier verifyNonMember': [frontier.verifyNonMember, set.root, 'b', set.prove('b')],
    '@x/frontier verifyAbsence': [frontier.verifyAbsence, prefixes.head, 'b', prefixes.prove('b')],
    '@x/frontier/private verifyMember': [hidden.verifyMember, secret.head, value, secret.prove(value)],
    '@x/frontier/private verifyNonMember': [hidden.verifyNonMember, secret.head, 'b', secret.prove('b')],
  };
}

async function ofSignatures() {
  const chain = await kts.Signer.create({ uses: 2 });
  const lmsSigner = await lms.LmsSigner.create({ levels: [{ height: 5, width: 1 }] });
  const lmsSignature = await lmsSigner.sign(value);
  const iotaSigner = await iota.IotaSigner.create({ depth: 1, securityLevel: 1 });
  const hash = iota.hashMessage(value);
  const keys = [falcon.keygen(value), falcon.keygen(values[1])];
  const secrets = mss.Secrets.fromKeys({ firstValid: 256, keys });
  return {
    '@x/kts Verifier#verify': [
      (key, ...rest) => new kts.Verifier(key).verify(...rest),
      chain.publicKey,
      value,
      await chain.sign(value),
    ],
    '@x/kts/lms verify': [lms.verify, lmsSigner.publicKey, value, lmsSignature],
    '@x/kts/lms verifyStream': [lms.verifyStream, lmsSigner.publicKey, [value], lmsSignature],
    '@x/kts/iota verifySignature': [iota.verifySignature, iotaSigner.publicKey, hash, await iotaSigner.sign(hash)],
    '@x/mss verify': [
      (key, ...rest) => mss.verify(key, 256, ...rest),
      secrets.verifier,
      value,
      secrets.sign(256, value),
    ],
    '@x/mss/falcon verify': [falcon.verify, keys[0].publicKey, value, falcon.sign(keys[0].secretKey, value)],
  };
}

function ofEthereum() {
  const types = ['bytes32'];
  const rows = values.map((one) => [one]);
  const [standard, packed, murky] = [StandardMerkleTree, PackedMerkleTree, MurkyMerkleTree].map((Tree) =>
    Tree.of(rows, types),
  );
  const simple = SimpleMerkleTree.of(values);
  const withLeaves = (leaves, proof) => (proof?.constructor === Object ? { ...proof, leaves } : proof);
  function multiProof(built) {
    const { leaves, ...proof } = built.getMultiProof([0]);
    return [leaves, proof];
  }
  const typed = (Tree, built) => [
    (root, ...rest) => Tree.verify(root, types, ...rest),
    built.root,
    rows[0],
    built.getProof(0),
  ];
  const method = (built, leaf) => [(_, ...rest) => built.verify(...rest), undefined, leaf, built.getProof(0)];
  const multiMethod = (built) => [
    (_, ...rest) => built.verifyMultiProof(withLeaves(...rest)),
    undefined,
    ...multiProof(built),
  ];
  return {
    '@x/ethereum StandardMerkleTree.verify': typed(StandardMerkleTree, standard),
    '@x/ethereum PackedMerkleTree.verify': typed(PackedMerkleTree, packed),
    '@x/ethereum SimpleMerkleTree.verify': [SimpleMerkleTree.verify, simple.root, value, simple.getProof(0)],
    '@x/ethereum StandardMerkleTree.verifyMultiProof': [
      (root, ...rest) => StandardMerkleTree.verifyMultiProof(root, types, withLeaves(...rest)),
      standard.root,
      ...multiProof(standard),
    ],
    '@x/ethereum SimpleMerkleTree.verifyMultiProof': [
      (root, ...rest) => SimpleMerkleTree.verifyMultiProof(root, withLeaves(...rest)),
      simple.root,
      ...multiProof(simple),
    ],
    '@x/ethereum StandardMerkleTree#verify': method(standard, rows[0]),
    '@x/ethereum MurkyMerkleTree.verify': typed(MurkyMerkleTree, murky),
    '@x/ethereum MurkyMerkleTree#verify': method(murky, rows[0]),
    '@x/ethereum PackedMerkleTree#verify': method(packed, rows[0]),
    '@x/ethereum SimpleMerkleTree#verify': method(simple, value),
    '@x/ethereum StandardMerkleTree#verifyMultiProof': multiMethod(standard),
    '@x/ethereum SimpleMerkleTree#verifyMultiProof': multiMethod(simple),
  };
}

async function ofProofFiles() {
  const [old, list] = await Promise.all([proofs.commit(['a']), proofs.commit(['a', 'b', 'c'])]);
  // These two fields only word the reason for a refusal, so damage to them changes no verdict.
  const withoutHints = ({ madeFor, oldSize, ...proof }) => proof;
  return {
    '@x/proofs verifyProof': [
      (head, asked, proof) => proofs.verifyProof(head, proof, { value: asked }),
      list.head,
      'a',
      withoutHints(list.prove('a')),
    ],
    '@x/proofs verifyConsistency': [
      proofs.verifyConsistency,
      old.head,
      list.head,
      withoutHints(list.proveConsistency(1)),
    ],
  };
}

async function ofLogs() {
  const { privateKey, verifierKey } = log.generateKey('example.com/log');
  const policy = { verifierKey };
  const [honest, rewritten] = [log.memoryStore(), log.memoryStore()];
  const { receipt } = await (await log.Log.create(honest, { privateKey })).add('a');
  await (await log.Log.create(rewritten, { privateKey })).append(['b', 'c']);
  const client = new log.LogClient(honest, policy);
  await client.update();
  const follower = new log.LogClient(rewritten, { verifierKey, checkpoint: client.checkpoint });
  const { evidence } = await follower.update().catch((error) => error);
  return {
    '@x/log verifyReceipt': [(trusted, entry, proof) => log.verifyReceipt(proof, entry, trusted), policy, 'a', receipt],
    '@x/log verifyFork': [(trusted, _, proof) => log.verifyFork(proof, trusted), policy, undefined, evidence],
  };
}

function ofStateProofs() {
  const { trust, message, proof, claim } = algorand;
  const client = new stateproof.LightClient(trust);
  client.advance(message, proof);
  const { headerProof, transactionProof, txid, ...header } = claim;
  return {
    '@x/stateproof verifyStateProof': [
      (trusted, messageHash, bytes) => stateproof.verifyStateProof({ ...trusted, messageHash }, bytes),
      { ...trust, round: message.lastAttestedRound },
      stateproof.hashMessage(message),
      proof,
    ],
    '@x/stateproof LightClient#verifyHeader': [
      (_, txnCommitment, path) => client.verifyHeader({ ...header, txnCommitment, headerProof: path }),
      undefined,
      header.txnCommitment,
      headerProof,
    ],
    '@x/stateproof LightClient#verifyTransaction': [
      (_, id, path) => client.verifyTransaction({ ...claim, txid: id, transactionProof: path }),
      undefined,
      txid,
      transactionProof,
    ],
  };
}

const groups = [ofTrees, ofSets, ofSignatures, ofEthereum, ofProofFiles, ofLogs, ofStateProofs];
export const VALID_CALLS = Object.assign({}, ...(await Promise.all(groups.map((group) => group()))));
