#ifndef FONTCURVE_CONVERT_H
#define FONTCURVE_CONVERT_H

#include <fontcurve/common.h>

#endif
