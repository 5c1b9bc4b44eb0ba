/* The operators and numbers of CFF, for both DICTs and charstrings. */
#ifndef FCV_POSTSCRIPT_CFF_FORMAT_H
#define FCV_POSTSCRIPT_CFF_FORMAT_H

#include "base/buffer.h"

enum {
    FCV_ESCAPE = 12,
    FCV_ESCAPED = FCV_ESCAPE << 8, /* plus the second byte of a two-byte operator */
    FCV_SHORT_NUMBER = 28,
    FCV_FIRST_NUMBER = 32,
    FCV_FIXED_NUMBER = 255,
    FCV_FIXED_ONE = 65536,
    FCV_ONE_BYTE_REACH = 107, /* how far from 0 the integers of that size go */
    FCV_TWO_BYTE_REACH = 1131,
    FCV_USUAL_FLEX_DEPTH = 50,
    FCV_PAINT_STROKED = 2,
    FCV_HAS_SUPPLEMENT = 0x80, /* in an encoding's format */
    FCV_CFF_STACK = 48,
    FCV_CFF2_STACK = 513
};

enum fcv_charstring_operator {
    FCV_OP_UNREADABLE = 0, /* reserved; starts a glyph that could not be translated from Type 1 */
    FCV_OP_HSTEM = 1,
    FCV_OP_VSTEM = 3,
    FCV_OP_VMOVETO = 4,
    FCV_OP_RLINETO = 5,
    FCV_OP_HLINETO = 6,
    FCV_OP_VLINETO = 7,
    FCV_OP_RRCURVETO = 8,
    FCV_OP_CALLSUBR = 10,
    FCV_OP_RETURN = 11,
    FCV_OP_ENDCHAR = 14,
    FCV_OP_VSINDEX = 15,
    FCV_OP_BLEND = 16,
    FCV_OP_HSTEMHM = 18,
    FCV_OP_HINTMASK = 19,
    FCV_OP_CNTRMASK = 20,
    FCV_OP_RMOVETO = 21,
    FCV_OP_HMOVETO = 22,
    FCV_OP_VSTEMHM = 23,
    FCV_OP_RCURVELINE = 24,
    FCV_OP_RLINECURVE = 25,
    FCV_OP_VVCURVETO = 26,
    FCV_OP_HHCURVETO = 27,
    FCV_OP_CALLGSUBR = 29,
    FCV_OP_VHCURVETO = 30,
    FCV_OP_HVCURVETO = 31,
    FCV_OP_DOTSECTION = FCV_ESCAPED + 0,
    FCV_OP_AND = FCV_ESCAPED + 3,
    FCV_OP_OR = FCV_ESCAPED + 4,
    FCV_OP_NOT = FCV_ESCAPED + 5,
    FCV_OP_ABS = FCV_ESCAPED + 9,
    FCV_OP_ADD = FCV_ESCAPED + 10,
    FCV_OP_SUB = FCV_ESCAPED + 11,
    FCV_OP_DIV = FCV_ESCAPED + 12,
    FCV_OP_NEG = FCV_ESCAPED + 14,
    FCV_OP_EQ = FCV_ESCAPED + 15,
    FCV_OP_DROP = FCV_ESCAPED + 18,
    FCV_OP_PUT = FCV_ESCAPED + 20,
    FCV_OP_GET = FCV_ESCAPED + 21,
    FCV_OP_IFELSE = FCV_ESCAPED + 22,
    FCV_OP_RANDOM = FCV_ESCAPED + 23,
    FCV_OP_MUL = FCV_ESCAPED + 24,
    FCV_OP_SQRT = FCV_ESCAPED + 26,
    FCV_OP_DUP = FCV_ESCAPED + 27,
    FCV_OP_EXCH = FCV_ESCAPED + 28,
    FCV_OP_INDEX = FCV_ESCAPED + 29,
    FCV_OP_ROLL = FCV_ESCAPED + 30,
    FCV_OP_HFLEX = FCV_ESCAPED + 34,
    FCV_OP_FLEX = FCV_ESCAPED + 35,
    FCV_OP_HFLEX1 = FCV_ESCAPED + 36,
    FCV_OP_FLEX1 = FCV_ESCAPED + 37
};

/* The hinting keys of a Private DICT are in cff_private.c. */
enum fcv_dict_key {
    FCV_KEY_VERSION = 0,
    FCV_KEY_NOTICE = 1,
    FCV_KEY_FULL_NAME = 2,
    FCV_KEY_FAMILY_NAME = 3,
    FCV_KEY_WEIGHT = 4,
    FCV_KEY_FONT_BBOX = 5,
    FCV_KEY_CHARSET = 15,
    FCV_KEY_ENCODING = 16,
    FCV_KEY_CHARSTRINGS = 17,
    FCV_KEY_PRIVATE = 18,
    FCV_KEY_SUBRS = 19,
    FCV_KEY_DEFAULT_WIDTH = 20,
    FCV_KEY_NOMINAL_WIDTH = 21,
    FCV_KEY_VSINDEX = 22,
    FCV_KEY_BLEND = 23,
    FCV_KEY_VARIATION_STORE = 24,
    FCV_KEY_COPYRIGHT = FCV_ESCAPED + 0,
    FCV_KEY_FIXED_PITCH = FCV_ESCAPED + 1,
    FCV_KEY_ITALIC_ANGLE = FCV_ESCAPED + 2,
    FCV_KEY_UNDERLINE_POSITION = FCV_ESCAPED + 3,
    FCV_KEY_UNDERLINE_THICKNESS = FCV_ESCAPED + 4,
    FCV_KEY_PAINT_TYPE = FCV_ESCAPED + 5,
    FCV_KEY_CHARSTRING_TYPE = FCV_ESCAPED + 6,
    FCV_KEY_FONT_MATRIX = FCV_ESCAPED + 7,
    FCV_KEY_STROKE_WIDTH = FCV_ESCAPED + 8,
    FCV_KEY_ROS = FCV_ESCAPED + 30,
    FCV_KEY_CID_COUNT = FCV_ESCAPED + 34,
    FCV_KEY_FD_ARRAY = FCV_ESCAPED + 36,
    FCV_KEY_FD_SELECT = FCV_ESCAPED + 37,
    FCV_KEY_FONT_NAME = FCV_ESCAPED + 38
};

/* What a DICT means by leaving a key out. */
enum { FCV_DEFAULT_UNDERLINE_POSITION = -100, FCV_DEFAULT_UNDERLINE_THICKNESS = 50, FCV_DEFAULT_EM = 1000 };

/* The integer that starts with the byte `lead`, which is FCV_SHORT_NUMBER or from FCV_FIRST_NUMBER to 254. */
static inline int fcv_read_cff_integer(fcv_reader *reader, int lead)
{
    if (lead == FCV_SHORT_NUMBER)
        return fcv_read_i16(reader);
    if (lead <= 246)
        return lead - 139;
    int rest = fcv_read_u8(reader) + 108;
    return lead <= 250 ? (lead - 247) * 256 + rest : (251 - lead) * 256 - rest;
}

/* These two take integers that fit 16 bits. */
static inline size_t fcv_cff_integer_size(int64_t value)
{
    return 1u + (value < -FCV_ONE_BYTE_REACH || value > FCV_ONE_BYTE_REACH) +
           (value < -FCV_TWO_BYTE_REACH || value > FCV_TWO_BYTE_REACH);
}

static inline void fcv_write_cff_integer(fcv_buffer *out, int64_t value)
{
    size_t size = fcv_cff_integer_size(value);
    if (size == 1)
        fcv_write_u8(out, (uint64_t)(value + 139));
    else if (size == 2)
        fcv_write_i16(out, value > 0 ? (247 << 8) + value - 108 : (251 << 8) - value - 108);
    else
        fcv_write_unsigned(out, FCV_SHORT_NUMBER << 16 | (uint16_t)value, 3);
}

/* A charstring's operand, from 16.16. */
static inline void fcv_write_fixed_operand(fcv_buffer *out, int64_t value)
{
    if (value % FCV_FIXED_ONE)
        fcv_write_unsigned(out, (uint64_t)FCV_FIXED_NUMBER << 32 | (uint32_t)value, 5);
    else
        fcv_write_cff_integer(out, value / FCV_FIXED_ONE);
}

static inline size_t fcv_mask_size(size_t stem_count)
{
    return (stem_count + 7) / 8;
}

static inline void fcv_write_cff_operator(fcv_buffer *out, unsigned code)
{
    fcv_write_unsigned(out, code, code >= FCV_ESCAPED ? 2 : 1);
}

/* What is added to a call's operand, to give a place among `count` subroutines. */
static inline int fcv_subroutine_bias(size_t count)
{
    return count < 1240 ? 107 : count < 33900 ? 1131 : 32768;
}

#endif
