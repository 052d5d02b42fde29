// Hashes many messages that begin with one prefix. Each waits until others of its kind have come, to share the engine.
#ifndef MERKLE_MESSAGES_H
#define MERKLE_MESSAGES_H

#include "engine.h"

// Enough that a message has reached the cache, from where it was put together, before the engine reads it.
#define QUEUE_SLOTS ((size_t)16)
// The byte 0x80, and the length in eight.
#define LEAST_PADDING ((size_t)9)
// The most bytes, after the prefix's whole blocks, of a message that is copied as soon as it is added.
#define MOST_SHORT_BYTES (2 * BLOCK_BYTES - LEAST_PADDING)

// Short messages of one number of blocks. A slot keeps its prefix and padding for the next value of the same length.
typedef struct {
  uint8_t slots[QUEUE_SLOTS][2 * BLOCK_BYTES];
  size_t lengths[QUEUE_SLOTS];
  Stream streams[QUEUE_SLOTS];
  size_t waiting;
  size_t used;
} Queue;

// A long message is read where it lies, but for its two ends.
typedef struct {
  const uint8_t *value;
  size_t length;
  uint8_t *digest;
} LongMessage;

typedef struct {
  const Engine *engine;
  size_t prefix_length;
  // The state after the prefix's whole blocks, and the bytes that are left of it.
  uint8_t state[DIGEST_BYTES];
  const uint8_t *rest;
  size_t rest_length;
  Queue queues[2];
  LongMessage long_messages[2];
  size_t long_waiting;
} Hasher;

void hasher_start(Hasher *hasher, const Engine *engine, const uint8_t *prefix, size_t prefix_length);
// The digest is there after the next flush. Until then, the value of a long message must stay.
void hasher_add(Hasher *hasher, const uint8_t *value, size_t length, uint8_t *digest);
void hasher_flush(Hasher *hasher);
// Flushes, and wipes what was copied.
void hasher_end(Hasher *hasher);

#endif
