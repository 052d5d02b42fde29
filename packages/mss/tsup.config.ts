import { buildPreset } from '../../presets/build.js';

export default buildPreset([
  'index',
  'falcon',
  'node',
  'sqlite',
  'falcon/keygen/worker',
  'falcon/keygen/start-in-browser',
]);
