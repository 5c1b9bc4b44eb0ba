/* libfontcurve converts, draws and compares font outlines. Include this header for all of it.
 *
 * The library has no global state, never prints and never exits. Distinct objects may be used from distinct threads;
 * use one object from one thread at a time. Every `_free` function accepts NULL. */
#ifndef FONTCURVE_FONTCURVE_H
#define FONTCURVE_FONTCURVE_H

#include <fontcurve/bezier.h>
#include <fontcurve/common.h>
#include <fontcurve/compare.h>
#include <fontcurve/convert.h>
#include <fontcurve/font.h>
#include <fontcurve/image.h>
#include <fontcurve/inspect.h>
#include <fontcurve/limits.h>
#include <fontcurve/outline.h>
#include <fontcurve/output.h>
#include <fontcurve/plot.h>
#include <fontcurve/preview.h>
#include <fontcurve/raster.h>

#endif
