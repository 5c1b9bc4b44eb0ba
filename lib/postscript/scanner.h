/* Finds the values of keys in the text of a PostScript font, without running it. Each function takes the first
 * "/key" outside comments, strings, procedures and binary data that is followed by a value of the right kind. */
#ifndef FCV_POSTSCRIPT_SCANNER_H
#define FCV_POSTSCRIPT_SCANNER_H

#include "base/buffer.h"

/* A number, or a boolean as 0 or 1. Where there is none, `value` stays as it is. */
bool fcv_scan_number(fcv_bytes text, const char *key, double *value);

/* Stores up to `most` numbers of an array, and returns how many. */
size_t fcv_scan_array(fcv_bytes text, const char *key, double *values, size_t most);

/* Appends a string or a name to `out`, without any zero bytes. */
bool fcv_scan_string(fcv_bytes text, const char *key, fcv_buffer *out);

/* The offset just past the first use of the operator `word`; 0 if there is none. */
size_t fcv_scan_past(fcv_bytes text, const char *word);

/* Where `wanted` first stands in `text` from `start` on, in whatever context; the text's size if it does not. */
size_t fcv_find_text(fcv_bytes text, size_t start, const char *wanted);

bool fcv_is_postscript_space(uint8_t byte);

/* -1 for a byte that is no hexadecimal digit. */
int fcv_hex_digit(uint8_t byte);

/* Appends the bytes that `text` spells in hexadecimal, up to its first byte that is neither digit nor space. */
void fcv_decode_hex(fcv_bytes text, fcv_buffer *out);

#endif
