import type { Suite } from '../suite.js';
import { airdrop } from './airdrop.js';
import { batchSize } from './batch-size.js';
import { command, proveAll } from './command.js';
import { earlier } from './earlier.js';
import { ethereum } from './ethereum.js';
import { falconKeygen } from './falcon-keygen.js';
import { falconSignatures } from './falcon-signatures.js';
import { growth } from './growth.js';
import { lms } from './lms.js';
import { log } from './log.js';
import { logService } from './log-service.js';
import { logWriters } from './log-writers.js';
import { openZeppelin } from './openzeppelin.js';
import { sets } from './sets.js';
import { smallWork } from './small-work.js';
import { stateProof } from './state-proof.js';
import { threads } from './threads.js';
import { treeSpeed } from './tree-speed.js';
import { verifying } from './verifying.js';
import { winternitz } from './winternitz.js';
import { workbook } from './workbook.js';

/** Every suite, in the order in which they run. */
export const suites: Suite[] = [
  treeSpeed,
  threads,
  smallWork,
  verifying,
  command,
  proveAll,
  workbook,
  airdrop,
  growth,
  batchSize,
  openZeppelin,
  ethereum,
  falconKeygen,
  falconSignatures,
  winternitz,
  lms,
  sets,
  stateProof,
  log,
  logService,
  logWriters,
  earlier,
];
