#ifndef FONTCURVE_INSPECT_H
#define FONTCURVE_INSPECT_H

#include <fontcurve/common.h>

#endif
