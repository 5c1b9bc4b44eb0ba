#ifndef FONTCURVE_COMPARE_H
#define FONTCURVE_COMPARE_H

#include <fontcurve/common.h>

#endif
