// An OpenZeppelin dump as the list. It names its own types and order, and its text is taken exactly.
import { Field, parseJson } from '@x/codec/files';
import { rowEncoder } from '@x/ethereum/abi';
import { equalBytes, MerkleError } from '@x/hash';
import { parseHex } from '@x/hash/text';
import type { AbiNotation } from '@x/proofs/rows';
import { type Batch, batchOf, type ListStream, loadList, loadSetup, type SchemeOptions } from '@x/proofs/values';
import { OpenZeppelinTree, standardLeaves } from '@x/tree/openzeppelin';
import type { Source } from '../source/source.js';
import { membersIn } from './members.js';

const NODE_BYTES = 32;
const MAX_ROWS = 2 ** 23;
const OPENED = ['tree', 'values'];

/** Ports of the library to Rust write its fields in snake case. */
function eitherCase(object: Field, name: string): Field {
  const snake = object.optional(name.replace(/[A-Z]/, (letter) => `_${letter.toLowerCase()}`));
  return object.optional(name) || !snake ? object.get(name) : snake;
}

/** Nothing, if the file is other JSON. The file is read as a stream, since a million rows make 250 MB. */
export async function readDump(source: Source, given: SchemeOptions): Promise<ListStream | undefined> {
  const { name } = source;
  const parse = (text: string): unknown =>
    parseJson(text, { name, maker: '"merkle export"' }, { keepsDigits: true }).value;
  function refuse(problem: string): never {
    throw new MerkleError('bad-file', `${name} is a damaged dump. Merkle tree is invalid: ${problem}.`);
  }
  const fields: Record<string, unknown> = {};
  let size = 0;
  for await (const members of membersIn(source, OPENED)) {
    for (const { parent, key, text } of members) {
      if (parent === 'values') size++;
      else if (!parent && /^(format|hash|leaf_?encoding)$/i.test(`${key}`)) fields[key] = parse(text);
    }
  }
  const isSimple = fields.format === 'simple-v1';
  if (!isSimple && fields.format !== 'standard-v1') return undefined;
  const types = isSimple ? undefined : eitherCase(new Field(fields, name), 'leafEncoding').items();
  const chosen = { ...given, scheme: 'openzeppelin' };
  const options = { ...chosen, types: types?.map((type) => type.text()), hex: isSimple };
  const { notation } = await loadSetup(options);
  const hasKind = given.types !== undefined || given.hex;
  if (given.unsorted || (hasKind && (await loadSetup(chosen)).notation.types !== notation.types)) {
    const kind = `a dump of ${notation.types ?? 'ready leaves'}, in an order of its own`;
    throw new MerkleError('bad-usage', `${name} is ${kind}: leave out \`types\`, \`hex\` and \`unsorted\`.`);
  }
  if (isSimple && fields.hash === 'custom') refuse('its nodes have a custom hash, which only a program can supply');
  if (types && types.length !== (notation as AbiNotation).columns.length) refuse('each of its types must be one type');
  if (size === 0) refuse('it needs a tree and values');
  if (size > MAX_ROWS)
    throw new MerkleError('too-large', `${name} is past the limit of ${MAX_ROWS} rows.`, {
      details: { size, limit: MAX_ROWS },
    });

  const count = 2 * size - 1;
  const [nodes, order] = [new Uint8Array(count * NODE_BYTES), new Uint32Array(size).fill(size)];
  const encoder = rowEncoder(isSimple ? [{ type: 'bytes32' }] : (notation as AbiNotation).columns, { lenient: true });
  let nodeCount = 0;
  function rowOf(index: number, text: string): Uint8Array {
    const entry = new Field(parse(text), name, `values[${index}]`);
    const treeIndex = eitherCase(entry, 'treeIndex');
    const place = count - 1 - (/^\d+$/.test(`${treeIndex.value}`) ? Number(treeIndex.value) : treeIndex.count());
    // Each leaf must be that of exactly one row, or a dump could hide a claim from whoever reads its values.
    if (order[place] !== size)
      refuse(`row ${index} has the treeIndex ${count - 1 - place}, which is no leaf of its own`);
    order[place] = index;
    return entry.get('value').read((value) => encoder.encode(isSimple ? [value] : value));
  }
  async function* batches(): AsyncIterable<Batch> {
    let index = 0;
    for await (const members of membersIn(source, OPENED)) {
      for (const { text } of members.filter(({ parent }) => parent === 'tree')) {
        const node = parseHex(/^"\w*"$/.test(text) ? text.slice(1, -1) : parse(text));
        if (node?.length !== NODE_BYTES) refuse(`node ${nodeCount} is not 32 bytes in hex`);
        if (nodeCount++ < count) nodes.set(node, (nodeCount - 1) * NODE_BYTES);
      }
      yield batchOf(members.filter(({ parent }) => parent === 'values').map(({ text }) => rowOf(index++, text)));
    }
  }
  const facts = { name, notation, options, warnings: [], order };
  const { batch } = await loadList({ ...facts, batches: batches() });
  if (nodeCount !== count) refuse(`${size} values make ${count} nodes, but it has ${nodeCount}`);
  const tree = OpenZeppelinTree.arranged(isSimple ? batch : { data: standardLeaves(batch), valueSize: NODE_BYTES }, {
    order,
  });
  for (let at = count - 1; at >= 0; at--) {
    if (equalBytes(tree.node(at), nodes.subarray(at * NODE_BYTES, (at + 1) * NODE_BYTES))) continue;
    refuse(
      at < size - 1
        ? `node ${at} is not the hash of its children`
        : `row ${order[count - 1 - at]} does not give its leaf`,
    );
  }
  return { ...facts, batches: [batch] };
}
