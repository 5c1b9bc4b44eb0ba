/* Outlines as SVG path data: absolute M, L, Q, C and Z, with at most `decimals` places. */
#ifndef FCV_IMAGE_SVG_PATH_H
#define FCV_IMAGE_SVG_PATH_H

#include "base/buffer.h"
#include "outline/outline.h"

/* Every contour ends with Z, which stands for its closing line. */
void fcv_write_svg_path(fcv_buffer *buffer, const fcv_outline *outline, int decimals);

/* The same without Z: only the segments that the outline spells out. */
void fcv_write_open_svg_path(fcv_buffer *buffer, const fcv_outline *outline, int decimals);

#endif
