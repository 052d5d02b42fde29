// The fixed memory that all work passes through. WebAssembly memory never shrinks, so it is never grown.

export const WINDOW_BYTES: i32 = 65536;
export const MOST_MESSAGES: i32 = 2048;
/** With its prefix. A longer message is streamed. */
export const LONGEST_MESSAGE: i32 = 8192;
/** Room for padding, and for copies that run on to a multiple of 16 bytes. */
export const SLACK: i32 = 320;

export const PREFIX: usize = memory.data(LONGEST_MESSAGE + SLACK, 64);
/** It follows the prefix, since a masked read starts that many bytes early. */
export const INPUT: usize = memory.data(WINDOW_BYTES + SLACK, 64);
/** The start and end of each message, as 32-bit offsets. */
export const SPANS: usize = memory.data(MOST_MESSAGES * 8, 64);
export const OUTPUT: usize = memory.data(MOST_MESSAGES * 64, 64);

/** The state of the one message that is hashed by itself. */
export const STATE_BYTES: i32 = 400;
export const STATE: usize = memory.data(STATE_BYTES, 64);

/** Writes up to 15 bytes too many, which is far quicker for short runs than `memory.copy`. */
export function copyRoughly(target: usize, source: usize, length: i32): void {
  for (let at = 0; at < length; at += 16) v128.store(target + at, v128.load(source + at));
}

/** Clears up to 15 bytes too many. */
export function clearRoughly(target: usize, length: i32): void {
  for (let at = 0; at < length; at += 16) v128.store(target + at, i32x4.splat(0));
}

export function spanEvenly(count: i32, size: i32): void {
  for (let message = 0; message < count; message++) {
    store<i32>(SPANS + message * 8, message * size);
    store<i32>(SPANS + message * 8, (message + 1) * size, 4);
  }
}
