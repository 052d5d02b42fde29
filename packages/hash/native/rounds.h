// An engine's two functions, in the terms of the file that includes this: the types `State` and `Words`, their
// operations, and `TARGET`. Each SHA instruction waits for the one before, so two streams take turns.
#ifndef MERKLE_ROUNDS_H
#define MERKLE_ROUNDS_H

#define LANES ((size_t)2)
// The block that pads a pair has no schedule to keep, so more streams fit in the registers.
#define PAIR_LANES (2 * LANES)
// With a constant number of lanes, these loops vanish and the arrays become registers.
#define EACH_LANE _Pragma("GCC unroll 4") for (size_t lane = 0; lane < lanes; lane++)
#define EACH_QUARTER(count) _Pragma("GCC unroll 16") for (size_t at = 0; at < (count); at++)

INLINE void absorb_block(State *states, const uint8_t *const *blocks, size_t offset, size_t lanes) {
  State before[LANES];
  Words words[LANES][4];
  EACH_LANE {
    before[lane] = states[lane];
    EACH_QUARTER(4) { words[lane][at] = load_message(blocks[lane] + offset + 16 * at); }
  }
  EACH_QUARTER(16) {
    EACH_LANE {
      Words *last = words[lane];
      states[lane] = four_rounds(states[lane], add_words(last[at % 4], load_words(ROUND_CONSTANTS + 4 * at)));
      if (at < 12) last[at % 4] = next_words(last[at % 4], last[(at + 1) % 4], last[(at + 2) % 4], last[(at + 3) % 4]);
    }
  }
  EACH_LANE { states[lane] = add_states(states[lane], before[lane]); }
}

INLINE void compress_lanes(const Stream *streams, size_t blocks, size_t lanes) {
  State states[LANES];
  const uint8_t *starts[LANES];
  EACH_LANE {
    states[lane] = load_state(streams[lane].from);
    starts[lane] = streams[lane].blocks;
  }
  for (size_t block = 0; block < blocks; block++) absorb_block(states, starts, block * BLOCK_BYTES, lanes);
  EACH_LANE { store_state(streams[lane].to, states[lane]); }
}

INLINE void hash_pair_lanes(const uint8_t *pairs, uint8_t *digests, size_t lanes) {
  State states[PAIR_LANES];
  State before[PAIR_LANES];
  const uint8_t *starts[PAIR_LANES];
  EACH_LANE {
    states[lane] = load_state(INITIAL_STATE);
    starts[lane] = pairs + lane * BLOCK_BYTES;
  }
  absorb_block(states, starts, 0, lanes < LANES ? lanes : LANES);
  if (lanes > LANES) absorb_block(states + LANES, starts + LANES, 0, lanes - LANES);
  EACH_LANE { before[lane] = states[lane]; }
  EACH_QUARTER(16) {
    EACH_LANE { states[lane] = four_rounds(states[lane], load_words(PAIR_PADDING + 4 * at)); }
  }
  EACH_LANE { store_state(digests + lane * DIGEST_BYTES, add_states(states[lane], before[lane])); }
}

TARGET static void compress(const Stream *streams, size_t count, size_t blocks) {
  size_t done = 0;
  for (; done + LANES <= count; done += LANES) compress_lanes(streams + done, blocks, LANES);
  if (done < count) compress_lanes(streams + done, blocks, 1);
}

TARGET static void hash_pairs(const uint8_t *pairs, size_t count, uint8_t *digests) {
  size_t done = 0;
  for (; done + PAIR_LANES <= count; done += PAIR_LANES) {
    hash_pair_lanes(pairs + done * BLOCK_BYTES, digests + done * DIGEST_BYTES, PAIR_LANES);
  }
  for (; done < count; done++) hash_pair_lanes(pairs + done * BLOCK_BYTES, digests + done * DIGEST_BYTES, 1);
}

static const Engine ENGINE = {compress, hash_pairs};

#endif
