/* What a fuzz target defines. It calls abort() where a promise is broken. */
#ifndef FCV_TESTS_FUZZ_H
#define FCV_TESTS_FUZZ_H

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
