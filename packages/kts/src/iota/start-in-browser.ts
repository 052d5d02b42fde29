// An entry of its own in the build, so that a bundler leaves the worker out of a page that never starts it.
export function startInBrowser(): Worker {
  return new Worker(new URL('./iota-worker.js', import.meta.url), { type: 'module' });
}
