// --file: which of a directory's proved files a copy is, and whether it has that content.
import { resolve, sep } from 'node:path';
import { type Hash, MerkleError, toHex } from '@x/hash';
import { toNfc } from '../../io/nfc.js';
import { openSource } from '../../io/source.js';
import { quote } from '../../io/terminal.js';
import { fileOf } from '../../lists/values/notation.js';
import type { Place, ReadClaim } from './places.js';

export interface Copy {
  /** The proved file that the copy stands for. Its proof is still to be checked. */
  place?: Place;
  matches: boolean;
  /** Its path does not end in all of that file's, so the content has had a say. */
  isGuessed?: boolean;
  sentence: string;
}

async function digestOf(path: string, hash: Hash): Promise<string> {
  const stream = hash.create();
  for await (const block of openSource(path).blocks) stream.update(block);
  return toHex(stream.digest());
}

/** How many names the two paths share at their ends, and whether those are all of `path`. */
function likeness(namesBackwards: string[], path: string): { shared: number; isWhole: boolean } {
  const others = path.split('/').reverse();
  const parting = others.findIndex((name, at) => name !== namesBackwards[at]);
  return { shared: parting < 0 ? others.length : parting, isWhole: parting < 0 };
}

/**
 * The name decides before the content does. Otherwise one file of a release, sent under the name of another, would pass.
 * A name that no proof has is that of a renamed download.
 */
export async function identifyCopy(path: string, claims: ReadClaim[], places: Place[], hash: Hash): Promise<Copy> {
  if (places.some(({ claim }) => claims[claim].notation.format !== 'file')) {
    throw new MerkleError('bad-usage', '--file needs a proof of the files of a directory.');
  }
  const digest = await digestOf(path, hash);
  const names = path === '-' ? [] : toNfc(resolve(path)).split(sep).reverse();
  const files = places.map((place) => {
    const file = fileOf(claims[place.claim].values[place.at]);
    return { ...file, place, ...likeness(names, file.path) };
  });
  const most = files.reduce((best, { shared }) => Math.max(best, shared), 0);
  const closest = files.filter(({ shared }) => shared === most);
  // A copy named tool stands for tool, and not for old/tool as well.
  const candidates = closest.some(({ isWhole }) => isWhole) ? closest.filter(({ isWhole }) => isWhole) : closest;
  const same = candidates.find((file) => file.hash === digest);
  const name = path === '-' ? 'standard input' : quote(path);
  if (same) {
    const isRenamed = most === 0 && path !== '-';
    const sentence = `${name} has the content of ${quote(same.path)}${isRenamed ? ', under another name' : ''}.`;
    return { place: same.place, matches: true, isGuessed: !same.isWhole && path !== '-', sentence };
  }
  if (most === 0 && files.length > 1) {
    return { matches: false, sentence: `${name} has neither the name nor the content of any file in the proof.` };
  }
  const [{ place, path: proved }] = candidates;
  const other = files.find((file) => file.hash === digest);
  const hint = other
    ? ` The proof lists that content as ${quote(other.path)}: if you mean that file, name it with --value.`
    : '';
  return {
    place,
    matches: false,
    sentence: `${name} does not have the content that is proved for ${quote(proved)}.${hint}`,
  };
}
