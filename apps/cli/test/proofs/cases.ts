import { cpSync } from 'node:fs';
import { workspace } from '../harness.js';

export function casesWorkspace(files = {}) {
  const space = workspace(files);
  cpSync(new URL('fixtures/cases', import.meta.url), space.cwd, { recursive: true });
  return space;
}
