// Runs in a page: some work of every package, and what came of it.
import * as mssCodecs from '@x/codec/mss';
import * as treeCodecs from '@x/codec/tree';
import { HashedFrontier, verifyNonMember } from '@x/frontier';
import { createHash, getBackend, hashNames, toHex } from '@x/hash';
import { Signer, Verifier } from '@x/kts';
import { createMerkleTree } from '@x/kts/iota';
import * as lms from '@x/kts/lms';
import * as mss from '@x/mss';
import { LightClient, parseStateProofResponse } from '@x/stateproof';
import { MerkleTree, verify } from '@x/tree';
import { OpenZeppelinTree } from '@x/tree/openzeppelin';

export async function work({ lines, answer, trust }) {
  const tree = await MerkleTree.createAsync(lines, { threads: 2 });
  const proof = treeCodecs.proof.unmarshal(treeCodecs.proof.marshal(tree.prove(7)));
  const set = await HashedFrontier.createAsync(lines);
  const signer = await Signer.create({ uses: 2 });
  const chained = await signer.sign('a');
  const hss = await lms.LmsSigner.create({ levels: lms.levelsFor(1) });
  const standard = await hss.sign('a');
  const secrets = await mss.generate({ firstValid: 0, lastValid: 300 });
  const signature = mssCodecs.signature.unmarshal(mssCodecs.signature.marshal(secrets.sign(260, 'a')));
  const { message, proof: stateProof } = parseStateProofResponse(answer);
  return {
    backend: getBackend(),
    root: toHex(tree.root),
    digests: hashNames.map((name) => toHex(createHash(name).digestMany(lines.slice(0, 9)))),
    openZeppelin: toHex(OpenZeppelinTree.standard(lines).root),
    iota: (await createMerkleTree({ seed: 'A'.padEnd(81, '9'), securityLevel: 1, depth: 2 })).root,
    attested: `${new LightClient(trust).advance(message, stateProof).lastAttestedRound}`,
    verdicts: [
      [lines[7], 'b'].map((value) => verify(tree.head, value, proof)),
      ['b', lines[7]].map((value) => verifyNonMember(set.root, value, set.prove(value))),
      ['a', 'b'].map((text) => new Verifier(signer.publicKey).verify(text, chained)),
      ['a', 'b'].map((text) => lms.verify(lms.fromPem(lms.toPem(hss.publicKey)), text, standard)),
      ['a', 'b'].map((text) => mss.verify(secrets.verifier, 260, text, signature)),
    ],
  };
}
