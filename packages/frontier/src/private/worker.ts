// The task of `build.ts`, as a worker thread runs it.
export { memberKeys } from './keys.js';
