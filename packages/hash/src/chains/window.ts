// Carries chains through a kernel's window of memory. It stands apart from `Kernel`, so that only signers load it.
import type { ChainExports, Kernel } from '../backends/kernel.js';
import type { ChainRun } from './input.js';

export function advanceInKernel({ exports }: Kernel<ChainExports>, run: ChainRun): void {
  const { prefix, perKey, size, values, spans } = run;
  const { memory, INPUT, PREFIX, SPANS, MOST_MESSAGES, WINDOW_BYTES } = exports;
  const window = new Uint8Array(memory.buffer);
  const step = Math.min(MOST_MESSAGES.value, Math.floor(WINDOW_BYTES.value / size));
  for (let first = 0; first * size < values.length; first += step) {
    const part = values.subarray(first * size, (first + step) * size);
    window.set(part, INPUT.value);
    window.set(prefix, PREFIX.value);
    new Uint32Array(memory.buffer, SPANS.value).set(spans.subarray(2 * first, 2 * (first + step)));
    exports.describe(prefix.length, 0);
    exports.advanceChains(part.length / size, first, perKey, size);
    part.set(window.subarray(INPUT.value, INPUT.value + part.length));
    exports.wipe(part.length, 0);
  }
}
