/* The strings, encodings and charsets that CFF predefines. A SID is the number of a string. */
#ifndef FCV_POSTSCRIPT_CFF_STANDARD_H
#define FCV_POSTSCRIPT_CFF_STANDARD_H

#include <stddef.h>
#include <stdint.h>

enum { FCV_STANDARD_STRING_COUNT = 391 };

/* `sid` is below FCV_STANDARD_STRING_COUNT. */
const char *fcv_standard_string(unsigned sid);

/* The SID of the glyph at `code` in Adobe's StandardEncoding, or in its ExpertEncoding; 0, ".notdef", for none. */
unsigned fcv_standard_encoding(uint8_t code);
unsigned fcv_expert_encoding(uint8_t code);

/* The SID of `glyph` in charset 0 (ISOAdobe), 1 (Expert) or 2 (ExpertSubset); 0 past its end. */
unsigned fcv_standard_charset(size_t charset, size_t glyph);

#endif
