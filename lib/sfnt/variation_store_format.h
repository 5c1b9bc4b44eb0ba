/* What the reader and the writer of variation stores share. */
#ifndef FCV_SFNT_VARIATION_STORE_FORMAT_H
#define FCV_SFNT_VARIATION_STORE_FORMAT_H

enum {
    FCV_STORE_HEADER_SIZE = 8, /* before the subtables' offsets */
    FCV_LONG_WORDS = 0x8000    /* in a subtable's count of wide columns: deltas take 4 and 2 bytes, not 2 and 1 */
};

#endif
