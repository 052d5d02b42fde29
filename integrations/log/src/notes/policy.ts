// Whose signatures a checkpoint needs.
import { MerkleError, toHex } from '@x/hash';
import { describeValue, findNearMiss, type Setting } from '@x/hash/internal';
import { KeyType } from './algorithms.js';
import { shown } from './encoding.js';
import { refuseAmbiguousKeys } from './note.js';
import { hasControls, parseVerifierKey, type VerifierKey } from './verifier-key.js';

export interface Witnesses {
  /** Verifier keys of type 4 or 6, or groups of them. Keys with one name are one witness. */
  keys: readonly (string | Witnesses)[];
  /** How many of these witnesses and groups must have cosigned. */
  quorum: number;
}

export interface Policy {
  verifierKey: string;
  /** The first line of the log's checkpoints. By default, the key's name. */
  origin?: string;
  witnesses?: Witnesses;
}

interface Group {
  names: string[];
  groups: Group[];
  quorum: number;
}

/** A policy that has been checked. */
export interface Trust {
  origin: string;
  logKey: VerifierKey;
  witnessKeys: VerifierKey[];
  witnesses?: Group;
}

const MAX_DEPTH = 8;
const isGiven = (value: unknown): boolean => value !== undefined;
/** Misspelt, these would turn a check off in silence. */
const SETTINGS: Setting[] = [
  { name: 'witnesses', aliases: ['witness', 'witnessKeys', 'quorum'], fits: isGiven },
  { name: 'checkpoint', fits: isGiven },
  { name: 'origin', fits: (value) => typeof value === 'string' },
];

const refusal = (message: string): MerkleError => new MerkleError('invalid-policy', message);

export function checkOrigin(origin: string): string {
  if (typeof origin === 'string' && /^[^\n]+$/.test(origin) && !hasControls(origin)) return origin;
  throw new MerkleError('invalid-origin', 'An origin is one line of text, not empty and without control characters.');
}

/** Adds the group's keys to `found`. */
function parseGroup(witnesses: Witnesses, found: VerifierKey[], depth: number): Group {
  if (!Array.isArray(witnesses?.keys) || depth > MAX_DEPTH) {
    throw refusal(`Witnesses are { keys, quorum }, with an array of keys, in groups at most ${MAX_DEPTH} deep.`);
  }
  const keys = witnesses.keys.filter((member) => typeof member === 'string').map(parseVerifierKey);
  for (const { name, algorithm } of keys) {
    if (!algorithm.isTimed) throw refusal(`The witness ${shown(name)} needs a cosignature key, of type 4 or 6.`);
    if (found.some((other) => other.name === name)) throw refusal(`The witness ${shown(name)} is in two groups.`);
  }
  found.push(...keys);
  const names = [...new Set(keys.map(({ name }) => name))];
  const groups = witnesses.keys
    .filter((member) => typeof member !== 'string')
    .map((member) => parseGroup(member, found, depth + 1));
  const { quorum } = witnesses;
  const most = names.length + groups.length;
  if (Number.isInteger(quorum) && quorum >= 1 && quorum <= most) return { names, groups, quorum };
  throw refusal(`The quorum must be from 1 to the number of witnesses, ${most}, not ${describeValue(quorum)}.`);
}

export function parsePolicy(policy: Policy): Trust {
  if (typeof policy !== 'object' || policy === null) {
    throw refusal(`Expected a policy, such as { verifierKey }, not ${describeValue(policy)}.`);
  }
  const miss = findNearMiss(policy, SETTINGS);
  if (miss) throw refusal(`A policy has no field ${shown(miss.written)}. Did you mean ${miss.meant}?`);
  const logKey = parseVerifierKey(policy.verifierKey);
  if (logKey.type === KeyType.cosignature) throw refusal("verifierKey is a witness's key. Give the log's own.");
  const witnessKeys: VerifierKey[] = [];
  const witnesses = policy.witnesses === undefined ? undefined : parseGroup(policy.witnesses, witnessKeys, 1);
  const keys = [logKey, ...witnessKeys];
  refuseAmbiguousKeys(keys);
  // A cosignature of type 4 does not sign its name, so one would count under every name that its key has.
  if (new Set(keys.map(({ publicKey }) => toHex(publicKey))).size < keys.length) {
    throw refusal('The policy has one public key twice. Give each once.');
  }
  return { origin: checkOrigin(policy.origin ?? logKey.name), logKey, witnessKeys, witnesses };
}

/** How many of a group's members are satisfied by the witnesses that cosigned. */
export function votesIn({ names, groups }: Group, cosigners: string[]): number {
  const satisfied = groups.filter((group) => votesIn(group, cosigners) >= group.quorum);
  return names.filter((name) => cosigners.includes(name)).length + satisfied.length;
}
