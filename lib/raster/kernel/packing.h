#ifndef FCV_RASTER_KERNEL_PACKING_H
#define FCV_RASTER_KERNEL_PACKING_H

#include <stdint.h>

/* For each mask of four bits, the numbers of those that are set, one to a byte from the lowest. */
static const uint32_t set_bit_numbers[16] = {0x00000000, 0x00000000, 0x00000001, 0x00000100, 0x00000002, 0x00000200,
                                             0x00000201, 0x00020100, 0x00000003, 0x00000300, 0x00000301, 0x00030100,
                                             0x00000302, 0x00030200, 0x00030201, 0x03020100};

#endif
