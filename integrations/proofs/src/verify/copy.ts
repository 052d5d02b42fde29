// Which of a directory's proved files a copy is, and whether it has that content.
import { type Hash, MerkleError, toHex } from '@x/hash';
import { quote } from '@x/hash/text';
import type { Statement } from '../files/proof.js';
import { toNfc } from '../values/nfc.js';
import { fileOf } from '../values/notation.js';

/** A copy of a file, by its `content`, or by the `digest` of that under the head's hash. */
export type Copy = ({ content: Uint8Array } | { digest: Uint8Array }) & {
  /** Where the copy is, with `/` between names. Without a path, any proved file with that content will do. */
  path?: string;
  /** What messages call it. */
  name?: string;
  /** Accepts a copy under another name than that of the only file in the proof. */
  mayBeRenamed?: boolean;
};

/** A value of a proof file. */
export interface Place {
  statement: Statement;
  at: number;
}

interface Identity {
  /** The proved file that the copy stands for. Its proof is still to be checked. */
  place?: Place;
  matches: boolean;
  /** Its path does not end in all of that file's, so the content has had a say. */
  isGuessed?: boolean;
  sentence: string;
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
export function identifyCopy(copy: Copy, places: Place[], hash: Hash): Identity {
  if (places.length === 0 || places.some(({ statement }) => statement.notation.format !== 'file')) {
    throw new MerkleError('bad-usage', '`file` needs a proof of the files of a directory.');
  }
  const { path, name = path === undefined ? 'the file' : quote(path) } = copy;
  const digest = toHex('digest' in copy ? copy.digest : hash.digest(copy.content));
  const names = path === undefined ? [] : toNfc(path).split('/').reverse();
  const files = places.map((place) => {
    const file = fileOf(place.statement.values[place.at]);
    return { ...file, place, ...likeness(names, file.path) };
  });
  const most = files.reduce((best, { shared }) => Math.max(best, shared), 0);
  const closest = files.filter(({ shared }) => shared === most);
  // A copy named tool stands for tool, and not for old/tool as well.
  const candidates = closest.some(({ isWhole }) => isWhole) ? closest.filter(({ isWhole }) => isWhole) : closest;
  const same = candidates.find((file) => file.hash === digest);
  if (same) {
    const isRenamed = most === 0 && path !== undefined;
    const sentence = `${name} has the content of ${quote(same.path)}${isRenamed ? ', under another name' : ''}.`;
    return { place: same.place, matches: true, isGuessed: !same.isWhole && path !== undefined, sentence };
  }
  if (most === 0 && files.length > 1) {
    return { matches: false, sentence: `${name} has neither the name nor the content of any file in the proof.` };
  }
  const [{ place, path: proved }] = candidates;
  const other = files.find((file) => file.hash === digest);
  const hint = other
    ? ` The proof lists that content as ${quote(other.path)}: if you mean that file, name it with \`value\`.`
    : '';
  return {
    place,
    matches: false,
    sentence: `${name} does not have the content that is proved for ${quote(proved)}.${hint}`,
  };
}
