// Touching new memory a page at a time costs a tree a quarter of its time. Linux gives large pages to those who ask.
#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): asks for `madvise`.
#include "pages.h"

#ifdef __linux__
#include <sys/mman.h>

#define LARGE_PAGE ((size_t)1 << 21U)

void expect_writes(uint8_t *start, size_t length) {
  if (length < 4 * LARGE_PAGE) return;
  // Only pages that lie wholly inside, so that no more memory is taken than would be anyway.
  const size_t skipped = (LARGE_PAGE - (uintptr_t)start % LARGE_PAGE) % LARGE_PAGE;
  (void)madvise(start + skipped, (length - skipped) / LARGE_PAGE * LARGE_PAGE, MADV_HUGEPAGE);
}
#else
void expect_writes(uint8_t *start, size_t length) {
  (void)start;
  (void)length;
}
#endif
