// Copying and wiping.
#ifndef MERKLE_BYTES_H
#define MERKLE_BYTES_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

// For short runs, a few moves that overlap are quicker than a call of `memcpy`.
static inline void copy_short(uint8_t *to, const uint8_t *from, size_t length) {
  if (length >= 32) {
    for (size_t at = 0; at + 32 < length; at += 32) {
      memcpy(to + at, from + at, 32);
      // Keeps the compiler from making that call of this loop.
      __asm__("" : "+r"(at));
    }
    memcpy(to + length - 32, from + length - 32, 32);
  } else if (length >= 16) {
    memcpy(to, from, 16);
    memcpy(to + length - 16, from + length - 16, 16);
  } else if (length >= 8) {
    memcpy(to, from, 8);
    memcpy(to + length - 8, from + length - 8, 8);
  } else if (length >= 4) {
    memcpy(to, from, 4);
    memcpy(to + length - 4, from + length - 4, 4);
  } else if (length > 0) {
    to[0] = from[0];
    to[length / 2] = from[length / 2];
    to[length - 1] = from[length - 1];
  }
}

static inline void store_big_endian(uint8_t *to, uint64_t value, size_t length) {
  _Pragma("GCC unroll 8") for (size_t at = 0; at < length; at++) to[at] = (uint8_t)(value >> (8 * (length - 1 - at)));
}

// Zeros that the compiler may not leave out, though nothing reads them.
static inline void wipe(void *memory, size_t length) {
  memset(memory, 0, length);
  __asm__ volatile("" : : "r"(memory) : "memory");
}

__attribute__((noinline, unused)) static void wipe_own_frame(void) {
  uint8_t frame[1536];
  wipe(frame, sizeof frame);
}

// Wipes the frames of the functions that have returned to the caller, where the compiler put words of a message aside.
__attribute__((always_inline)) static inline void wipe_stack(void) {
  wipe_own_frame();
  // As the caller's last act, the call would be made after its frame is given up, and begin too high.
  __asm__ volatile("");
}

#endif
