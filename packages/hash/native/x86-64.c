// The SHA extensions of x86-64: AMD since Zen, Intel since Ice Lake and Goldmont.
#include "engine.h"

#ifdef __x86_64__
#include <cpuid.h>
#include <immintrin.h>

#define TARGET __attribute__((target("sha,ssse3")))
#define INLINE TARGET __attribute__((always_inline)) static inline

typedef __m128i Words;
// The instructions want the eight variables in this order, from the highest lane down.
typedef struct {
  Words abef;
  Words cdgh;
} State;

INLINE Words load_words(const void *words) { return _mm_loadu_si128(words); }

INLINE Words add_words(Words left, Words right) { return _mm_add_epi32(left, right); }

INLINE Words load_message(const uint8_t *bytes) {
  return _mm_shuffle_epi8(load_words(bytes), _mm_setr_epi8(3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12));
}

INLINE Words reversed(Words bytes) {
  return _mm_shuffle_epi8(bytes, _mm_setr_epi8(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
}

INLINE State load_state(const uint8_t *bytes) {
  const Words abcd = reversed(load_words(bytes));
  const Words efgh = reversed(load_words(bytes + 16));
  return (State){_mm_unpackhi_epi64(efgh, abcd), _mm_unpacklo_epi64(efgh, abcd)};
}

INLINE void store_state(uint8_t *bytes, State state) {
  _mm_storeu_si128((void *)bytes, reversed(_mm_unpackhi_epi64(state.cdgh, state.abef)));
  _mm_storeu_si128((void *)(bytes + 16), reversed(_mm_unpacklo_epi64(state.cdgh, state.abef)));
}

INLINE State add_states(State left, State right) {
  return (State){add_words(left.abef, right.abef), add_words(left.cdgh, right.cdgh)};
}

// After two rounds, what was `abef` is `cdgh`.
INLINE State four_rounds(State state, Words inputs) {
  const Words halfway = _mm_sha256rnds2_epu32(state.cdgh, state.abef, inputs);
  return (State){_mm_sha256rnds2_epu32(state.abef, halfway, _mm_shuffle_epi32(inputs, 0x0e)), halfway};
}

// The four words of the schedule that follow these sixteen.
INLINE Words next_words(Words first, Words second, Words third, Words fourth) {
  const Words partial = add_words(_mm_sha256msg1_epu32(first, second), _mm_alignr_epi8(fourth, third, 4));
  return _mm_sha256msg2_epu32(partial, fourth);
}

#include "rounds.h"

const Engine *x86_64_engine(void) {
  unsigned eax = 0;
  unsigned ebx = 0;
  unsigned ecx = 0;
  unsigned edx = 0;
  if (!__get_cpuid(1, &eax, &ebx, &ecx, &edx) || !(ecx & bit_SSSE3)) return NULL;
  return __get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) && (ebx & bit_SHA) ? &ENGINE : NULL;
}
#endif
