// The SHA-2 instructions of ARMv8, which are optional: Apple's processors and Graviton have them, a Raspberry Pi 4 not.
#include "engine.h"

#ifdef __aarch64__
#include <arm_neon.h>
#if defined(__linux__)
#include <sys/auxv.h>
#elif defined(_WIN32)
#include <windows.h>
#endif

// The build allows the instructions everywhere, since a compiler never uses them unasked.
#define TARGET
#define INLINE __attribute__((always_inline)) static inline

typedef uint32x4_t Words;
typedef struct {
  Words abcd;
  Words efgh;
} State;

INLINE Words load_words(const uint32_t *words) { return vld1q_u32(words); }

INLINE Words add_words(Words left, Words right) { return vaddq_u32(left, right); }

INLINE Words load_message(const uint8_t *bytes) { return vreinterpretq_u32_u8(vrev32q_u8(vld1q_u8(bytes))); }

INLINE State load_state(const uint8_t *bytes) { return (State){load_message(bytes), load_message(bytes + 16)}; }

INLINE void store_state(uint8_t *bytes, State state) {
  vst1q_u8(bytes, vrev32q_u8(vreinterpretq_u8_u32(state.abcd)));
  vst1q_u8(bytes + 16, vrev32q_u8(vreinterpretq_u8_u32(state.efgh)));
}

INLINE State add_states(State left, State right) {
  return (State){add_words(left.abcd, right.abcd), add_words(left.efgh, right.efgh)};
}

INLINE State four_rounds(State state, Words inputs) {
  return (State){vsha256hq_u32(state.abcd, state.efgh, inputs), vsha256h2q_u32(state.efgh, state.abcd, inputs)};
}

// The four words of the schedule that follow these sixteen.
INLINE Words next_words(Words first, Words second, Words third, Words fourth) {
  return vsha256su1q_u32(vsha256su0q_u32(first, second), third, fourth);
}

#include "rounds.h"

// A program may not read the processor's own registers of features, so the system passes the answer on.
const Engine *armv8_engine(void) {
#if defined(__linux__)
  const bool has_sha2 = (getauxval(AT_HWCAP) & HWCAP_SHA2) != 0;
#elif defined(_WIN32)
  const bool has_sha2 = IsProcessorFeaturePresent(PF_ARM_V8_CRYPTO_INSTRUCTIONS_AVAILABLE);
#elif defined(__APPLE__)
  const bool has_sha2 = true;
#else
  const bool has_sha2 = false;
#endif
  return has_sha2 ? &ENGINE : NULL;
}
#endif
