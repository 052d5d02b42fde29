// Apart from the main entry, so that a program that only looks at files loads no signature scheme.
export { describeFile, type FileDescription, restoreText } from './notes/saved-text.js';
