#include "chains.h"

#include "bytes.h"

// More than the engine takes at once, so that a step's result has reached the cache when the next step reads it.
#define CHAIN_LANES ((size_t)16)
#define KEY_AT (CHAIN_PREFIX_BYTES - 4)
#define STEP_AT (CHAIN_PREFIX_BYTES + 2)
#define VALUE_AT (STEP_AT + 1)

// The busy lanes are the first ones. Each step's digest is written over the value in its block.
typedef struct {
  uint8_t blocks[CHAIN_LANES][BLOCK_BYTES];
  Stream streams[CHAIN_LANES];
  uint8_t *values[CHAIN_LANES];
  uint32_t steps_left[CHAIN_LANES];
  size_t busy;
} Lanes;

static void enter(Lanes *lanes, const Chains *chains, size_t chain) {
  const uint32_t first = chains->spans[2 * chain];
  const uint32_t end = chains->spans[2 * chain + 1];
  if (first >= end || end > MOST_CHAIN_STEPS) return;
  const size_t lane = lanes->busy++;
  uint8_t *block = lanes->blocks[lane];
  uint32_t first_key = 0;
  for (size_t at = KEY_AT; at < CHAIN_PREFIX_BYTES; at++) first_key = first_key << 8U | chains->prefix[at];
  lanes->streams[lane] = (Stream){INITIAL_STATE, block, block + VALUE_AT};
  lanes->values[lane] = chains->values + chain * chains->value_size;
  lanes->steps_left[lane] = end - first;
  memcpy(block, chains->prefix, KEY_AT);
  store_big_endian(block + KEY_AT, first_key + chain / chains->per_key, 4);
  store_big_endian(block + CHAIN_PREFIX_BYTES, chain % chains->per_key, 2);
  block[STEP_AT] = (uint8_t)first;
  copy_short(block + VALUE_AT, lanes->values[lane], chains->value_size);
  block[VALUE_AT + DIGEST_BYTES] = chains->value_size == DIGEST_BYTES ? 0x80 : 0;
  store_big_endian(block + BLOCK_BYTES - 8, 8 * (VALUE_AT + chains->value_size), 8);
}

static void leave(Lanes *lanes, size_t lane, size_t value_size) {
  const size_t last = --lanes->busy;
  copy_short(lanes->values[lane], lanes->blocks[lane] + VALUE_AT, value_size);
  if (lane == last) return;
  memcpy(lanes->blocks[lane], lanes->blocks[last], BLOCK_BYTES);
  lanes->values[lane] = lanes->values[last];
  lanes->steps_left[lane] = lanes->steps_left[last];
}

static void step(const Engine *engine, Lanes *lanes, size_t value_size) {
  static const uint8_t PADDING[8] = {0x80};
  // The end of a digest that is cut lies where the padding begins.
  for (size_t lane = 0; value_size < DIGEST_BYTES && lane < lanes->busy; lane++) {
    memcpy(lanes->blocks[lane] + VALUE_AT + value_size, PADDING, sizeof PADDING);
  }
  engine->compress(lanes->streams, lanes->busy, 1);
  for (size_t lane = lanes->busy; lane-- > 0;) {
    lanes->blocks[lane][STEP_AT]++;
    if (--lanes->steps_left[lane] == 0) leave(lanes, lane, value_size);
  }
}

void advance_chains(const Engine *engine, Chains chains) {
  Lanes lanes;
  lanes.busy = 0;
  for (size_t next = 0; next < chains.count || lanes.busy > 0;) {
    while (next < chains.count && lanes.busy < CHAIN_LANES) enter(&lanes, &chains, next++);
    step(engine, &lanes, chains.value_size);
  }
  wipe(lanes.blocks, sizeof lanes.blocks);
  wipe_stack();
}
