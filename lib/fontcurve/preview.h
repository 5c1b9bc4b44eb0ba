#ifndef FONTCURVE_PREVIEW_H
#define FONTCURVE_PREVIEW_H

#include <fontcurve/common.h>

#endif
