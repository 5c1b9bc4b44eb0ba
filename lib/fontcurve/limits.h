/* Every limit of the library. Input past one fails at once with FCV_ERROR_LIMIT and a message that names it.
 * Later versions may raise them. */
#ifndef FONTCURVE_LIMITS_H
#define FONTCURVE_LIMITS_H

/* Files */
#define FCV_MAX_FILE_BYTES 1073741824        /**< of an input file */
#define FCV_MAX_DECOMPRESSED_BYTES 268435456 /**< of a WOFF or WOFF2 font, once unpacked */
#define FCV_MAX_FACES 1024                   /**< in a collection */
#define FCV_MAX_TABLES 1024                  /**< in a face */
#define FCV_MAX_DICT_BYTES 16777216          /**< in all the Font and Private DICTs of a CFF font */
#define FCV_MAX_KERNING_PAIRS 4194304        /**< in an AFM */

/* Outlines */
#define FCV_MAX_GLYPH_POINTS 131072     /**< in a glyph, with components expanded and implied points counted */
#define FCV_MAX_FONT_POINTS 67108864    /**< in all the glyphs and masters that one call reads */
#define FCV_MAX_COORDINATE 1048576      /**< distance of a glyph's point from the origin, in font units */
#define FCV_MAX_COMPONENT_DEPTH 16      /**< of composite glyphs within each other */
#define FCV_MAX_GLYPH_COMPONENTS 4096   /**< in a glyph, at all depths */
#define FCV_MAX_SUBROUTINE_DEPTH 16     /**< of charstring subroutines that call each other */
#define FCV_MAX_CHARSTRING_WORK 2097152 /**< operands and operators run for one glyph */
#define FCV_MAX_FONT_WORK 268435456     /**< the same, and components placed, for all that one call reads */
#define FCV_MAX_EDGE_CROSSINGS 1048576  /**< of a glyph's contours with each other */
#define FCV_MAX_DISTANCE_WORK 268435456 /**< steps in measuring the distance between two outlines */

/* Variable fonts */
#define FCV_MAX_AXES 64                      /**< in a font */
#define FCV_MAX_INSTANCES 4096               /**< named in a font */
#define FCV_MAX_REGIONS 32767                /**< in a font */
#define FCV_MAX_GLYPH_REGIONS 512            /**< that vary one glyph */
#define FCV_MAX_GLYPH_DELTAS 2097152         /**< points times regions, in one glyph */
#define FCV_MAX_VARIABLE_FIT_WORK 1073741824 /**< steps in fitting quadratics to all the masters of one glyph */
#define FCV_MAX_GLYPH_WORK 16777216 /**< deltas read and inferred for one TrueType glyph, with its components */

/* Layout tables. Past these an instance fails; other conversions keep the table, with a warning. */
#define FCV_MAX_LAYOUT_BYTES 33554432 /**< of GPOS, GDEF, BASE or JSTF */
#define FCV_MAX_LAYOUT_PASSES 32      /**< bytes read and written in walking one, as a multiple of its size */

/* Pictures */
#define FCV_MAX_IMAGE_SIDE 65535          /**< width or height, in pixels */
#define FCV_MAX_IMAGE_PIXELS 1073741824   /**< width times height */
#define FCV_MAX_IMAGE_MARKS 2097152       /**< glyphs, colour layers and other marks in a picture */
#define FCV_MAX_DRAWN_POINTS 268435456    /**< in all the marks of a picture */
#define FCV_MAX_DRAWN_PIXELS 8589934592   /**< in the boxes of all the marks of a picture */
#define FCV_MAX_TEXT_BYTES 1048576        /**< of a text to preview */
#define FCV_MAX_COMBINING_MARKS 256       /**< in a row, in a text that is shaped */
#define FCV_MAX_PREVIEW_STEPS 64          /**< sizes in a waterfall, or steps along an axis */
#define FCV_MAX_PIXEL_COORDINATE 16777216 /**< distance of a transformed point from the origin, in pixels */

/* Comparing */
#define FCV_MAX_COMPARED_LOCATIONS 1024 /**< visited in two variable fonts */
#define FCV_MAX_COMPARE_WORK 1073741824 /**< points measured and crossings followed, at all locations */
#define FCV_MAX_REPORT_POINTS 262144    /**< drawn in a report; glyphs past this are listed without a picture */

/* Bézier curves */
#define FCV_MAX_DEGREE 32                 /**< of a curve */
#define FCV_MAX_CURVE_COORDINATE 1e30     /**< size of a control point's coordinate, or of a parameter */
#define FCV_MAX_WEIGHT 1e6                /**< of a control point; the least is its inverse */
#define FCV_MAX_DERIVATIVE_ORDER 128      /**< that may be asked for */
#define FCV_MAX_CURVE_PIECES 65536        /**< in the approximation of one curve */
#define FCV_MAX_INTERSECTION_WORK 1048576 /**< pairs of pieces tried in intersecting two curves */

/* Other */
#define FCV_MAX_FLATTENED_POINTS 4194304 /**< from flattening one curve or outline */
#define FCV_MAX_JOBS 256                 /**< threads; a larger request is lowered to this */

#endif
