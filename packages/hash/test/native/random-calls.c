// `random-calls BINARY SEED COUNT [stack]` compares seeded random calls of a binary with the model. A third of them
// have a damaged argument. Each array has an allocation of just its size, so a sanitizer sees any step outside it. With
// `stack`, it also checks that no call leaves anything on the stack that depends on its data.
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): asks for `ucontext.h`.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ucontext.h>

#include "model.h"

typedef struct NodeValue Argument;

static uint64_t seed;

static size_t below(size_t limit) {
  seed = seed * 6364136223846793005U + 1442695040888963407U;
  return limit == 0 ? 0 : (size_t)(seed >> 33U) % limit;
}

static size_t bytes_of(Argument one) { return one.type == UINT32_ARRAY ? 4 * one.length : one.length; }

static Argument number(double value) { return (Argument){NUMBER, value, NULL, 0}; }

static Argument number_below(size_t limit) { return number((double)below(limit)); }

static void scramble(Argument one) {
  for (size_t at = 0; at < bytes_of(one); at++) one.data[at] = (uint8_t)below(256);
}

// An empty one has no address, as when it is detached.
static Argument array(int type, size_t length) {
  Argument made = {type, 0, NULL, length};
  if (length == 0) return made;
  made.data = malloc(bytes_of(made));
  if (!made.data) abort();
  scramble(made);
  return made;
}

static Argument bytes(size_t length) { return array(UINT8_ARRAY, length); }

static Argument resized(Argument one, size_t length) {
  Argument copy = array(one.type, length);
  if (copy.data && one.data) memcpy(copy.data, one.data, bytes_of(length < one.length ? copy : one));
  return copy;
}

static Argument spans(size_t count, size_t most, size_t longest) {
  Argument made = array(UINT32_ARRAY, 2 * count);
  for (size_t at = 0; made.data && at < count; at++) {
    const size_t length = below((longest < most ? longest : most) + 1);
    const uint32_t start = (uint32_t)below(most - length + 1);
    memcpy(made.data + 8 * at, (uint32_t[]){start, start + (uint32_t)length}, 8);
  }
  return made;
}

// Often a length at which something changes.
static size_t some_length(void) {
  static const size_t EDGES[] = {0, 0, 0, 1, 1, 32, 55, 56, 63, 64, 64, 65, 119, 120, 128};
  return below(2) ? EDGES[below(sizeof EDGES / sizeof EDGES[0])] : below(below(4) ? 140 : 700);
}

// In these, arguments are drawn one statement at a time, so that a seed means the same to every compiler.
static Request message_request(size_t count) {
  const size_t size = some_length();
  if (below(3) == 0) {
    const Argument work = bytes(size + 32);
    return (Request){"digest", {work, number_below(size + 33)}, 2};
  }
  const Argument prefix = bytes(some_length());
  const Argument data = bytes(count * size);
  const Argument digests = bytes(32 * count);
  if (below(2)) return (Request){"digestEven", {prefix, data, number((double)size), digests}, 4};
  return (Request){"digestSpans", {prefix, data, spans(count, data.length, 2 * size), digests}, 4};
}

static Request node_request(size_t count) {
  const Argument prefix = bytes(below(2) ? below(3) : below(58));
  const Argument flags = number_below(4);
  if (below(2)) {
    const Argument work = bytes(32 + 33 * count);
    for (size_t at = 64; at < work.length; at += 33) work.data[at] = (uint8_t)below(2);
    return (Request){"climb", {prefix, flags, work, number((double)count)}, 4};
  }
  const size_t height = 1 + below(count < 6 ? 8 : 5);
  const Argument nodes = bytes(32 * count << height);
  return (Request){"subtrees", {prefix, flags, nodes, number((double)height), bytes(32 * count)}, 5};
}

static Request chain_request(size_t count) {
  const size_t size = below(2) ? 24 : 32;
  const Argument prefix = bytes(20);
  // The number of the key then wraps.
  if (below(4) == 0) memset(prefix.data + 16, 0xff, 4);
  const Argument per_key = number(below(2) ? 65536 : (double)(1 + below(40)));
  const Argument values = bytes(count * size);
  return (Request){
      "chains", {prefix, per_key, number((double)size), values, spans(count, 256, count < 6 ? 256 : 12)}, 5};
}

static Request valid_request(void) {
  const size_t count = below(below(3) ? 6 : 50);
  const size_t kind = below(6);
  if (kind < 3) return message_request(count);
  return kind < 5 ? node_request(count) : chain_request(below(40) ? count : 300);
}

static void damage(Request *request) {
  const double numbers[] = {-1, 0, 0.5, 4, 9, 28, 40, 65537, 0x1p32, 0x1p32 + 1, 0x1p52, 0x1p64, INFINITY, NAN};
  Argument *one = &request->arguments[below(request->count)];
  const Argument old = *one;
  const size_t way = below(8);
  if (way == 0) *one = (Argument){OTHER, 0, NULL, 0};
  else if (way == 1) *one = array(old.type == UINT8_ARRAY ? UINT32_ARRAY : UINT8_ARRAY, old.length);
  else if (old.type == NUMBER)
    *one = number(way < 4 ? old.number + 1 : numbers[below(sizeof numbers / sizeof numbers[0])]);
  else if (way == 2) *one = array(old.type, 0);
  else if (way == 3) *one = resized(old, old.length + 1 + 31 * below(2));
  else if (way == 4) *one = resized(old, old.length + 2);
  else if (old.length > 0) *one = resized(old, old.length - (way == 5));
  if (way > 5 && one->data) one->data[below(bytes_of(*one))] = (uint8_t)below(256);
  free(old.data);
}

static uint8_t stack[1 << 16];
static Request on_stack;

static void call_on_stack(void) { call_binary(&on_stack); }

// The same call with other data must leave the same stack.
static bool leaves_no_trace(Request *request) {
  static uint8_t first[sizeof stack];
  static ucontext_t here;
  static ucontext_t start;
  static ucontext_t there;
  static size_t run;
  // The order of sorted pairs, and so of the addresses that are left, is no secret.
  const bool has_rule = strcmp(request->name, "subtrees") == 0 || strcmp(request->name, "climb") == 0;
  if (has_rule) request->arguments[1] = number((double)(2 * below(2)));
  on_stack = *request;
  getcontext(&start);
  for (run = 0; run < 2; run++) {
    memcpy(first, stack, sizeof stack);
    memset(stack, 0, sizeof stack);
    for (size_t at = 0; at < request->count; at++) {
      if (request->arguments[at].type == UINT8_ARRAY) scramble(request->arguments[at]);
    }
    for (size_t at = 64; strcmp(request->name, "climb") == 0 && at < request->arguments[2].length; at += 33) {
      request->arguments[2].data[at] = at % 2;
    }
    there = start;
    there.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    there.uc_link = &here;
    makecontext(&there, call_on_stack, 0);
    swapcontext(&here, &there);
  }
  return memcmp(first, stack, sizeof stack) == 0;
}

// Returns what is wrong, if anything.
static const char *try_one(Request *request, bool checks_stack, size_t *refused) {
  Request copy = *request;
  for (size_t at = 0; at < copy.count; at++) {
    if (copy.arguments[at].type >= 0) copy.arguments[at] = resized(copy.arguments[at], copy.arguments[at].length);
  }
  const bool fits = call_model(&copy);
  const char *fault = call_binary(request) == fits ? NULL : "gave the wrong verdict on its arguments";
  for (size_t at = 0; at < copy.count; at++) {
    const Argument one = copy.arguments[at];
    if (one.data && memcmp(one.data, request->arguments[at].data, bytes_of(one)) != 0) fault = "wrote the wrong bytes";
    free(one.data);
  }
  *refused += !fits;
  return !fault && fits && checks_stack && !leaves_no_trace(request) ? "left data on the stack" : fault;
}

int main(int count, char **words) {
  if (count < 4 || !is_model_right()) return 2;
  if (load_binary(words[1]) == 0) {
    puts("This processor lacks the instructions, so the binary exports nothing.");
    return 3;
  }
  seed = strtoull(words[2], NULL, 10);
  const size_t calls = strtoull(words[3], NULL, 10);
  size_t refused = 0;
  for (size_t done = 0; done < calls; done++) {
    Request request = valid_request();
    if (below(3) == 0) damage(&request);
    const char *fault = try_one(&request, count > 4, &refused);
    for (size_t at = 0; at < request.count; at++) free(request.arguments[at].data);
    if (!fault) continue;
    printf("Call %zu of seed %s: %s %s.\n", done, words[2], request.name, fault);
    return 1;
  }
  printf("%zu calls agree with the model, and %zu of them were refused.\n", calls, refused);
  return refused > 0 && refused < calls / 2 ? 0 : 1;
}
