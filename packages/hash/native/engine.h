// What each instruction set provides. Everything else is written once, above this.
#ifndef MERKLE_ENGINE_H
#define MERKLE_ENGINE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define DIGEST_BYTES ((size_t)32)
#define BLOCK_BYTES ((size_t)64)

// A state is held as a digest is, in big-endian words, so the last state of a padded message is its digest.
typedef struct {
  const uint8_t *from;
  const uint8_t *blocks;
  // Written after all else of this stream has been read, so it may lie in `from` or in `blocks`.
  uint8_t *to;
} Stream;

typedef struct {
  // Advances each stream over the same number of blocks.
  void (*compress)(const Stream *streams, size_t count, size_t blocks);
  // The digests of messages of 64 bytes. They may be written over the messages, from the first on.
  void (*hash_pairs)(const uint8_t *pairs, size_t count, uint8_t *digests);
} Engine;

extern const uint8_t INITIAL_STATE[DIGEST_BYTES];
extern const uint32_t ROUND_CONSTANTS[64];
// The schedule of the block that pads 64 bytes, with the round constants added.
extern const uint32_t PAIR_PADDING[64];

// Each is NULL where the processor lacks the instructions.
const Engine *x86_64_engine(void);
const Engine *armv8_engine(void);
const Engine *choose_engine(void);

#endif
