import { buildPreset } from '../../presets/build.js';

export default buildPreset(['index', 'list', 'airdrop', 'set', 'node', 'values', 'rows']);
