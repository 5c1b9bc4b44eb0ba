/* A DICT: CFF's list of keys, each after its operands. */
#ifndef FCV_POSTSCRIPT_CFF_DICT_H
#define FCV_POSTSCRIPT_CFF_DICT_H

#include "postscript/cff_format.h"

/* Start from {.reader = ...}. */
typedef struct fcv_dict {
    fcv_reader reader;
    unsigned key;
    double operands[FCV_CFF2_STACK]; /* finite; the first is 0 where there are none */
    size_t count;
} fcv_dict;

/* Reads an entry. Returns false at the end, or with the reader failed. The operands that remain after
 * FCV_KEY_BLEND become the first of the next entry. */
bool fcv_dict_next(fcv_dict *dict);

/* An operand as an offset, size or number of something; UINT32_MAX where it is absent or out of range. */
size_t fcv_dict_unsigned(const fcv_dict *dict, size_t operand);

void fcv_write_dict_entry(fcv_buffer *out, unsigned key, const double *operands, size_t count);

/* Gives each operand five bytes, whatever its value. */
void fcv_write_dict_offsets(fcv_buffer *out, unsigned key, const size_t *offsets, size_t count);

static inline void fcv_write_dict_number(fcv_buffer *out, unsigned key, double operand)
{
    fcv_write_dict_entry(out, key, &operand, 1);
}

#endif
