import { MerkleError } from '@x/hash';
import { decodeText, parseHex } from '@x/hash/text';
import {
  type Attestation,
  LightClient,
  parseStateProofResponse,
  readClientFile,
  weightOfLn,
  writeClientFile,
} from '@x/stateproof';
import { checkWritable, isSamePath, type OutOptions, protectInputs, writeLines, writePieces } from './io/output.js';
import { irreversibly } from './io/scratch.js';
import { readWhole } from './io/source.js';
import { escapeControls, factLines } from './io/terminal.js';
import { Status } from './status.js';

const VOTERS_SIZE = 64;

interface StateProofOptions extends OutOptions {
  state?: string;
  voters?: string;
  lnProvenWeight?: bigint;
  nextRound?: bigint;
  nextState?: string;
}

/** At this size the two forms differ in length, so neither can pass for the other. */
function parseVoters(text: string): Uint8Array {
  const bytes = /^[\w+/-]{86}(==)?$/.test(text.trim()) ? Buffer.from(text, 'base64') : parseHex(text);
  if (bytes?.length === VOTERS_SIZE) return bytes;
  throw new MerkleError('bad-usage', `--voters must be ${VOTERS_SIZE} bytes, in hex or base64.`);
}

async function trustedClient({ state, voters, lnProvenWeight, nextRound }: StateProofOptions): Promise<LightClient> {
  if (state !== undefined) {
    const { name, bytes } = await readWhole(state, 'give a state from --next-state');
    return readClientFile(bytes, { name });
  }
  if (voters !== undefined && lnProvenWeight !== undefined && nextRound !== undefined) {
    return new LightClient({ votersCommitment: parseVoters(voters), lnProvenWeight, nextRound });
  }
  throw new MerkleError(
    'bad-usage',
    'Give what you trust: --state FILE, or --voters with --ln-proven-weight and --next-round.',
  );
}

async function readAnswer(path: string): Promise<ReturnType<typeof parseStateProofResponse>> {
  const { name, bytes } = await readWhole(path, "give algod's answer to GET /v2/stateproofs/ROUND");
  try {
    return parseStateProofResponse(decodeText(bytes) ?? bytes.toString());
  } catch (error) {
    throw error instanceof MerkleError ? new MerkleError(error.code, `${name}: ${error.message}`) : error;
  }
}

export async function stateproof(path: string, options: StateProofOptions): Promise<Status> {
  const next = { out: options.nextState };
  protectInputs(options, path, options.state);
  protectInputs(next, path);
  if (next.out !== undefined && isSamePath(next.out, options.out ?? '-')) {
    throw new MerkleError('bad-usage', 'The next state and the verdict need a place each: choose two names.');
  }
  const client = await trustedClient(options);
  const { message, proof } = await readAnswer(path);
  // Once the state has moved on, this answer is out of order, so its verdict must not be lost.
  await checkWritable(options);
  // Advancing replaces it with that of the next interval.
  const { lnProvenWeight } = client.toData();
  let attested: Attestation;
  try {
    attested = client.advance(message, proof);
  } catch (error) {
    if (!(error instanceof MerkleError)) throw error;
    await writeLines([escapeControls(`Invalid (${error.code}): ${error.message}`)], options);
    return Status.invalid;
  }
  if (next.out !== undefined) {
    await irreversibly(() => writePieces([writeClientFile(client)], next), {
      maybe: `The proof is valid, and ${next.out} may hold the next state.`,
      done: () => `The proof is valid, and ${next.out} holds the next state.`,
    });
  }
  const facts = {
    'rounds attested': `${attested.firstAttestedRound} to ${attested.lastAttestedRound}`,
    'proven weight': weightOfLn(lnProvenWeight),
    'claimed weight': attested.signedWeight,
  };
  await writeLines(['Valid: the trusted voters have signed this interval.', ...factLines(facts)], options);
  return Status.done;
}
