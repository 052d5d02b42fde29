import { equalBytes, MerkleError, toHex } from '@x/hash';
import { type Field, type FileFormat, jsonLines, parseJson } from '../io/json-file.js';
import { type Content, readWhole } from '../io/source.js';
import { chooseSetup, type SchemeOptions, type Setup } from './schemes/setup.js';
import type { Head } from './schemes/structure.js';

export const HEAD_FILE: FileFormat = { format: 'merkle-head', version: 1 };

type Fields = Record<string, string | number>;

/** All that a verifier must trust. */
export interface Commitment {
  setup: Setup;
  head: Head;
  /** The --decimals with which the list was read. No verdict depends on it. */
  decimals?: number;
}

function given(fields: Partial<Fields>): Fields {
  return Object.fromEntries(
    Object.entries(fields).flatMap(([name, value]) => (value === undefined ? [] : [[name, value]])),
  );
}

export function headFields({ setup, head: { size, capacity, publicKey, root } }: Commitment): Fields {
  return given({ ...setup.names, size, capacity, publicKey: publicKey && toHex(publicKey), root: toHex(root) });
}

/** With what only people and their tools read. */
export function publishedFields(commitment: Commitment): Fields {
  const { setup, head, decimals } = commitment;
  const bytes32 = setup.isEthereum ? `0x${toHex(head.root)}` : undefined;
  return { ...headFields(commitment), ...given({ bytes32, decimals }) };
}

export function headFileLines(commitment: Commitment): string[] {
  return jsonLines(HEAD_FILE, publishedFields(commitment));
}

/** The flags that choose the scheme of these names. */
export function flagsFor({ valueFormat, ...names }: Setup['names']): SchemeOptions {
  return { ...names, hex: valueFormat === 'hex' || undefined, raw: valueFormat === 'raw' || undefined };
}

export async function commitmentIn(file: Field): Promise<Commitment> {
  file.formatAmong(HEAD_FILE);
  const setup = await chooseSetup(
    flagsFor({
      valueFormat: file.optional('valueFormat')?.oneOf('hex', 'raw'),
      scheme: file.get('scheme').text(),
      hash: file.get('hash').text(),
      valueSize: file.optional('valueSize')?.count(),
      types: file.optional('types')?.text(),
    }),
  );
  const root = file.get('root').bytes();
  // One of the two goes into a contract, and the other into our verdicts.
  const bytes32 = file.optional('bytes32');
  if (bytes32 && !equalBytes(bytes32.bytes(), root)) bytes32.refuse('the root, after 0x');
  const head = setup.hasSecret
    ? { root, publicKey: file.get('publicKey').bytes(), capacity: file.get('capacity').count() }
    : { root, size: file.get('size').count() };
  return { setup, head, decimals: file.optional('decimals')?.count() };
}

export function readHeadBytes(path: string): Promise<Content> {
  return readWhole(path, 'give a head from "merkle commit --json"');
}

export function parseHead(content: Content): Promise<Commitment> {
  return commitmentIn(parseJson(content, 'merkle commit --json'));
}

export async function readHeadFile(path: string): Promise<Commitment> {
  return parseHead(await readHeadBytes(path));
}

/** A root that was cut short in copying is bad input, not an invalid proof. */
export function checkRoot({ setup, head }: Commitment): void {
  const size = setup.hash.size;
  // Where values are their own leaves, the root of a single value is that value.
  if (head.root.length === size || (!setup.isSet && !setup.values && (head.size ?? 2) <= 1)) return;
  const lengths = `The root has ${head.root.length} bytes, but ${setup.names.hash} gives ${size}`;
  throw new MerkleError('invalid-root', `${lengths}: check the root and the hash.`);
}
