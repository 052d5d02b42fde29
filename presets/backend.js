// Loaded first into each process that a test starts, where TEST_BACKEND is set: the command then uses that back end too.
if (/[/\\]apps[/\\]cli[/\\]dist[/\\]merkle\.js$/.test(process.argv[1] ?? '')) {
  const { setBackend } = await import('../packages/hash/dist/index.js');
  setBackend(process.env.TEST_BACKEND === 'js' ? 'js' : 'wasm');
}
