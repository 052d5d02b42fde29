export { generateWitnessKey, witnessKeyOf } from './witness/cosigner.js';
export { type WitnessedLog, type WitnessOptions, witnessHandler } from './witness/handler.js';
