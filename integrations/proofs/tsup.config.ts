import { buildPreset } from '../../presets/build.js';

export default buildPreset(['index', 'list', 'airdrop', 'set', 'values', 'rows']);
