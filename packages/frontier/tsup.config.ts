import { buildPreset } from '../../presets/build.js';

export default buildPreset(['index', 'private', 'private/worker', 'private/start-in-browser']);
