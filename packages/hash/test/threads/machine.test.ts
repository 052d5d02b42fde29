import { expect, test } from 'vitest';
import { runModule } from '../../../../presets/testing.js';

const GIB = 2 ** 30;

/** Runs `code` where Node reports 64 cores, this memory, and these files of Linux. `started()` counts the workers. */
function onMachine({ files = {}, total = 256 * GIB, limit = 0 }, code) {
  return runModule(
    import.meta.url,
    `const [os, fs, threads] = ['os', 'fs', 'worker_threads'].map((name) => process.getBuiltinModule(name));
    Object.assign(os, { availableParallelism: () => 64, totalmem: () => ${total} });
    process.constrainedMemory = () => ${limit};
    const [files, read] = [${JSON.stringify(files)}, fs.readFileSync];
    fs.readFileSync = (path, ...rest) => (/^.(sys|proc)\\b/.test(path) ? (files[path] ?? read('')) : read(path, ...rest));
    let workers = 0;
    const started = () => workers;
    threads.Worker = class extends threads.Worker { constructor(...args) { super(...args); workers++; } };
    const { threadsFor, runTasks } = await import('@x/hash/threads');
    ${code}`,
  );
}

test.each([
  ['no limit', {}, 64],
  ['a container of version 2', { files: { '/sys/fs/cgroup/cpu.max': '250000 100000\n' } }, 3],
  ['a container with no quota', { files: { '/sys/fs/cgroup/cpu.max': 'max 100000\n' } }, 64],
  [
    "a quota on the service's parent",
    {
      files: {
        '/proc/self/cgroup': '0::/work.slice/a.service\n',
        '/sys/fs/cgroup/work.slice/cpu.max': '50000 100000\n',
      },
    },
    1,
  ],
  [
    'version 1',
    {
      files: {
        '/proc/self/cgroup': '3:cpuset:/other\n2:cpu,cpuacct:/job\n',
        '/sys/fs/cgroup/cpu/cpu.cfs_quota_us': '-1\n',
        '/sys/fs/cgroup/cpu/cpu.cfs_period_us': '100000\n',
        '/sys/fs/cgroup/cpu/job/cpu.cfs_quota_us': '500000\n',
        '/sys/fs/cgroup/cpu/job/cpu.cfs_period_us': '100000\n',
      },
    },
    5,
  ],
  ['a limit of 512 MiB', { limit: GIB / 2 }, 4],
  ['a machine of 100 MB', { total: 1e8 }, 1],
])('the default threads under %s, and a number that is asked for', (_, machine, threads) => {
  expect(onMachine(machine, 'console.log([threadsFor({}), threadsFor({ threads: 9 })].join());')).toBe(`${threads},9`);
});

test('a task starts no more threads than it is worth, unless they are asked for', () => {
  const code = `const { probe } = await import('../fixtures/tasks.js');
    const inputs = Array.from({ length: 40 }, () => ({}));
    await runTasks({ ...probe, worthThreads: 3 }, inputs, () => {});
    const byDefault = started();
    await runTasks({ ...probe, worthThreads: 3 }, inputs, () => {}, { threads: 4 });
    console.log([byDefault, started()].join());`;
  expect(onMachine({}, code)).toBe('3,4');
});

test('a tree of 2^18 values starts a few threads, not one for each shard', () => {
  const code = `const { buildLevelsAsync, rfc6962 } = await import('@x/hash/merkle');
    await buildLevelsAsync(rfc6962(), { data: new Uint8Array(2 ** 23), valueSize: 32 });
    console.log(String(started()));`;
  expect(onMachine({}, code)).toBe('3');
});
