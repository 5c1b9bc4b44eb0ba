#ifndef FCV_RASTER_RASTERIZER_H
#define FCV_RASTER_RASTERIZER_H

#include <fontcurve/raster.h>

#include "base/cpu.h"

/* fcv_rasterizer_new() with a given kernel, which the processor must be able to run. */
fcv_rasterizer *fcv_rasterizer_new_for(fcv_simd simd);

#endif
