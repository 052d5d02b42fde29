// Two checkpoints of one log, of which neither extends the other.
import { equalBytes, MerkleError } from '@x/hash';
import { holds } from '@x/hash/internal';
import { verifyConsistency } from '@x/tree';
import { type Checkpoint, verifyLogSigned } from '../notes/checkpoint.js';
import { readHash, toBase64 } from '../notes/encoding.js';
import { type Policy, parsePolicy, type Trust } from '../notes/policy.js';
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

function checkFork(evidence: ForkEvidence, trust: Trust): { trusted: Checkpoint; offered: Checkpoint } {
  const [trusted, offered] = [evidence?.trusted, evidence?.offered].map((note) => verifyLogSigned(note, trust));
  const [smaller, larger] = [trusted, offered].sort((one, other) => one.size - other.size);
  const isPath = Array.isArray(evidence.path) && evidence.path.length <= MOST_PATH_HASHES;
  const hashes = (isPath ? [evidence.root, ...evidence.path] : [undefined]).map((text) =>
    typeof text === 'string' ? readHash(text) : undefined,
  );
  if (hashes.every((hash) => hash !== undefined)) {
    const [root, ...path] = hashes;
    if (!equalBytes(root, smaller.root) && verifyConsistency({ size: smaller.size, root }, larger, { path }))
      return { trusted, offered };
  }
  throw new MerkleError(
    'no-fork',
    'The log signed both checkpoints, but the evidence does not show that they disagree.',
  );
}

/** The two checkpoints that the evidence shows to be of two histories. Throws the reason if it does not. */
export function openFork(evidence: ForkEvidence, policy: Policy): { trusted: Checkpoint; offered: Checkpoint } {
  return checkFork(evidence, parsePolicy(policy));
}

/** Whether the evidence shows that the log's key signed two histories. Only a malformed policy throws. */
export function verifyFork(evidence: ForkEvidence, policy: Policy): boolean {
  const trust = parsePolicy(policy);
  return holds(() => Boolean(checkFork(evidence, trust)));
}
