// How many threads this process can really keep busy. In a container, the cores that Node reports may be the host's.
import { nodeModule } from '../platform.js';

/** A worker takes 15 to 40 MB, so together they stay under a third of the memory. */
const BYTES_PER_THREAD = 128 * 2 ** 20;
const GROUPS = '/sys/fs/cgroup';

let quota: number | undefined;

function readText(path: string): string {
  try {
    return nodeModule<typeof import('node:fs')>('fs')?.readFileSync(path, 'latin1') ?? '';
  } catch {
    // Not Linux, no such group, or no permission.
    return '';
  }
}

/** The cores' worth of time that one control group allows, in the files of version 2 or of version 1. */
function quotaOf(group: string): number {
  const version1 = (name: string): string => readText(`${GROUPS}/cpu${group}/cpu.cfs_${name}_us`);
  const limit = readText(`${GROUPS}${group}/cpu.max`) || `${version1('quota')} ${version1('period')}`;
  const [time, period] = limit.split(' ').map(Number);
  return time > 0 && period > 0 ? Math.ceil(time / period) : Infinity;
}

/** The least quota of the process's group and of those above it. A container sees its own group as the top. */
function cpuQuota(): number {
  const groups = new Set(['']);
  for (const line of readText('/proc/self/cgroup').split('\n')) {
    const [, controllers, path] = /^\d+:([^:]*):(.*)$/.exec(line) ?? [];
    if (controllers !== '' && !controllers?.split(',').includes('cpu')) continue;
    for (let group = path; group.lastIndexOf('/') >= 0; group = group.slice(0, group.lastIndexOf('/')))
      groups.add(group);
  }
  return Math.min(...[...groups].map(quotaOf));
}

/** Not in Deno, which would stop to ask for permission to read the limits. */
function osModule(): typeof import('node:os') | undefined {
  return 'Deno' in globalThis ? undefined : nodeModule('os');
}

/** The bytes that this process may use, or `Infinity` where that is not known. */
export function memoryLimit(): number {
  const os = osModule();
  // What seems free is no guide: caches count as used in a container, and on macOS.
  return os ? Math.min(os.totalmem() || Infinity, process.constrainedMemory?.() || Infinity) : Infinity;
}

export function threadsOfMachine(): number {
  const os = osModule();
  if (!os) return globalThis.navigator?.hardwareConcurrency || 1;
  quota ??= cpuQuota();
  return Math.max(1, Math.min(os.availableParallelism(), quota, Math.floor(memoryLimit() / BYTES_PER_THREAD)));
}
