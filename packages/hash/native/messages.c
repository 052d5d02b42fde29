#include "messages.h"

#include "bytes.h"

static size_t blocks_for(size_t length) { return (length + LEAST_PADDING + BLOCK_BYTES - 1) / BLOCK_BYTES; }

// Clears two blocks, and pads the last `length` bytes of a message of `total`, which are yet to be put there.
static void frame(uint8_t *blocks, size_t length, uint64_t total) {
  // In one piece, compilers clear this with an instruction that is slow to start.
  _Pragma("GCC unroll 8") for (size_t at = 0; at < 2 * BLOCK_BYTES; at += 16) memset(blocks + at, 0, 16);
  blocks[length] = 0x80;
  store_big_endian(blocks + blocks_for(length) * BLOCK_BYTES - 8, 8 * total, 8);
}

void hasher_start(Hasher *hasher, const Engine *engine, const uint8_t *prefix, size_t prefix_length) {
  hasher->engine = engine;
  hasher->prefix_length = prefix_length;
  hasher->rest_length = prefix_length % BLOCK_BYTES;
  hasher->rest = prefix + (prefix_length - hasher->rest_length);
  hasher->long_waiting = 0;
  for (size_t at = 0; at < 2; at++) hasher->queues[at].waiting = hasher->queues[at].used = 0;
  memcpy(hasher->state, INITIAL_STATE, DIGEST_BYTES);
  if (prefix_length >= BLOCK_BYTES) {
    engine->compress(&(Stream){INITIAL_STATE, prefix, hasher->state}, 1, prefix_length / BLOCK_BYTES);
  }
}

// Side by side as far as the shorter goes.
static void compress_unequal(const Engine *engine, Stream *streams, const size_t *blocks, size_t count) {
  const size_t longer = count == 2 && blocks[1] > blocks[0] ? 1 : 0;
  const size_t shared = blocks[count - 1 - longer];
  engine->compress(streams, count, shared);
  if (blocks[longer] == shared) return;
  streams[longer].blocks += shared * BLOCK_BYTES;
  engine->compress(&streams[longer], 1, blocks[longer] - shared);
}

static void flush_long(Hasher *hasher) {
  const size_t count = hasher->long_waiting;
  if (count == 0) return;
  // For each message: the block that it shares with the prefix, its whole blocks, and its padded end.
  Stream streams[3][2];
  size_t blocks[3][2] = {{1, 1}, {0, 0}, {0, 0}};
  struct {
    uint8_t state[DIGEST_BYTES];
    uint8_t head[BLOCK_BYTES];
    uint8_t tail[2 * BLOCK_BYTES];
  } copies[2];
  const size_t in_head = BLOCK_BYTES - hasher->rest_length;
  for (size_t at = 0; at < count; at++) {
    const LongMessage message = hasher->long_messages[at];
    const size_t in_tail = (message.length - in_head) % BLOCK_BYTES;
    uint8_t *state = copies[at].state;
    copy_short(copies[at].head, hasher->rest, hasher->rest_length);
    copy_short(copies[at].head + hasher->rest_length, message.value, in_head);
    frame(copies[at].tail, in_tail, (uint64_t)hasher->prefix_length + message.length);
    copy_short(copies[at].tail, message.value + message.length - in_tail, in_tail);
    streams[0][at] = (Stream){hasher->state, copies[at].head, state};
    streams[1][at] = (Stream){state, message.value + in_head, state};
    streams[2][at] = (Stream){state, copies[at].tail, state};
    blocks[1][at] = (message.length - in_head) / BLOCK_BYTES;
    blocks[2][at] = blocks_for(in_tail);
  }
  for (size_t part = 0; part < 3; part++) compress_unequal(hasher->engine, streams[part], blocks[part], count);
  for (size_t at = 0; at < count; at++) memcpy(hasher->long_messages[at].digest, copies[at].state, DIGEST_BYTES);
  wipe(copies, count * sizeof copies[0]);
  hasher->long_waiting = 0;
}

static void flush_short(Hasher *hasher, size_t blocks) {
  Queue *queue = &hasher->queues[blocks - 1];
  if (queue->waiting > 0) hasher->engine->compress(queue->streams, queue->waiting, blocks);
  queue->waiting = 0;
}

void hasher_add(Hasher *hasher, const uint8_t *value, size_t length, uint8_t *digest) {
  const size_t rest_length = hasher->rest_length;
  if (length > MOST_SHORT_BYTES - rest_length) {
    hasher->long_messages[hasher->long_waiting++] = (LongMessage){value, length, digest};
    if (hasher->long_waiting == 2) flush_long(hasher);
    return;
  }
  const size_t blocks = blocks_for(rest_length + length);
  Queue *queue = &hasher->queues[blocks - 1];
  const size_t at = queue->waiting++;
  uint8_t *slot = queue->slots[at];
  if (at == queue->used || queue->lengths[at] != length) {
    if (at == queue->used) queue->used++;
    queue->lengths[at] = length;
    queue->streams[at] = (Stream){hasher->state, slot, NULL};
    frame(slot, rest_length + length, (uint64_t)hasher->prefix_length + length);
    copy_short(slot, hasher->rest, rest_length);
  }
  copy_short(slot + rest_length, value, length);
  queue->streams[at].to = digest;
  if (queue->waiting == QUEUE_SLOTS) flush_short(hasher, blocks);
}

void hasher_flush(Hasher *hasher) {
  flush_short(hasher, 1);
  flush_short(hasher, 2);
  flush_long(hasher);
}

void hasher_end(Hasher *hasher) {
  hasher_flush(hasher);
  wipe(hasher->state, DIGEST_BYTES);
  for (size_t at = 0; at < 2; at++) wipe(hasher->queues[at].slots, hasher->queues[at].used * 2 * BLOCK_BYTES);
  wipe_stack();
}
