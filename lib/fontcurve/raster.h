#ifndef FONTCURVE_RASTER_H
#define FONTCURVE_RASTER_H

#include <fontcurve/common.h>

#endif
