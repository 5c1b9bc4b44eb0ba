#ifndef FONTCURVE_BEZIER_H
#define FONTCURVE_BEZIER_H

#include <fontcurve/common.h>

#endif
