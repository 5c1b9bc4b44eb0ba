/* The built-in font: the paths that a round pen follows, in fortieths of the size, with y up.
 *
 * M moves, L draws a line and Q a quadratic, as in SVG. h and v draw a quarter of an ellipse that starts out
 * horizontally or vertically. A letter starts at x = 0, and is as wide as its largest x. */
#ifndef FCV_FIGURE_LABEL_FONT_H
#define FCV_FIGURE_LABEL_FONT_H

#include <stdint.h>

enum { FCV_LABEL_EM = 40, FCV_LABEL_X_HEIGHT = 20, FCV_LABEL_CAP_HEIGHT = 28 };

/* Any character that is not printable ASCII gives the question mark. */
const char *fcv_label_letter(uint32_t character);

#endif
