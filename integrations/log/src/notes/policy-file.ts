// Policy files (c2sp.org/tlog-policy): lines that name logs, witnesses, groups of witnesses and the quorum.
import { type Input, MerkleError, toHex } from '@x/hash';
import { checkOptions, describeValue, isBytes, toBytes } from '@x/hash/internal';
import { decodeText } from '@x/hash/text';
import { MAX_NOTE_BYTES, readDecimal, shown } from './encoding.js';
import { checkWitnessUrl, type Policy, parseLogKey, parsePolicy, parseWitnessKey, type Witnesses } from './policy.js';
import { hasControls, PRIVATE_PREFIX, type VerifierKey } from './verifier-key.js';

const MOST_LINES = 1000;
const FORMS = new Map([
  ['log', { least: 1, most: 2, usage: 'log KEY [URL]' }],
  ['witness', { least: 2, most: 3, usage: 'witness LABEL KEY [URL]' }],
  ['group', { least: 3, most: MOST_LINES, usage: 'group LABEL NUMBER|any|all MEMBER...' }],
  ['quorum', { least: 1, most: 1, usage: 'quorum LABEL|none' }],
]);

type Member = string | Witnesses;

const refusal = (message: string, details?: Record<string, unknown>): MerkleError =>
  new MerkleError('invalid-policy', message, { details });

/** Takes the lines of one file, in order. */
class PolicyFile {
  readonly logs: { name: string; verifierKey: string }[] = [];
  readonly witnessUrls: Record<string, string> = {};
  quorum?: { witnesses?: Witnesses };
  readonly #labels = new Map<string, Member>();
  readonly #grouped = new Set<string>();
  readonly #publicKeys = new Set<string>();

  add([keyword, ...items]: string[]): void {
    const form = FORMS.get(keyword);
    if (!form) throw refusal('A line begins with log, witness, group, quorum or #.');
    if (items.length < form.least || items.length > form.most) throw refusal(`Write it as: ${form.usage}`);
    if (keyword === 'log') this.#addLog(items[0]);
    else if (keyword === 'witness') this.#addWitness(items);
    else if (keyword === 'group') this.#addGroup(items);
    else this.#setQuorum(items[0]);
  }

  #addLog(verifierKey: string): void {
    this.logs.push({ name: this.#once('log', parseLogKey(verifierKey)).name, verifierKey });
  }

  #addWitness([label, verifierKey, url]: string[]): void {
    this.#once('witness', parseWitnessKey(verifierKey));
    this.#define(label, verifierKey);
    if (url !== undefined) this.witnessUrls[verifierKey] = checkWitnessUrl(url);
  }

  #addGroup([label, needed, ...members]: string[]): void {
    const keys = members.map((member) => {
      if (this.#grouped.has(member)) throw refusal(`${shown(member)} is a member twice, and would count twice.`);
      this.#grouped.add(member);
      return this.#find(member);
    });
    const quorum = needed === 'any' ? 1 : needed === 'all' ? keys.length : readDecimal(needed);
    if (!quorum || quorum > keys.length) {
      throw refusal(`The group needs any, all or a number from 1 to ${keys.length}, not ${shown(needed)}.`);
    }
    this.#define(label, { keys, quorum, countsKeys: true });
  }

  #setQuorum(label: string): void {
    if (this.quorum) throw refusal('There is a quorum line already.');
    const member = label === 'none' ? undefined : this.#find(label);
    this.quorum = { witnesses: typeof member === 'string' ? { keys: [member], quorum: 1 } : member };
  }

  #once(role: string, key: VerifierKey): VerifierKey {
    const use = `${role} ${toHex(key.publicKey)}`;
    if (this.#publicKeys.has(use)) throw refusal(`An earlier ${role} has the same public key.`);
    this.#publicKeys.add(use);
    return key;
  }

  #define(label: string, member: Member): void {
    if (label === 'none') throw refusal('The label "none" is reserved.');
    if (this.#labels.has(label)) throw refusal(`The label ${shown(label)} is taken.`);
    this.#labels.set(label, member);
  }

  #find(label: string): Member {
    const member = this.#labels.get(label);
    if (member) return member;
    throw refusal(`No earlier line defines the witness or group ${shown(label)}.`);
  }
}

function parseFile(input: Input): PolicyFile {
  if (typeof input !== 'string' && !isBytes(input)) {
    throw refusal(`Expected the text of a policy file, not ${describeValue(input)}.`);
  }
  if (input.length > MAX_NOTE_BYTES) throw refusal('The policy is past the limit of 1 MiB.');
  const text = typeof input === 'string' ? input.replace(/^\ufeff/, '') : decodeText(toBytes(input));
  if (text === undefined) throw refusal('The policy is not text in UTF-8 or UTF-16.');
  const file = new PolicyFile();
  let count = 0;
  for (const [at, line] of text.split(/\r\n?|\n/).entries()) {
    const items = line.split(/[ \t]+/).filter(Boolean);
    try {
      if (items.some((item) => hasControls(item) || item.includes('\x7f')))
        throw refusal('It has a control character.');
      if (items.length === 0 || items[0].startsWith('#')) continue;
      // Other messages quote items.
      if (line.includes(PRIVATE_PREFIX))
        throw refusal('It has a private key. Keep that secret, and give its verifier key.');
      if (++count > MOST_LINES) throw refusal(`A policy has at most ${MOST_LINES} lines, apart from comments.`);
      file.add(items);
    } catch (error) {
      throw refusal(`Line ${at + 1} of the policy: ${(error as Error).message}`, { line: at + 1 });
    }
  }
  if (file.logs.length === 0) throw refusal('The policy names no log. Add a line: log KEY');
  if (!file.quorum) throw refusal('The policy has no quorum line. Without witnesses, write: quorum none');
  return file;
}

/**
 * The policy that a policy file sets for one log. If the file lists several logs, `origin` picks one. Throws
 * `invalid-policy`, with the line in `details.line`.
 *
 * @example
 * verifyReceipt(receipt, entry, { ...readPolicy(await readFile('audit.policy')), maxAge: 3600 });
 */
export function readPolicy(text: Input, options: { origin?: string } = {}): Policy {
  checkOptions(options, ['origin'], { strict: true });
  const { logs, quorum, witnessUrls } = parseFile(text);
  const origins = [...new Set(logs.map(({ name }) => name))];
  const origin = options.origin ?? (origins.length === 1 ? origins[0] : undefined);
  const [verifierKey, ...otherKeys] = logs.filter(({ name }) => name === origin).map((log) => log.verifierKey);
  if (!verifierKey) {
    const problem = origin === undefined ? 'lists several logs' : `has no log ${shown(String(origin))}`;
    throw refusal(`The policy ${problem}. Give \`origin\` as one of: ${origins.map(shown).join(', ')}.`, { origins });
  }
  const policy: Policy = {
    verifierKey,
    ...(otherKeys.length > 0 && { otherKeys }),
    ...(quorum?.witnesses && { witnesses: quorum.witnesses }),
    ...(Object.keys(witnessUrls).length > 0 && { witnessUrls }),
  };
  parsePolicy(policy);
  return policy;
}

/** The key of every log that a policy file lists, as a witness needs them. */
export function readPolicyLogs(text: Input): { verifierKey: string }[] {
  return parseFile(text).logs.map(({ verifierKey }) => ({ verifierKey }));
}
