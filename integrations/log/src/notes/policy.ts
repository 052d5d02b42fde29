// Whose signatures a checkpoint needs.
import { MerkleError, toHex } from '@x/hash';
import { describeValue, findNearMiss, isWhole, type Setting } from '@x/hash/internal';
import { KeyType } from './algorithms.js';
import { shown } from './encoding.js';
import { isSameKey, type NoteSignature, refuseAmbiguousKeys } from './note.js';
import { formatVerifierKey, hasControls, parseVerifierKey, type VerifierKey } from './verifier-key.js';

export interface Witnesses {
  /** Verifier keys of type 4 or 6, or groups of them. Keys with one name are one witness. */
  keys: readonly (string | Witnesses)[];
  /** How many of these witnesses and groups must have cosigned. */
  quorum: number;
  /** Each key of this group is a witness of its own, whatever its name, as in a policy file. */
  countsKeys?: boolean;
}

export interface Policy {
  verifierKey: string;
  /** More keys of the same log, as during a change of key. A signature by any one of the log's keys is enough. */
  otherKeys?: readonly string[];
  /** The first line of the log's checkpoints. By default, the key's name. */
  origin?: string;
  witnesses?: Witnesses;
  /** In seconds. An older cosignature does not count towards the quorum. */
  maxAge?: number;
  /** Where a writer asks each witness, by its verifier key. Readers do not use it. */
  witnessUrls?: Readonly<Record<string, string>>;
}

interface Group {
  /** The keys of each witness. */
  members: VerifierKey[][];
  groups: Group[];
  quorum: number;
}

/** A policy that has been checked. */
export interface Trust {
  origin: string;
  logKeys: VerifierKey[];
  witnessKeys: VerifierKey[];
  witnesses?: Group;
  maxAge?: number;
}

export const POLICY_FIELDS = ['verifierKey', 'otherKeys', 'origin', 'witnesses', 'maxAge', 'witnessUrls'] as const;

const MAX_DEPTH = 64;
const isGiven = (value: unknown): boolean => value !== undefined;
/** Misspelt, these would turn a check off in silence. */
const SETTINGS: Setting[] = [
  { name: 'witnesses', aliases: ['witness', 'witnessKeys', 'quorum'], fits: isGiven },
  { name: 'maxAge', fits: isGiven },
  { name: 'checkpoint', fits: isGiven },
  { name: 'origin', fits: (value) => typeof value === 'string' },
];

const refusal = (message: string): MerkleError => new MerkleError('invalid-policy', message);

export function checkOrigin(origin: string): string {
  if (typeof origin === 'string' && /^[^\n]+$/.test(origin) && !hasControls(origin)) return origin;
  throw new MerkleError('invalid-origin', 'An origin is one line of text, not empty and without control characters.');
}

export function checkWitnessUrl(address: string): string {
  const url = typeof address === 'string' && URL.canParse(address) ? new URL(address) : undefined;
  if (url && ['http:', 'https:'].includes(url.protocol) && !url.username && !url.password) return address;
  throw refusal("A witness's URL begins with https:// or http://, and holds no user or password.");
}

export function parseLogKey(text: string): VerifierKey {
  const key = parseVerifierKey(text);
  if (key.type !== KeyType.cosignature) return key;
  throw refusal(`The key ${shown(key.name)} is a witness's key. Give the log's own.`);
}

/** Go's tools give a witness a key of type 1, which then signs as one of type 4. */
export function parseWitnessKey(text: string): VerifierKey {
  const key = parseVerifierKey(text);
  if (key.algorithm.isTimed) return key;
  if (key.type !== KeyType.ed25519) throw refusal(`The witness ${shown(key.name)} needs a key of type 1, 4 or 6.`);
  return parseVerifierKey(formatVerifierKey(key.name, KeyType.cosignature, key.publicKey));
}

/** Adds the group's keys to `found`. */
function parseGroup(witnesses: Witnesses, found: VerifierKey[], depth: number): Group {
  if (!Array.isArray(witnesses?.keys) || depth > MAX_DEPTH) {
    throw refusal(`Witnesses are { keys, quorum }, with an array of keys, in groups at most ${MAX_DEPTH} deep.`);
  }
  const { quorum, countsKeys } = witnesses;
  const keys = witnesses.keys.filter((member) => typeof member === 'string').map(parseWitnessKey);
  const repeated = !countsKeys && keys.find(({ name }) => found.some((other) => other.name === name));
  if (repeated) throw refusal(`The witness ${shown(repeated.name)} is in two groups.`);
  found.push(...keys);
  const names = [...new Set(keys.map(({ name }) => name))];
  const members = countsKeys ? keys.map((key) => [key]) : names.map((name) => keys.filter((key) => key.name === name));
  const groups = witnesses.keys
    .filter((member) => typeof member !== 'string')
    .map((member) => parseGroup(member, found, depth + 1));
  const most = members.length + groups.length;
  if (isWhole(quorum, 1, most)) return { members, groups, quorum };
  throw refusal(`The quorum must be from 1 to the number of witnesses, ${most}, not ${describeValue(quorum)}.`);
}

export function parsePolicy(policy: Policy): Trust {
  if (typeof policy !== 'object' || policy === null) {
    throw refusal(`Expected a policy, such as { verifierKey }, not ${describeValue(policy)}.`);
  }
  const miss = findNearMiss(policy, SETTINGS);
  if (miss) throw refusal(`A policy has no field ${shown(miss.written)}. Did you mean ${miss.meant}?`);
  const { otherKeys = [], maxAge } = policy;
  if (!Array.isArray(otherKeys)) throw refusal(`\`otherKeys\` must be an array, not ${describeValue(otherKeys)}.`);
  const logKeys = [policy.verifierKey, ...otherKeys].map(parseLogKey);
  const witnessKeys: VerifierKey[] = [];
  const witnesses = policy.witnesses === undefined ? undefined : parseGroup(policy.witnesses, witnessKeys, 1);
  const keys = [...logKeys, ...witnessKeys];
  refuseAmbiguousKeys(keys);
  // A cosignature of type 4 does not sign its name, so one would count under every name that its key has.
  if (new Set(keys.map(({ publicKey }) => toHex(publicKey))).size < keys.length) {
    throw refusal('The policy has one public key twice. Give each once.');
  }
  if (maxAge !== undefined && !(Number.isFinite(maxAge) && maxAge > 0)) {
    throw refusal(`\`maxAge\` must be a number of seconds above 0, not ${describeValue(maxAge)}.`);
  }
  if (maxAge && !witnesses) throw refusal('`maxAge` needs a quorum of witnesses, whose cosignatures carry the time.');
  return { origin: checkOrigin(policy.origin ?? logKeys[0].name), logKeys, witnessKeys, witnesses, maxAge };
}

/** How many of a group's members are satisfied by these cosignatures. */
export function votesIn({ members, groups }: Group, cosigners: NoteSignature[]): number {
  const hasSigned = (key: VerifierKey): boolean => cosigners.some((cosigner) => isSameKey(cosigner, key));
  const satisfied = groups.filter((group) => votesIn(group, cosigners) >= group.quorum);
  return members.filter((keys) => keys.some(hasSigned)).length + satisfied.length;
}
