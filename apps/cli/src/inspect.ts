import { MerkleError, toHex } from '@x/hash';
import { abiNotation } from '@x/proofs/rows';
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
import { type Field, parseJson } from './io/json-file.js';
import { isLogKey, mayHoldKeys, PRIVATE_SET_MARK } from './io/key-marks.js';
import { type OutOptions, protectInputs, writeLines, writePieces } from './io/output.js';
import { type Content, readWhole } from './io/source.js';
import { type Facts, factLines } from './io/terminal.js';
import { LIGHT_CLIENT_FILE } from './light-client-file.js';
import { describeLogKey, describeLogText, verifierKeyOfFile } from './log/describe.js';
import { keySchemeOf, requireKeyScheme } from './signing/key-file.js';
import {
  type KeyFormOptions,
  keyFormOf,
  type NamedKey,
  parsePublicKey,
  publicKeyWriter,
} from './signing/public-key-files.js';
import { STATE_FILE } from './signing/scheme/state-file.js';
import {
  loadScheme,
  type NamedScheme,
  PUBLIC_KEY_FILE,
  parseSignature,
  publicKeyIn,
  SIGNATURE_FILE,
  schemeOf,
  signatureFormOf,
} from './signing/signature-files.js';
import { SIGNATURE_SCHEMES, STANDARD_SCHEME } from './signing/table.js';
import { Status } from './status.js';

const VALUES_SHOWN = 10;
const VALUE_CHARACTERS_SHOWN = 80;
const KINDS = 'a key, a public key, a signature, a head or a proof';
const FORMATS = [
  HEAD_FILE,
  PROOF_FILE,
  PROOF_LIST_FILE,
  CONSISTENCY_FILE,
  SHARDS_FILE,
  PUBLIC_KEY_FILE,
  SIGNATURE_FILE,
  STATE_FILE,
  LIGHT_CLIENT_FILE,
];

interface InspectOptions extends OutOptions, KeyFormOptions {
  publicKey?: boolean;
}

function refuseUnknown({ name }: Content): never {
  throw new MerkleError('bad-file', `${name} is not ${KINDS}.`);
}

async function readKey(path: string): Promise<NamedKey & { facts: Facts }> {
  const named = await loadScheme(requireKeyScheme(path));
  return { ...named, ...(await named.scheme.readKey(path)) };
}

function describeKey(kind: string, { name, scheme, publicKey }: NamedKey): Facts {
  return { kind, scheme: name, ...scheme.describePublicKey(publicKey) };
}

async function describeSecretKey(path: string): Promise<Facts> {
  const key = await readKey(path);
  return { ...describeKey('secret key', key), ...key.facts };
}

/** The public key of a secret key, or a public key that is to change its form. */
async function publicKeyAt(path: string): Promise<NamedKey> {
  if (mayHoldKeys(path)) return readKey(path);
  const content = await readWhole(path, 'give a key');
  const isPublicKey = keyFormOf(content) !== 'JSON' || content.bytes.includes(PUBLIC_KEY_FILE.format);
  return isPublicKey ? parsePublicKey(content) : readKey(path);
}

function describeSignature(content: Content, named: NamedScheme): Facts {
  const facts = named.scheme.describeSignature(parseSignature(content, named));
  return { kind: 'signature (not verified)', scheme: named.name, form: signatureFormOf(content), ...facts };
}

/** msgpack names no scheme, but no two schemes have the same fields. */
async function describeMsgpack(content: Content): Promise<Facts> {
  let firstError: unknown;
  for (const name of Object.keys(SIGNATURE_SCHEMES)) {
    const named = await loadScheme(name);
    try {
      return describeSignature(content, named);
    } catch (error) {
      firstError ??= error;
    }
  }
  throw firstError;
}

async function describeRaw(content: Content): Promise<Facts> {
  const named = await loadScheme(STANDARD_SCHEME);
  try {
    return describeSignature(content, named);
  } catch {
    return refuseUnknown(content);
  }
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

function describeHead(name: string, file: Field): Facts {
  const trusted = readHead(new NamedFile(name, file.value), abiNotation);
  const { format: _, version: __, ...fields } = headOf(trusted.setup, trusted, trusted.decimals);
  return { kind: 'head', ...fields };
}

function describeProofs(file: Field): Facts {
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

async function describeLightClient(file: Field): Promise<Facts> {
  const client = (await import('./stateproof.js')).lightClientIn(file);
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
    return parseJson(content, 'merkle');
  } catch (error) {
    if ((error as MerkleError).code !== 'bad-file') throw error;
    // The parser's message quotes the text, which may be a secret of some other kind.
    return refuseUnknown(content);
  }
}

async function describe(content: Content): Promise<Facts> {
  if (content.bytes.toString('latin1', 0, PRIVATE_SET_MARK.length) === PRIVATE_SET_MARK) {
    return { kind: 'secret of a private set' };
  }
  const ofLog = describeLogText(content.bytes);
  if (ofLog) return ofLog;
  if (signatureFormOf(content) === 'msgpack') return describeMsgpack(content);
  const form = keyFormOf(content);
  if (form !== 'JSON') return { ...describeKey('public key', await parsePublicKey(content)), form };
  if (signatureFormOf(content) === 'raw') return describeRaw(content);
  const file = parseUnknown(content);
  if (!FORMATS.some(({ format }) => format === Object(file.value).format)) refuseUnknown(content);
  const format = file.formatAmong(...FORMATS);
  if (format === LIGHT_CLIENT_FILE) return describeLightClient(file);
  if (format === HEAD_FILE) return describeHead(content.name, file);
  if (format === PROOF_FILE || format === PROOF_LIST_FILE) return describeProofs(file);
  if (format === CONSISTENCY_FILE) return describeConsistency(file);
  if (format === SHARDS_FILE) return { kind: 'index of claims', ...statedHead({ root: file.get('merkleRoot').value }) };
  const named = await schemeOf(file);
  if (format === SIGNATURE_FILE) return describeSignature(content, named);
  const facts = { scheme: named.name, ...named.scheme.describePublicKey(publicKeyIn(file, named)) };
  if (format === PUBLIC_KEY_FILE) return { kind: 'public key', ...facts };
  return { kind: "verifier's state", ...facts, 'next slot': file.get('position').get('next').count() };
}

async function describeFile(path: string): Promise<Facts> {
  if (keySchemeOf(path)) return describeSecretKey(path);
  return isLogKey(path) ? describeLogKey(path) : describe(await readWhole(path, `give ${KINDS}`));
}

export async function inspect(path: string, options: InspectOptions): Promise<Status> {
  protectInputs(options, path);
  const namesForm = options.pem || options.raw;
  if (options.publicKey && !namesForm && isLogKey(path)) {
    await writeLines([await verifierKeyOfFile(path)], options);
  } else if (options.publicKey || namesForm) {
    const key = await publicKeyAt(path);
    await writePieces([publicKeyWriter(key, options, options.out ?? '-')(key.publicKey)], options);
  } else {
    await writeLines(factLines(await describeFile(path)), options);
  }
  return Status.done;
}
