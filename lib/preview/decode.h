/* The bytes of a text as characters. */
#ifndef FCV_PREVIEW_DECODE_H
#define FCV_PREVIEW_DECODE_H

#include "base/error.h"
#include "base/reader.h"

/* Every line ends with '\n', the last too, and there is no other control character. Starts as {0}. */
typedef struct fcv_text {
    uint32_t *characters;
    size_t count, capacity;
} fcv_text;

/* Reads UTF-8 or UTF-16. Fails for other encodings and for a text with nothing in it. The caller frees
 * `text->characters` either way. */
fcv_status fcv_decode_text(fcv_bytes bytes, fcv_text *text, fcv_error *error);

#endif
