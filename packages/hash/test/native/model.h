// The binary's functions, written plainly on a SHA-256 of FIPS 180-4 that shares nothing with it.
#ifndef MERKLE_TEST_MODEL_H
#define MERKLE_TEST_MODEL_H

#include "host.h"

// Returns false, and changes nothing, for arguments that do not fit. No two of them may overlap.
bool call_model(Request *request);
// Whether it gives the standard's digest of "abc".
bool is_model_right(void);

#endif
