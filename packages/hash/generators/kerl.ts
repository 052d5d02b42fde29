// The bounds of a 242-trit number, as six words with the highest first.
import { range } from './words.js';

export function kerlBounds(): string {
  const modulus = 3n ** 242n;
  return Object.entries({ MODULUS: modulus, HALF: modulus / 2n })
    .map(([name, value]) => {
      const words = range(6).map((at) => `0x${BigInt.asUintN(64, value >> BigInt(320 - 64 * at)).toString(16)}`);
      return `export const ${name}: usize = memory.data<u64>([${words.join(', ')}], 16);`;
    })
    .join('\n');
}
