import fc from 'fast-check';

// Seeded, so that a failure repeats. Set SEED to try other cases.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 6962) });
