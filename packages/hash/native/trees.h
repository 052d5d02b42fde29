// Subtrees and paths, of nodes that are digests.
#ifndef MERKLE_TREES_H
#define MERKLE_TREES_H

#include "messages.h"

#define MOST_NODE_PREFIX_BYTES (MOST_SHORT_BYTES - 2 * DIGEST_BYTES)
#define MOST_SUBTREE_HEIGHT ((size_t)8)
// One step of a path: a sibling, and a byte that is not 0 if it stands on the left.
#define STEP_BYTES (DIGEST_BYTES + 1)

// How two children make their parent.
typedef struct {
  const uint8_t *prefix;
  size_t prefix_length;
  bool sorts_pairs;
  bool hashes_twice;
} NodeRule;

// Writes the roots of `count` whole subtrees that stand side by side, each of 2^height nodes. The height is from 1.
void hash_subtrees(const Engine *engine, NodeRule rule, const uint8_t *nodes, size_t height, size_t count,
                   uint8_t *roots);

// Replaces a node with the one that it leads to, after `count` steps.
void climb_path(const Engine *engine, NodeRule rule, uint8_t *node, const uint8_t *steps, size_t count);

#endif
