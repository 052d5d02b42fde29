// An OpenZeppelin dump as the list. It names its own types and order, and its text is taken exactly.
import { type Field, parseJson } from '@x/codec/files';
import { SimpleMerkleTree, StandardMerkleTree } from '@x/ethereum';
import { rowEncoder } from '@x/ethereum/abi';
import { fromHex, MerkleError } from '@x/hash';
import type { AbiNotation } from '@x/proofs/rows';
import { batchOf, type ListStream, loadSetup, type SchemeOptions } from '@x/proofs/values';
import type { Source } from '../source/source.js';
import { wholeText } from '../source/text.js';

const REMEDY = 'give the rows as a table or as JSON Lines';

function treeIndexIn(entry: Field): number {
  const field = entry.get('treeIndex');
  return (
    typeof field.value === 'string' && /^\d+$/.test(field.value) ? field.with(Number(field.value)) : field
  ).count();
}

/** Nothing, if the file is other JSON. */
export async function readDump(source: Source, given: SchemeOptions): Promise<ListStream | undefined> {
  const { name } = source;
  const words = { name, maker: '"merkle export"', remedy: REMEDY };
  const file = parseJson(await wholeText(source, REMEDY), words, { keepsDigits: true });
  const isSimple = Object(file.value).format === 'simple-v1';
  if (!isSimple && Object(file.value).format !== 'standard-v1') return undefined;
  const types = isSimple ? undefined : file.get('leafEncoding').items();
  const chosen = { ...given, scheme: 'openzeppelin' };
  const options = { ...chosen, types: types?.map((type) => type.text()), hex: isSimple };
  const { notation } = await loadSetup(options);
  const hasKind = given.types !== undefined || given.hex;
  if (given.unsorted || (hasKind && (await loadSetup(chosen)).notation.types !== notation.types)) {
    const kind = `a dump of ${notation.types ?? 'ready leaves'}, in an order of its own`;
    throw new MerkleError('bad-usage', `${name} is ${kind}: leave out \`types\`, \`hex\` and \`unsorted\`.`);
  }
  const items = file.get('values').items();
  const entries = items.map((entry) => ({ value: entry.get('value').value, treeIndex: treeIndexIn(entry) }));
  try {
    (isSimple ? SimpleMerkleTree : StandardMerkleTree).load({ ...Object(file.value), values: entries });
  } catch (error) {
    if (!(error instanceof MerkleError)) throw error;
    throw new MerkleError('bad-file', `${name} is a damaged dump. ${error.message}`);
  }

  const encoder = isSimple ? undefined : rowEncoder((notation as AbiNotation).columns, { lenient: true });
  const batch = batchOf(entries.map(({ value }) => (encoder ? encoder.encode(value) : fromHex(`${value}`))));
  const order = new Uint32Array(entries.length);
  for (const [index, { treeIndex }] of entries.entries()) order[2 * entries.length - 2 - treeIndex] = index;
  return { name, notation, options, warnings: [], order, batches: [batch] };
}
