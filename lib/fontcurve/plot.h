#ifndef FONTCURVE_PLOT_H
#define FONTCURVE_PLOT_H

#include <fontcurve/common.h>

#endif
