// Two checkpoints of one log, of which neither extends the other.
import { equalBytes, MerkleError } from '@x/hash';
import { holds } from '@x/hash/internal';
import { type Head, verifyConsistency } from '@x/tree';
import { verifyLogSigned } from '../notes/checkpoint.js';
import { readHash, toBase64 } from '../notes/encoding.js';
import { type Policy, parsePolicy } from '../notes/policy.js';
import type { TiledTree } from '../tiles/tiled-tree.js';

/** A consistency proof has one for each of at most 53 levels, and one more. */
const MOST_PATH_HASHES = 54;

/** All text, so that it can be kept as JSON. Anyone with the log's verifier key can check it, without the log. */
export interface ForkEvidence {
  /** The checkpoint that was trusted, and the one that came later. */
  trusted: string;
  offered: string;
  /** In base64: the root that the larger tree has at the smaller one's size, and its consistency proof. */
  root: string;
  path: string[];
}

/** Tiles in base64, by their path. They need no trust, since each is checked against a checkpoint when it is used. */
export type KeptTiles = Readonly<Record<string, string>>;

export class ForkError extends MerkleError {
  readonly evidence: ForkEvidence;

  constructor(message: string, evidence: ForkEvidence);
  constructor(message: string, evidence: ForkEvidence, details: Record<string, unknown>);
  constructor(message: string, evidence: ForkEvidence, details?: Record<string, unknown>) {
    super('fork', message, { details });
    this.evidence = evidence;
  }
}

/** A verified checkpoint, and the way to its tiles. */
export interface SignedTree {
  note: string;
  tree: TiledTree;
}

/** Throws `fork` unless one of the two begins with the other. Only the tiles of the larger are read. */
export async function checkOneHistory(trusted: SignedTree, offered: SignedTree): Promise<void> {
  const [{ head }, larger] = [trusted.tree, offered.tree].sort((one, other) => one.head.size - other.head.size);
  const { root, path } = await larger.prefix(head.size);
  if (equalBytes(root, head.root)) return;
  throw new ForkError(
    `The log has signed two histories: its checkpoints of size ${head.size} and ${larger.head.size} disagree on the first ${head.size} entries.`,
    { trusted: trusted.note, offered: offered.note, root: toBase64(root), path: path.map(toBase64) },
  );
}

/** Whether the evidence shows that the log's key signed two histories. Only a malformed policy throws. */
export function verifyFork(evidence: ForkEvidence, policy: Policy): boolean {
  const trust = parsePolicy(policy);
  return holds(() => {
    const heads: Head[] = [evidence?.trusted, evidence?.offered].map((note) => verifyLogSigned(note, trust));
    const [smaller, larger] = heads.sort((one, other) => one.size - other.size);
    if (!Array.isArray(evidence.path) || evidence.path.length > MOST_PATH_HASHES) return false;
    const hashes = [evidence.root, ...evidence.path].map((text) =>
      typeof text === 'string' ? readHash(text) : undefined,
    );
    if (!hashes.every((hash) => hash !== undefined)) return false;
    const [root, ...path] = hashes;
    return !equalBytes(root, smaller.root) && verifyConsistency({ size: smaller.size, root }, larger, { path });
  });
}
