// The Winternitz chains of RFC 8554. Each step hashes prefix ‖ chain ‖ step ‖ value, which is one block.
#ifndef MERKLE_CHAINS_H
#define MERKLE_CHAINS_H

#include "engine.h"

#define CHAIN_PREFIX_BYTES ((size_t)20)
#define MOST_CHAINS_PER_KEY ((size_t)65536)
#define MOST_CHAIN_STEPS 256U

typedef struct {
  // Its last four bytes are the number of the first key, which rises by one after every `per_key` chains.
  const uint8_t *prefix;
  size_t per_key;
  // 32, or 24, to which each digest is cut.
  size_t value_size;
  size_t count;
  uint8_t *values;
  // The first step and the end of each chain. Another thread may be changing them, so each is read once.
  const volatile uint32_t *spans;
} Chains;

// Advances the values in place. A chain whose span is not within the steps stays as it is.
void advance_chains(const Engine *engine, Chains chains);

#endif
