/**
 * The fields of a library's package.json that lead to its entries. Whatever loads a package takes one of its two builds for
 * `import` and `require` alike, so that there is one `MerkleError`, one back end and one pool.
 * @param {string[]} subpaths such as `.` and `./files/node`
 * @param {boolean} [hasKernels] whether there is a build for workerd too
 * @returns {object}
 */
export function entryFields(subpaths, hasKernels = false) {
  const fileOf = (/** @type {string} */ subpath) => `./dist/${subpath.slice(2).replaceAll('/', '-') || 'index'}`;
  const conditionsOf = (/** @type {string} */ file) => ({
    types: { require: `${file}.d.cts`, default: `${file}.d.ts` },
    ...(hasKernels && { workerd: `${file.replace('dist', 'dist/workerd')}.js` }),
    // These can require an ES module: a current Node, bundlers and Bun.
    'module-sync': `${file}.js`,
    module: `${file}.js`,
    bun: `${file}.js`,
    // Any other Node. Vitest also claims `node`, and would then disagree with the Node that runs it.
    'node-addons': `${file}.cjs`,
    require: `${file}.cjs`,
    default: `${file}.js`,
  });
  const deeper = subpaths.filter((subpath) => subpath !== '.');
  return {
    // For TypeScript's `node10` resolution, the default of a CommonJS project, which does not read `exports`.
    main: './dist/index.cjs',
    types: './dist/index.d.cts',
    typesVersions: { '*': Object.fromEntries(deeper.map((one) => [one.slice(2), [`${fileOf(one)}.d.cts`]])) },
    exports: {
      ...Object.fromEntries(subpaths.map((subpath) => [subpath, conditionsOf(fileOf(subpath))])),
      './package.json': './package.json',
    },
  };
}
