/** A module of Node's, or `undefined` elsewhere. Unlike an import, this leaves bundlers nothing to resolve. */
export function nodeModule<Module>(name: string): Module | undefined {
  return globalThis.process?.getBuiltinModule?.(`node:${name}`) as Module | undefined;
}

/** One of Deno's permissions. */
interface Permission {
  name: 'read' | 'ffi' | 'sys';
  path?: string;
  kind?: 'uid';
}

interface DenoGlobal {
  Deno?: { permissions: { querySync(wanted: Permission): { state: string } } };
}

/** True only in Deno, which stops to ask its user when a program just tries what it has not been allowed. */
export function lacksPermission(wanted: Permission): boolean {
  const { Deno } = globalThis as DenoGlobal;
  return Deno !== undefined && Deno.permissions.querySync(wanted).state !== 'granted';
}
