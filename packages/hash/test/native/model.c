#include "model.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef const struct NodeValue *Argument;

static uint32_t constants[64];
static uint32_t initial[8];

static uint32_t fraction(double root) { return (uint32_t)ldexp(root - floor(root), 32); }

static void find_constants(void) {
  for (unsigned number = 2, found = 0; found < 64; number++) {
    unsigned divisor = 2;
    while (number % divisor != 0) divisor++;
    if (divisor < number) continue;
    if (found < 8) initial[found] = fraction(sqrt(number));
    constants[found++] = fraction(cbrt(number));
  }
}

static uint32_t turn(uint32_t word, unsigned bits) { return word >> bits | word << (32 - bits); }

static void compress(uint32_t *state, const uint8_t *block) {
  uint32_t w[64] = {0};
  uint32_t v[8];
  for (size_t at = 0; at < 64; at++) w[at / 4] = w[at / 4] << 8U | block[at];
  for (size_t t = 16; t < 64; t++) {
    w[t] = w[t - 16] + (turn(w[t - 15], 7) ^ turn(w[t - 15], 18) ^ w[t - 15] >> 3U) + w[t - 7] +
           (turn(w[t - 2], 17) ^ turn(w[t - 2], 19) ^ w[t - 2] >> 10U);
  }
  memcpy(v, state, sizeof v);
  for (size_t t = 0; t < 64; t++) {
    const uint32_t first = v[7] + (turn(v[4], 6) ^ turn(v[4], 11) ^ turn(v[4], 25)) + ((v[4] & v[5]) ^ (~v[4] & v[6])) +
                           constants[t] + w[t];
    const uint32_t second =
        (turn(v[0], 2) ^ turn(v[0], 13) ^ turn(v[0], 22)) + ((v[0] & v[1]) ^ (v[0] & v[2]) ^ (v[1] & v[2]));
    for (size_t at = 7; at > 0; at--) v[at] = v[at - 1];
    v[4] += first;
    v[0] = first + second;
  }
  for (size_t at = 0; at < 8; at++) state[at] += v[at];
}

static void hash(const uint8_t *prefix, size_t prefix_length, const uint8_t *value, size_t length, uint8_t *digest) {
  const size_t total = prefix_length + length;
  const size_t padded = (total + 72) / 64 * 64;
  uint8_t block[64];
  uint32_t state[8];
  if (constants[0] == 0) find_constants();
  memcpy(state, initial, sizeof state);
  for (size_t at = 0; at < padded; at++) {
    if (at < total) block[at % 64] = at < prefix_length ? prefix[at] : value[at - prefix_length];
    else if (at < padded - 8) block[at % 64] = at == total ? 0x80 : 0;
    else block[at % 64] = (uint8_t)(8 * total >> 8 * (padded - 1 - at));
    if (at % 64 == 63) compress(state, block);
  }
  for (size_t at = 0; at < 32; at++) digest[at] = (uint8_t)(state[at / 4] >> (24 - 8 * (at % 4)));
}

bool is_model_right(void) {
  uint8_t digest[32];
  hash(NULL, 0, (const uint8_t *)"abc", 3, digest);
  return memcmp(digest, "\xba\x78\x16\xbf\x8f\x01\xcf\xea", 8) == 0;
}

static size_t whole(Argument argument) { return (size_t)argument->number; }

static uint32_t word(Argument spans, size_t at) {
  uint32_t value = 0;
  memcpy(&value, spans->data + 4 * at, 4);
  return value;
}

static bool are_spans(Argument spans, size_t count, size_t most) {
  bool fit = spans->length == 2 * count;
  for (size_t at = 0; fit && at < count; at++)
    fit = word(spans, 2 * at) <= word(spans, 2 * at + 1) && word(spans, 2 * at + 1) <= most;
  return fit;
}

static bool digest(Argument a) {
  uint8_t result[32];
  if (a[0].length < 32 || whole(&a[1]) > a[0].length) return false;
  hash(NULL, 0, a[0].data, whole(&a[1]), result);
  memset(a[0].data, 0, whole(&a[1]));
  memcpy(a[0].data, result, 32);
  return true;
}

static bool digest_many(Argument a) {
  const size_t count = a[3].length / 32;
  const bool even = a[2].type == NUMBER;
  if (a[3].length % 32 != 0 || (even ? a[1].length != count * whole(&a[2]) : !are_spans(&a[2], count, a[1].length)))
    return false;
  for (size_t at = 0; at < count; at++) {
    const size_t start = even ? at * whole(&a[2]) : word(&a[2], 2 * at);
    const size_t length = even ? whole(&a[2]) : word(&a[2], 2 * at + 1) - start;
    hash(a[0].data, a[0].length, length > 0 ? a[1].data + start : NULL, length, a[3].data + 32 * at);
  }
  return true;
}

static bool is_rule(Argument a) { return a[0].length <= 55 && whole(&a[1]) <= 3; }

static void join(Argument a, const uint8_t *left, const uint8_t *right, uint8_t *parent) {
  const bool swaps = (whole(&a[1]) & 1U) && memcmp(left, right, 32) > 0;
  uint8_t pair[64];
  memcpy(pair, swaps ? right : left, 32);
  memcpy(pair + 32, swaps ? left : right, 32);
  hash(a[0].data, a[0].length, pair, 64, parent);
  if (whole(&a[1]) & 2U) hash(NULL, 0, parent, 32, parent);
}

static bool subtrees(Argument a) {
  const size_t height = whole(&a[3]);
  uint8_t level[256 * 32];
  if (!is_rule(a) || height < 1 || height > 8 || a[4].length % 32 != 0 || a[2].length != a[4].length << height)
    return false;
  for (size_t root = 0; root < a[4].length; root += 32) {
    memcpy(level, a[2].data + (root << height), (size_t)32 << height);
    for (size_t width = (size_t)1 << height; width > 1; width /= 2) {
      for (size_t at = 0; at < width; at += 2) join(a, level + 32 * at, level + 32 * at + 32, level + 16 * at);
    }
    memcpy(a[4].data + root, level, 32);
  }
  return true;
}

static bool climb(Argument a) {
  uint8_t *node = a[2].data;
  if (!is_rule(a) || a[2].length < 32 + 33 * whole(&a[3])) return false;
  for (size_t step = 0; step < whole(&a[3]); step++) {
    uint8_t *sibling = node + 32 + 33 * step;
    join(a, sibling[32] ? sibling : node, sibling[32] ? node : sibling, node);
    memset(sibling, 0, 33);
  }
  return true;
}

static bool chains(Argument a) {
  const size_t per_key = whole(&a[1]);
  const size_t size = whole(&a[2]);
  if (a[0].length != 20 || per_key < 1 || per_key > 65536 || (size != 24 && size != 32)) return false;
  if (a[3].length % size != 0 || !are_spans(&a[4], a[3].length / size, 256)) return false;
  for (size_t chain = 0; chain < a[3].length / size; chain++) {
    uint8_t start[23];
    uint8_t result[32];
    memcpy(start, a[0].data, 20);
    for (size_t at = 19, carry = chain / per_key; at >= 16; at--, carry /= 256)
      start[at] = (uint8_t)(carry += start[at]);
    start[20] = (uint8_t)(chain % per_key / 256);
    start[21] = (uint8_t)(chain % per_key);
    for (uint32_t step = word(&a[4], 2 * chain); step < word(&a[4], 2 * chain + 1); step++) {
      start[22] = (uint8_t)step;
      hash(start, 23, a[3].data + chain * size, size, result);
      memcpy(a[3].data + chain * size, result, size);
    }
  }
  return true;
}

// The letters stand for bytes, words, and a whole number from 0 to 2^52.
static bool has_types(const Request *request, const char *letters) {
  bool fit = request->count >= strlen(letters);
  for (size_t at = 0; fit && letters[at]; at++) {
    const struct NodeValue one = request->arguments[at];
    if (letters[at] == 'n')
      fit = one.type == NUMBER && one.number >= 0 && one.number <= 0x1p52 && one.number == floor(one.number);
    else fit = one.type == (letters[at] == 'b' ? UINT8_ARRAY : UINT32_ARRAY);
  }
  return fit;
}

bool call_model(Request *request) {
  static const struct {
    const char *name;
    const char *types;
    bool (*run)(Argument arguments);
  } FUNCTIONS[] = {
      {"digest", "bn", digest},
      {"digestEven", "bbnb", digest_many},
      {"digestSpans", "bbwb", digest_many},
      {"subtrees", "bnbnb", subtrees},
      {"climb", "bnbn", climb},
      {"chains", "bnnbw", chains},
  };
  for (size_t at = 0; at < sizeof FUNCTIONS / sizeof FUNCTIONS[0]; at++) {
    if (strcmp(FUNCTIONS[at].name, request->name) != 0) continue;
    return has_types(request, FUNCTIONS[at].types) && FUNCTIONS[at].run(request->arguments);
  }
  abort();
}
