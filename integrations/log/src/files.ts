// Apart from the main entry, so that a program that only looks at files loads no signature scheme.

export { readEvidence } from './client/evidence-file.js';
export { describeFile, type FileDescription, restoreText } from './notes/saved-text.js';
