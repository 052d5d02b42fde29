// What JavaScript calls; `src/backends/native.ts` is the other side. Nothing that comes in is trusted: a function
// returns false for arguments that do not fit, and touches no memory outside them. No JavaScript runs during a call,
// so no buffer is detached or shrunk in it, but another thread may be writing to a shared one.
#include "bytes.h"
#include "chains.h"
#include "node-api.h"
#include "pages.h"
#include "trees.h"

#define MOST_ARGUMENTS 5
#define MOST_NUMBER ((size_t)1 << 52U)
enum { SORTS_PAIRS = 1U, HASHES_TWICE = 2U };

typedef struct {
  Env env;
  Value values[MOST_ARGUMENTS];
  // Cleared by the first argument that is not of its type.
  bool fit;
} Arguments;

typedef struct {
  uint8_t *start;
  size_t length;
} Bytes;

static Bytes array_at(Arguments *arguments, size_t at, int wanted) {
  // An empty or detached array has no address.
  static uint32_t nowhere;
  int type = -1;
  size_t length = 0;
  void *start = NULL;
  const int status =
      napi_get_typedarray_info(arguments->env, arguments->values[at], &type, &length, &start, NULL, NULL);
  if (status != NODE_OK || type != wanted) arguments->fit = false;
  if (!arguments->fit || !start || length == 0) return (Bytes){(uint8_t *)&nowhere, 0};
  return (Bytes){start, wanted == UINT32_ARRAY ? 4 * length : length};
}

static Bytes bytes_at(Arguments *arguments, size_t at) { return array_at(arguments, at, UINT8_ARRAY); }

static size_t number_at(Arguments *arguments, size_t at, size_t least, size_t most) {
  double number = -1;
  const bool is_number = napi_get_value_double(arguments->env, arguments->values[at], &number) == NODE_OK;
  if (is_number && number >= (double)least && number <= (double)most && number == (double)(size_t)number) {
    return (size_t)number;
  }
  arguments->fit = false;
  return least;
}

// The first two arguments: a prefix, and flags.
static NodeRule rule_of(Arguments *arguments) {
  const Bytes prefix = bytes_at(arguments, 0);
  const size_t flags = number_at(arguments, 1, 0, SORTS_PAIRS + HASHES_TWICE);
  if (prefix.length > MOST_NODE_PREFIX_BYTES) arguments->fit = false;
  return (NodeRule){prefix.start, prefix.length, (flags & SORTS_PAIRS) != 0, (flags & HASHES_TWICE) != 0};
}

static bool overlaps(Bytes written, const uint8_t *start, size_t length) {
  const uintptr_t one = (uintptr_t)written.start;
  const uintptr_t other = (uintptr_t)start;
  return written.length > 0 && length > 0 && one < other + length && other < one + written.length;
}

// Whether there are just `count` items of that size, found without a product that could overflow.
static bool holds(Bytes bytes, size_t count, size_t size) {
  return size == 0 ? bytes.length == 0 : bytes.length % size == 0 && bytes.length / size == count;
}

static const volatile uint32_t *words_of(Bytes spans) { return (const volatile void *)spans.start; }

static bool spans_fit(Bytes spans, size_t most) {
  const volatile uint32_t *words = words_of(spans);
  for (size_t at = 0; at < spans.length / 4; at += 2) {
    if (words[at] > words[at + 1] || words[at + 1] > most) return false;
  }
  return true;
}

// (work, length): replaces the first bytes of `work` with their digest, and with zeros after it.
static bool digest(const Engine *engine, Arguments *arguments) {
  const Bytes work = bytes_at(arguments, 0);
  const size_t length = number_at(arguments, 1, 0, work.length);
  if (!arguments->fit || work.length < DIGEST_BYTES) return false;
  Hasher hasher;
  hasher_start(&hasher, engine, work.start, 0);
  hasher_add(&hasher, work.start, length, work.start);
  hasher_end(&hasher);
  if (length > DIGEST_BYTES) wipe(work.start + DIGEST_BYTES, length - DIGEST_BYTES);
  return true;
}

static bool digests_fit(Bytes digests, Bytes prefix, Bytes data) {
  return digests.length % DIGEST_BYTES == 0 && !overlaps(digests, prefix.start, prefix.length) &&
         !overlaps(digests, data.start, data.length);
}

// (prefix, data, valueSize, digests)
static bool digest_even(const Engine *engine, Arguments *arguments) {
  const Bytes prefix = bytes_at(arguments, 0);
  const Bytes data = bytes_at(arguments, 1);
  const size_t size = number_at(arguments, 2, 0, MOST_NUMBER);
  const Bytes digests = bytes_at(arguments, 3);
  const size_t count = digests.length / DIGEST_BYTES;
  if (!arguments->fit || !digests_fit(digests, prefix, data) || !holds(data, count, size)) return false;
  expect_writes(digests.start, digests.length);
  if (prefix.length == 0 && size == BLOCK_BYTES) {
    engine->hash_pairs(data.start, count, digests.start);
    wipe_stack();
    return true;
  }
  Hasher hasher;
  hasher_start(&hasher, engine, prefix.start, prefix.length);
  for (size_t at = 0; at < count; at++) {
    hasher_add(&hasher, data.start + at * size, size, digests.start + at * DIGEST_BYTES);
  }
  hasher_end(&hasher);
  return true;
}

// (prefix, data, spans, digests)
static bool digest_spans(const Engine *engine, Arguments *arguments) {
  const Bytes prefix = bytes_at(arguments, 0);
  const Bytes data = bytes_at(arguments, 1);
  const Bytes spans = array_at(arguments, 2, UINT32_ARRAY);
  const Bytes digests = bytes_at(arguments, 3);
  const size_t count = digests.length / DIGEST_BYTES;
  if (!arguments->fit || !digests_fit(digests, prefix, data) || overlaps(digests, spans.start, spans.length))
    return false;
  if (!holds(spans, count, 8) || !spans_fit(spans, data.length)) return false;
  expect_writes(digests.start, digests.length);
  Hasher hasher;
  hasher_start(&hasher, engine, prefix.start, prefix.length);
  size_t done = 0;
  for (; done < count; done++) {
    const size_t start = words_of(spans)[2 * done];
    const size_t end = words_of(spans)[2 * done + 1];
    // Another thread may have changed them since.
    if (start > end || end > data.length) break;
    hasher_add(&hasher, data.start + start, end - start, digests.start + done * DIGEST_BYTES);
  }
  hasher_end(&hasher);
  return done == count;
}

// (prefix, flags, nodes, height, roots)
static bool subtrees(const Engine *engine, Arguments *arguments) {
  const NodeRule rule = rule_of(arguments);
  const Bytes nodes = bytes_at(arguments, 2);
  const size_t height = number_at(arguments, 3, 1, MOST_SUBTREE_HEIGHT);
  const Bytes roots = bytes_at(arguments, 4);
  const size_t count = roots.length / DIGEST_BYTES;
  if (!arguments->fit || !holds(roots, count, DIGEST_BYTES) || !holds(nodes, count, DIGEST_BYTES << height))
    return false;
  if (overlaps(roots, nodes.start, nodes.length) || overlaps(roots, rule.prefix, rule.prefix_length)) return false;
  hash_subtrees(engine, rule, nodes.start, height, count, roots.start);
  return true;
}

// (prefix, flags, work, count): `work` begins with a node and its steps, which become the root and zeros.
static bool climb(const Engine *engine, Arguments *arguments) {
  const NodeRule rule = rule_of(arguments);
  const Bytes work = bytes_at(arguments, 2);
  if (work.length < DIGEST_BYTES) return false;
  const size_t count = number_at(arguments, 3, 0, (work.length - DIGEST_BYTES) / STEP_BYTES);
  if (!arguments->fit || overlaps(work, rule.prefix, rule.prefix_length)) return false;
  climb_path(engine, rule, work.start, work.start + DIGEST_BYTES, count);
  wipe(work.start + DIGEST_BYTES, count * STEP_BYTES);
  return true;
}

// (prefix, perKey, valueSize, values, spans)
static bool chains(const Engine *engine, Arguments *arguments) {
  const Bytes prefix = bytes_at(arguments, 0);
  const size_t per_key = number_at(arguments, 1, 1, MOST_CHAINS_PER_KEY);
  const size_t size = number_at(arguments, 2, 24, DIGEST_BYTES);
  const Bytes values = bytes_at(arguments, 3);
  const Bytes spans = array_at(arguments, 4, UINT32_ARRAY);
  const size_t count = values.length / size;
  if (!arguments->fit || prefix.length != CHAIN_PREFIX_BYTES || size % 8 != 0) return false;
  if (!holds(values, count, size) || !holds(spans, count, 8) || !spans_fit(spans, MOST_CHAIN_STEPS)) return false;
  if (overlaps(values, prefix.start, prefix.length) || overlaps(values, spans.start, spans.length)) return false;
  advance_chains(engine, (Chains){prefix.start, per_key, size, count, values.start, words_of(spans)});
  return true;
}

typedef struct {
  const char *name;
  bool (*run)(const Engine *engine, Arguments *arguments);
} Function;

static Function functions[] = {
    {"digest", digest}, {"digestEven", digest_even}, {"digestSpans", digest_spans}, {"subtrees", subtrees},
    {"climb", climb},   {"chains", chains},
};

// Every thread that loads the binary stores the same answer, since asking a virtual processor is slow.
static const Engine *chosen;

static Value call_function(Env env, Call call) {
  Arguments arguments = {env, {NULL}, true};
  size_t count = MOST_ARGUMENTS;
  void *function = NULL;
  Value result = NULL;
  if (napi_get_cb_info(env, call, &count, arguments.values, NULL, &function) != NODE_OK) return NULL;
  const bool done = ((const Function *)function)->run(__atomic_load_n(&chosen, __ATOMIC_RELAXED), &arguments);
  return napi_get_boolean(env, done, &result) == NODE_OK ? result : NULL;
}

// On a processor without the instructions, nothing is exported.
Value napi_register_module_v1(Env env, Value exports) {
  const Engine *engine = choose_engine();
  if (!engine || !find_node_functions()) return exports;
  __atomic_store_n(&chosen, engine, __ATOMIC_RELAXED);
  for (size_t at = 0; at < sizeof functions / sizeof functions[0]; at++) {
    const char *name = functions[at].name;
    Value function = NULL;
    if (napi_create_function(env, name, strlen(name), call_function, &functions[at], &function) != NODE_OK) break;
    if (napi_set_named_property(env, exports, name, function) != NODE_OK) break;
  }
  return exports;
}
