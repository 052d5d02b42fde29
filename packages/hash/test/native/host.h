// Stands in for Node: it loads a binary and calls its functions, so that they can be tested where Node cannot run.
#ifndef MERKLE_TEST_HOST_H
#define MERKLE_TEST_HOST_H

#include <stdint.h>

#include "../../native/node-api.h"

// Beside the types of typed array.
enum { NUMBER = -1, OTHER = -2 };

struct NodeValue {
  int type;
  double number;
  uint8_t *data;
  // In elements.
  size_t length;
};

typedef struct NodeCall {
  const char *name;
  struct NodeValue arguments[5];
  size_t count;
} Request;

// Returns how many functions it exports.
size_t load_binary(const char *path);
bool call_binary(Request *request);

#endif
