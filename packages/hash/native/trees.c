#include "trees.h"

#include "bytes.h"

#define PAIR_BYTES (2 * DIGEST_BYTES)
// The lowest nodes that are taken at once, so that all above them stays in the first cache.
#define RUN_NODES ((size_t)2 << MOST_SUBTREE_HEIGHT)

typedef struct {
  NodeRule rule;
  Hasher first;
  Hasher second;
  uint8_t sorted[PAIR_BYTES];
} NodeHasher;

static void start(NodeHasher *hasher, const Engine *engine, NodeRule rule) {
  hasher->rule = rule;
  hasher_start(&hasher->first, engine, rule.prefix, rule.prefix_length);
  hasher_start(&hasher->second, engine, rule.prefix, 0);
}

static void end(NodeHasher *hasher) {
  hasher_end(&hasher->first);
  hasher_end(&hasher->second);
  wipe(hasher->sorted, PAIR_BYTES);
}

static const uint8_t *in_order(NodeHasher *hasher, const uint8_t *pair) {
  if (!hasher->rule.sorts_pairs) return pair;
  const size_t lesser = memcmp(pair, pair + DIGEST_BYTES, DIGEST_BYTES) > 0 ? DIGEST_BYTES : 0;
  memcpy(hasher->sorted, pair + lesser, DIGEST_BYTES);
  memcpy(hasher->sorted + DIGEST_BYTES, pair + (DIGEST_BYTES - lesser), DIGEST_BYTES);
  return hasher->sorted;
}

// The parents may be written over the pairs, from the first on.
static void hash_level(NodeHasher *hasher, const uint8_t *pairs, size_t count, uint8_t *parents) {
  if (hasher->rule.prefix_length == 0 && !hasher->rule.sorts_pairs) {
    hasher->first.engine->hash_pairs(pairs, count, parents);
  } else {
    for (size_t at = 0; at < count; at++) {
      hasher_add(&hasher->first, in_order(hasher, pairs + at * PAIR_BYTES), PAIR_BYTES, parents + at * DIGEST_BYTES);
    }
    hasher_flush(&hasher->first);
  }
  if (!hasher->rule.hashes_twice) return;
  for (size_t at = 0; at < count; at++) {
    hasher_add(&hasher->second, parents + at * DIGEST_BYTES, DIGEST_BYTES, parents + at * DIGEST_BYTES);
  }
  hasher_flush(&hasher->second);
}

void hash_subtrees(const Engine *engine, NodeRule rule, const uint8_t *nodes, size_t height, size_t count,
                   uint8_t *roots) {
  NodeHasher hasher;
  uint8_t inner[RUN_NODES / 2 * DIGEST_BYTES];
  const size_t per_run = RUN_NODES >> height;
  start(&hasher, engine, rule);
  for (size_t done = 0; done < count; done += per_run) {
    const size_t run = count - done < per_run ? count - done : per_run;
    const uint8_t *level = nodes + (done << height) * DIGEST_BYTES;
    for (size_t above = height - 1; above > 0; above--, level = inner) hash_level(&hasher, level, run << above, inner);
    hash_level(&hasher, level, run, roots + done * DIGEST_BYTES);
  }
  if (height > 1) wipe(inner, ((count < per_run ? count : per_run) << (height - 1)) * DIGEST_BYTES);
  end(&hasher);
}

void climb_path(const Engine *engine, NodeRule rule, uint8_t *node, const uint8_t *steps, size_t count) {
  NodeHasher hasher;
  uint8_t pair[PAIR_BYTES];
  start(&hasher, engine, rule);
  for (size_t at = 0; at < count; at++) {
    const uint8_t *sibling = steps + at * STEP_BYTES;
    const size_t own_place = sibling[DIGEST_BYTES] ? DIGEST_BYTES : 0;
    memcpy(pair + own_place, node, DIGEST_BYTES);
    memcpy(pair + (DIGEST_BYTES - own_place), sibling, DIGEST_BYTES);
    hash_level(&hasher, pair, 1, node);
  }
  wipe(pair, PAIR_BYTES);
  end(&hasher);
}
