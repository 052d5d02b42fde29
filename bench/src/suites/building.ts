// Contenders that build a whole tree from one buffer of values.
import { flatValues, VALUE_SIZE } from '../inputs.js';
import type { Usage } from '../peers/node-sha256.js';
import type { Contender, Work } from '../suite.js';

type Build = (data: Buffer) => { root: Uint8Array } | Promise<{ root: Uint8Array }>;

export function building(count: number, load: () => Promise<Build>): Contender['prepare'] {
  return async (): Promise<Work> => {
    const build = await load();
    const data = flatValues(count);
    return async () => ({ answer: (await build(data)).root });
  };
}

/** For libraries that hash pairs and have no tree: one call for each level. Tuned, all runs share one buffer. */
export function levelByLevel(
  count: number,
  load: () => Promise<{ hashInto(input: Uint8Array, output: Uint8Array): void }>,
  usage: Usage = 'usual',
): Contender['prepare'] {
  return building(count, async () => {
    const { hashInto } = await load();
    const kept = usage === 'tuned' ? new Uint8Array(count * VALUE_SIZE) : undefined;
    return (data) => {
      const nodes = kept ?? new Uint8Array(data.length);
      let level: Uint8Array = new Uint8Array(data.buffer, data.byteOffset, data.length);
      for (let offset = 0; level.length > VALUE_SIZE; offset += level.length) {
        const parents = nodes.subarray(offset, offset + level.length / 2);
        hashInto(level, parents);
        level = parents;
      }
      return { root: level };
    };
  });
}

/** With `threads`, the async builder. */
export function ourTree(count: number, name: 'rfc6962' | 'guildOfWeavers', threads?: number): Contender['prepare'] {
  return building(count, async () => {
    const trees = await import('@x/tree');
    const options = { scheme: trees[name](), threads };
    return (data) => trees.MerkleTree[threads ? 'createAsync' : 'create']({ data, valueSize: VALUE_SIZE }, options);
  });
}

/** The root alone, with no tree kept. */
export function ourHead(count: number): Contender['prepare'] {
  return building(count, async () => {
    const { computeHead, guildOfWeavers } = await import('@x/tree');
    const options = { scheme: guildOfWeavers() };
    return (data) => computeHead({ data, valueSize: VALUE_SIZE }, options);
  });
}

/** The target is against new buffers, which a tree that is kept needs. One buffer for all runs is its fastest usage. */
export function hashtree(count: number, speedupTarget?: number, differs?: boolean): Contender[] {
  const load = () => import('@chainsafe/hashtree');
  const shared = { optional: true, differs };
  return [
    { name: '@chainsafe/hashtree, into new buffers', prepare: levelByLevel(count, load), speedupTarget, ...shared },
    { name: '@chainsafe/hashtree, into one used buffer', prepare: levelByLevel(count, load, 'tuned'), ...shared },
  ];
}
