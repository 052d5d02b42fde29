import fc from 'fast-check';

// Seeded, so that a failure repeats. Set SEED to try other cases.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 6962) });

// TEST_BACKEND=native, wasm or js runs the suite on that back end. Without it, that is the fastest that is there.
const backend = process.env.TEST_BACKEND;
if (backend) {
  const { setBackend, usesNativeCode } = await import(new URL('../packages/hash/dist/index.js', import.meta.url).href);
  if (backend !== 'native') {
    setBackend(backend);
    process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --import ${new URL('backend.js', import.meta.url)}`;
  } else if (!usesNativeCode()) {
    throw new Error('TEST_BACKEND is native, but there is no binary that works on this machine.');
  }
}
