// The C compilers of this machine, and what each can build. Plain JavaScript, since the build asks before it installs.
import { statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';

/** @typedef {{ target: string, path: string, flags: string[] }} Compiler `target` is Node's platform and architecture. */

/**
 * By Node's name for it: the name that compilers have for an architecture, and the flags for its SHA instructions.
 * @type {Record<string, { name: string, flags: string[] }>}
 */
const ARCHITECTURES = {
  x64: { name: 'x86_64', flags: ['-msha'] },
  arm64: { name: 'aarch64', flags: ['-march=armv8-a+crypto'] },
};

/** @type {Partial<Record<NodeJS.Platform, string[]>>} */
const SYSTEM_FLAGS = {
  // The few functions of the C library come from the process, so one binary serves glibc of any age and musl. All are
  // looked up at once: one that is missing then fails the load, and not a call.
  linux: ['-fPIC', '-nostdlib', '-U_FORTIFY_SOURCE', '-Wl,-z,now,-z,relro,-z,noexecstack', '-s'],
  darwin: ['-mmacosx-version-min=11.0', '-undefined', 'dynamic_lookup'],
  win32: ['-static'],
};

/**
 * @param {string} program a name, or a path
 * @returns {string | undefined}
 */
function locate(program) {
  const file = process.platform === 'win32' && !/\.exe$/i.test(program) ? `${program}.exe` : program;
  return (process.env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .map((folder) => resolve(folder, file))
    .find((path) => {
      try {
        return statSync(path).isFile();
      } catch {
        return false;
      }
    });
}

/**
 * @param {string} architecture
 * @returns {[string, ...string[]][]} the programs that may build for it, each with its flags, best first
 */
function candidates(architecture) {
  const { name } = ARCHITECTURES[architecture];
  const isOwn = architecture === process.arch;
  const own = process.env.CC ? [process.env.CC] : ['cc', 'clang', 'gcc'];
  if (process.platform === 'darwin') {
    // Without Apple's tools, `cc` is a stub that opens a dialog.
    const tools = [
      '/Library/Developer/CommandLineTools/usr/bin/clang',
      '/Applications/Xcode.app/Contents/Developer/usr/bin/xcodebuild',
    ];
    if (!process.env.CC && !tools.some(locate)) return [];
    return own.map((program) => [program, '-arch', architecture === 'x64' ? name : architecture]);
  }
  if (process.platform === 'win32') {
    // Where Clang stands in for Microsoft's compiler, its headers hide what the flags do not ask for.
    const wanted = architecture === 'x64' ? ['-mssse3'] : [];
    return isOwn
      ? own.map((program) => [program, ...wanted])
      : [['clang', `--target=${name}-pc-windows-msvc`, ...wanted]];
  }
  return isOwn ? own.map((program) => [program]) : [[`${name}-linux-gnu-gcc`]];
}

/** @returns {Compiler[]} best first. Nothing is run. */
export function findCompilers() {
  const system = SYSTEM_FLAGS[process.platform];
  if (!system) return [];
  return Object.entries(ARCHITECTURES).flatMap(([architecture, { flags }]) =>
    candidates(architecture).flatMap(([program, ...own]) => {
      const path = locate(program);
      return path
        ? [{ target: `${process.platform}-${architecture}`, path, flags: [...own, ...flags, ...system] }]
        : [];
    }),
  );
}
