import { batchSize } from './batch-size.js';
import { falconKeygen } from './falcon-keygen.js';
import { openZeppelin } from './openzeppelin.js';
import { sets } from './sets.js';
import { stateProof } from './state-proof.js';
import type { Suite } from './suite.js';
import { treeSpeed } from './tree-speed.js';
import { winternitz } from './winternitz.js';

/** Every suite, in the order in which they run. */
export const suites: Suite[] = [treeSpeed, batchSize, openZeppelin, falconKeygen, winternitz, sets, stateProof];
