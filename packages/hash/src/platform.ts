/** A module of Node's, or `undefined` elsewhere. Unlike an import, this leaves bundlers nothing to resolve. */
export function nodeModule<Module>(name: string): Module | undefined {
  return globalThis.process?.getBuiltinModule?.(`node:${name}`) as Module | undefined;
}
