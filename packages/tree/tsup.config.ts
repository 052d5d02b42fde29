import { buildPreset } from '../../presets/build.js';

export default buildPreset(['index', 'bitcoin', 'guildofweavers', 'openzeppelin']);
