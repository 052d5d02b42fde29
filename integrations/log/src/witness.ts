export { type WitnessedLog, type WitnessOptions, witnessHandler } from './witness/handler.js';
export { generateWitnessKey, witnessKeyOf } from './witness/keys.js';
