#ifndef MERKLE_PAGES_H
#define MERKLE_PAGES_H

#include <stddef.h>
#include <stdint.h>

// Says that all of this memory is about to be written. It is only advice, and changes no byte.
void expect_writes(uint8_t *start, size_t length);

#endif
