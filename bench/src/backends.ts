import type { Contender, Work } from './suite.js';

export const BACKENDS = ['native', 'WebAssembly'] as const;
export type BackendName = (typeof BACKENDS)[number];

/** One of ours, with SHA-256 on the back end in its name. Where there is no native code, that one is unavailable. */
export function ours(name: string, backend: BackendName, prepare: () => Promise<Work>): Contender {
  return {
    name: `${name}, ${backend}`,
    optional: backend === 'native',
    async prepare(): Promise<Work> {
      const { setBackend, usesNativeCode } = await import('@x/hash');
      setBackend(backend === 'native' ? 'auto' : 'wasm');
      if (backend === 'native' && !usesNativeCode()) throw new Error('There is no binary for this machine.');
      return prepare();
    },
  };
}
