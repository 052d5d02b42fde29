// A small job for each library, to be run where it is installed.
import { join } from 'node:path';
import { repoRoot } from '../../presets/testing.js';

const PRELUDE = `const LIST = Array.from({ length: 1e5 }, (_, n) => String(n));
const STATE_PROOF = ${JSON.stringify(join(repoRoot, 'integrations/stateproof/test/fixtures/stateproof.json'))};
const fresh = () => 'made-' + crypto.randomUUID();`;

/** By package: a program, and what it prints. */
const PROGRAMS = {
  '@x/hash': [
    `import { sha256, toHex } from '@x/hash';
    import { buildLevelsAsync, rfc6962 } from '@x/hash/merkle';
    await buildLevelsAsync(rfc6962(), LIST, { threads: 2 });
    console.log(toHex(sha256.digest('abc')).slice(0, 8));`,
    'ba7816bf\nworkers 2',
  ],
  '@x/tree': [
    `import { MerkleTree, verify } from '@x/tree';
    const tree = await MerkleTree.createAsync(LIST, { threads: 2 });
    console.log(verify(tree.head, '7', tree.prove(7)), verify(tree.head, '8', tree.prove(7)));`,
    'true false\nworkers 2',
  ],
  '@x/frontier': [
    `import { HashedFrontier, verifyNonMember } from '@x/frontier';
    const set = await HashedFrontier.createAsync(LIST, { threads: 2 });
    console.log(verifyNonMember(set.root, 'x', set.prove('x')), verifyNonMember(set.root, '7', set.prove('7')));`,
    'true false\nworkers 2',
  ],
  '@x/kts': [
    `import { hashMessage, IotaSigner, verifySignature } from '@x/kts/iota';
    import { fileStore } from '@x/kts/node';
    const signer = await IotaSigner.create({ depth: 6, threads: 2, store: fileStore(fresh()) });
    const signature = await signer.sign(hashMessage('a'));
    console.log(...['a', 'b'].map((text) => verifySignature(signer.publicKey, hashMessage(text), signature)));`,
    'true false\nworkers 2',
  ],
  '@x/mss': [
    `import { generate, verify } from '@x/mss';
    const secrets = await generate({ firstValid: 0, lastValid: 1023, threads: 2 });
    console.log(...['a', 'b'].map((text) => verify(secrets.verifier, 300, text, secrets.sign(300, 'a'))));`,
    'true false\nworkers 2',
  ],
  '@x/codec': [
    `import { head } from '@x/codec/tree';
    console.log(Buffer.from(head.marshal({ root: Uint8Array.of(9), size: 0 })).toString('hex'));`,
    '81a4726f6f74c40109\nworkers 0',
  ],
  '@x/stateproof': [
    `import { readFileSync } from 'node:fs';
    import { verifyStateProof, hashMessage } from '@x/stateproof';
    const { chain } = JSON.parse(readFileSync(STATE_PROOF));
    const bytes = (text) => Buffer.from(text, 'hex');
    const message = { ...chain.message, lnProvenWeight: BigInt(chain.message.lnProvenWeight), firstAttestedRound: 257, lastAttestedRound: 512 };
    for (const name of ['blockHeadersCommitment', 'votersCommitment']) message[name] = bytes(message[name]);
    const trusted = { votersCommitment: bytes(chain.votersCommitment), lnProvenWeight: BigInt(chain.lnProvenWeight), messageHash: hashMessage(message) };
    console.log(...[512, 768].map((round) => verifyStateProof({ ...trusted, round }, bytes(chain.stateProofMsgpack))));`,
    'true false\nworkers 0',
  ],
  '@x/ethereum': [
    `import { StandardMerkleTree } from '@x/ethereum';
    const types = ['uint256', 'string[]'];
    const tree = StandardMerkleTree.of([[1, ['a']], [2, []]], types);
    console.log(...[2, 3].map((amount) => StandardMerkleTree.verify(tree.root, types, [amount, []], tree.getProof(1))));`,
    'true false\nworkers 0',
  ],
  '@x/lists': [
    `import { readList } from '@x/lists';
    import { streamList } from '@x/lists/node';
    const list = await readList(new Blob(['name;paid\\n"Zoë; B";1']), { column: 'name' });
    console.log(...list, (await streamList(STATE_PROOF, { chunk: 99 })).notation.format);`,
    'Zoë; B hex\nworkers 0',
  ],
  '@x/proofs': [
    `import { commit, verifyProof } from '@x/proofs';
    import { loadSetup } from '@x/proofs/values';
    const set = await commit(['José'], { scheme: 'hashed-frontier', foldCase: true });
    const verdicts = ['JOSÉ', 'Jose'].map((value) => verifyProof(set.head, set.prove('josé'), { value }));
    console.log(...verdicts, (await loadSetup({ scheme: 'uniswap' })).names.types);`,
    'true false address,uint256\nworkers 0',
  ],
  '@x/log': [
    `import { generateKey, Log, verifyReceipt } from '@x/log';
    import { directoryStore } from '@x/log/node';
    const { privateKey, verifierKey } = generateKey('example.org/log');
    const log = await Log.create(directoryStore(fresh()), { privateKey });
    const { receipt } = await log.add('a');
    await log.close();
    console.log(...['a', 'b'].map((entry) => verifyReceipt(receipt, entry, { verifierKey })));`,
    'true false\nworkers 0',
  ],
};

/** The job as an ES module, and as the body of an async function that uses `require`. */
export function programOf(name) {
  const [code, printed] = PROGRAMS[name];
  const module = `${PRELUDE}\n${code}`;
  return { module, script: module.replaceAll(/import (\{.*\}) from ('.*');/g, 'const $1 = require($2);'), printed };
}
