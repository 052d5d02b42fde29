import { buildPreset } from '../presets/build.js';

export default buildPreset(
  ['main', 'runner/child', 'falcon-seeds', 'log-writer', 'peers/merkletreejs-commit', 'peers/log-servers'],
  {
    dts: false,
  },
);
