import { type Field, parseJson } from '@x/codec/files';
import * as signatures from '@x/codec/signatures';
import { MerkleError, toHex } from '@x/hash';
import { decodeText, keyKindOf } from '@x/hash/text';
import {
  CONSISTENCY_FILE,
  HEAD_FILE,
  headOf,
  NamedFile,
  PROOF_FILE,
  PROOF_LIST_FILE,
  readHead,
  SHARDS_FILE,
  statementsIn,
} from '@x/proofs/values';
import { keyKindAt } from './io/key-marks.js';
import { type OutOptions, protectInputs, writeLines, writePieces } from './io/output.js';
import { type Content, readWhole } from './io/source.js';
import { type Facts, factLines } from './io/terminal.js';
import { describeLogKey, describeLogText, verifierKeyOfFile } from './log/describe.js';
import { parsePublicKey } from './signing/check-signature.js';
import { keySchemeOf, requireKeyScheme } from './signing/key-file.js';
import { type KeyFormOptions, publicKeyWriter } from './signing/keys.js';
import { SIGNATURE_SCHEMES } from './signing/table.js';
import { Status } from './status.js';

const VALUES_SHOWN = 10;
const VALUE_CHARACTERS_SHOWN = 80;
const KINDS = 'a key, a public key, a signature, a head or a proof';
const { PUBLIC_KEY_FILE, SIGNATURE_FILE, VERIFIER_STATE_FILE } = signatures;
const PROOF_FORMATS = [HEAD_FILE, PROOF_FILE, PROOF_LIST_FILE, CONSISTENCY_FILE, SHARDS_FILE];

interface InspectOptions extends OutOptions, KeyFormOptions {
  publicKey?: boolean;
}

function refuseUnknown({ name }: Content): never {
  throw new MerkleError('bad-file', `${name} is not ${KINDS}.`);
}

async function readKey(path: string): Promise<signatures.PublicKeyFile & { facts: Facts }> {
  const scheme = requireKeyScheme(path);
  const { publicKey, facts } = await (await SIGNATURE_SCHEMES[scheme].load()).readKey(path);
  return { ...({ scheme, publicKey } as signatures.PublicKeyFile), facts };
}

async function describeKey(kind: string, { scheme, publicKey }: signatures.PublicKeyFile): Promise<Facts> {
  return { kind, scheme, ...(await SIGNATURE_SCHEMES[scheme].load()).describePublicKey(publicKey) };
}

/** The public key of a secret key, or a public key that is to change its form. */
async function publicKeyAt(path: string): Promise<signatures.PublicKeyFile> {
  if (keyKindAt(path)) return readKey(path);
  const content = await readWhole(path, 'give a key');
  const isPublicKey =
    signatures.identify(content.bytes).isKey || decodeText(content.bytes)?.includes(PUBLIC_KEY_FILE.format);
  return isPublicKey ? parsePublicKey(content) : readKey(path);
}

async function describeSignature({ name, bytes }: Content): Promise<Facts> {
  const { scheme, signature, form = 'JSON' } = signatures.readSignature(bytes, undefined, { name });
  const facts = (await SIGNATURE_SCHEMES[scheme].load()).describeSignature(signature);
  return { kind: 'signature (not verified)', scheme, form, ...facts };
}

async function describeVerifierState({ name, bytes }: Content): Promise<Facts> {
  const { publicKey, position } = signatures.readVerifierState(bytes, { name });
  return { ...(await describeKey("verifier's state", { scheme: 'chain', publicKey })), 'next slot': position.next };
}

/** What a proof says of a value, whatever its scheme. */
function statedPlace(proof: Field, at: number): string | undefined {
  const { index, indices, member, prefix } = Object(proof.value);
  if (member !== undefined || prefix !== undefined) return member === true ? 'present' : 'absent';
  const place: unknown = Array.isArray(indices) ? indices[at] : index;
  return typeof place === 'number' ? `index ${place}` : undefined;
}

function statedHead(madeFor: unknown): Facts {
  const facts: Facts = {};
  for (const name of ['scheme', 'hash', 'size', 'root']) {
    const stated: unknown = Object(madeFor)[name];
    if (typeof stated === 'string' || typeof stated === 'number') facts[`stated ${name}`] = `${stated}`.slice(0, 128);
  }
  return facts;
}

async function describeHead(name: string, file: Field): Promise<Facts> {
  const { abiNotation } = await import('@x/proofs/rows');
  const trusted = readHead(new NamedFile(name, file.value), abiNotation);
  const { format: _, version: __, ...fields } = headOf(trusted.setup, trusted, trusted.decimals);
  return { kind: 'head', ...fields };
}

async function describeProofs(file: Field): Promise<Facts> {
  const { abiNotation } = await import('@x/proofs/rows');
  const claims = statementsIn(file, abiNotation);
  const values = claims.reduce((sum, claim) => sum + claim.values.length, 0);
  const facts: Facts = { kind: 'proof (not verified)', proofs: claims.length, values };
  for (const [number, claim] of claims.slice(0, VALUES_SHOWN).entries()) {
    for (const [at, value] of claim.values.slice(0, claims.length > 1 ? 1 : VALUES_SHOWN).entries()) {
      const place = statedPlace(claim.proof, at) ?? 'value';
      facts[place in facts ? `${place} (${number + at + 1})` : place] = claim.notation.display(
        value,
        VALUE_CHARACTERS_SHOWN,
      );
    }
  }
  return { ...facts, ...statedHead(claims[0]?.madeFor) };
}

function describeConsistency(file: Field): Facts {
  const oldSize = file.get('oldSize').count();
  return {
    kind: 'consistency proof (not verified)',
    'stated old size': oldSize,
    ...statedHead(file.get('madeFor').value),
  };
}

async function describeLightClient({ name, bytes }: Content): Promise<Facts> {
  // It brings Falcon, which no other kind of file needs.
  const client = (await import('@x/stateproof')).readClientFile(bytes, { name });
  const { votersCommitment, lnProvenWeight, nextRound } = client.toData();
  return {
    kind: "light client's state",
    'rounds attested': client.firstRound < nextRound ? `${client.firstRound} to ${nextRound - 1n}` : 'none',
    'next round': nextRound,
    voters: toHex(votersCommitment),
    'ln proven weight': lnProvenWeight,
  };
}

function parseUnknown(content: Content): Field {
  try {
    return parseJson(content.bytes, { name: content.name, maker: 'merkle' });
  } catch (error) {
    if ((error as MerkleError).code !== 'bad-file') throw error;
    // The parser's message quotes the text, which may be a secret of some other kind.
    return refuseUnknown(content);
  }
}

async function describe(content: Content): Promise<Facts> {
  if (keyKindOf(content.bytes) === 'private-set') return { kind: 'secret of a private set' };
  const ofLog = describeLogText(content.bytes);
  if (ofLog) return ofLog;
  const { form, isKey } = signatures.identify(content.bytes);
  if (isKey) return { ...(await describeKey('public key', await parsePublicKey(content))), form };
  if (form === 'msgpack') return describeSignature(content);
  if (form !== 'JSON') return describeSignature(content).catch(() => refuseUnknown(content));
  const file = parseUnknown(content);
  const stated: unknown = Object(file.value).format;
  if (stated === PUBLIC_KEY_FILE.format) return describeKey('public key', await parsePublicKey(content));
  if (stated === SIGNATURE_FILE.format) return describeSignature(content);
  if (stated === VERIFIER_STATE_FILE.format) return describeVerifierState(content);
  if (stated === 'merkle-light-client') return describeLightClient(content);
  if (!PROOF_FORMATS.some(({ format }) => format === stated)) refuseUnknown(content);
  const format = file.formatAmong(...PROOF_FORMATS);
  if (format === HEAD_FILE) return describeHead(content.name, file);
  if (format === PROOF_FILE || format === PROOF_LIST_FILE) return describeProofs(file);
  if (format === CONSISTENCY_FILE) return describeConsistency(file);
  return { kind: 'index of claims', ...statedHead({ root: file.get('merkleRoot').value }) };
}

async function describeFile(path: string): Promise<Facts> {
  if (keySchemeOf(path)) {
    const key = await readKey(path);
    return { ...(await describeKey('secret key', key)), ...key.facts };
  }
  return keyKindAt(path) === 'log' ? describeLogKey(path) : describe(await readWhole(path, `give ${KINDS}`));
}

export async function inspect(path: string, options: InspectOptions): Promise<Status> {
  protectInputs(options, path);
  const namesForm = options.pem || options.raw;
  if (options.publicKey && !namesForm && keyKindAt(path) === 'log') {
    await writeLines([await verifierKeyOfFile(path)], options);
  } else if (options.publicKey || namesForm) {
    const key = await publicKeyAt(path);
    const contentOf = await publicKeyWriter(key.scheme, options, options.out ?? '-');
    await writePieces([contentOf(key.publicKey)], options);
  } else {
    await writeLines(factLines(await describeFile(path)), options);
  }
  return Status.done;
}
