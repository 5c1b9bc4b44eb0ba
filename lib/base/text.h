/* UTF-8, and text made safe for markup. */
#ifndef FCV_BASE_TEXT_H
#define FCV_BASE_TEXT_H

#include "base/buffer.h"

#define FCV_BAD_CHARACTER UINT32_MAX

/* Reads a character. Where the bytes are not UTF-8 it skips one and gives FCV_BAD_CHARACTER. */
uint32_t fcv_read_utf8(fcv_reader *reader);

void fcv_write_utf8(fcv_buffer *buffer, uint32_t character);

/* Writes `text` so that it stays text in HTML or XML, between tags or in quotes. Control characters and bytes that
 * are not UTF-8 become U+FFFD. */
void fcv_write_markup_text(fcv_buffer *buffer, const char *text);

#endif
