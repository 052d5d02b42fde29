import { buildPreset } from '../../presets/build.js';

export default buildPreset(['index', 'falcon', 'sqlite', 'falcon/keygen/worker', 'falcon/keygen/start-in-browser']);
