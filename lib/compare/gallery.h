/* The worst pairs of a comparison, read again to be drawn. */
#ifndef FCV_COMPARE_GALLERY_H
#define FCV_COMPARE_GALLERY_H

#include "compare/comparison.h"
#include "figure/diagram.h"

/* Start from {0}, and close it whatever opening returns. */
typedef struct fcv_gallery {
    fcv_pair_reader reader;
    size_t *ranks; /* of the pairs to show: those that differ, and then the rest */
    size_t count;
    size_t points_drawn;
} fcv_gallery;

fcv_status fcv_gallery_open(fcv_gallery *gallery, const fcv_comparison *comparison, size_t count, fcv_error *error);
void fcv_gallery_close(fcv_gallery *gallery);

/* Draws the overlay and, to its right, the close-up, each `side` pixels square with FCV_GALLERY_GAP between them. */
enum { FCV_GALLERY_GAP = 8 };
fcv_status fcv_gallery_draw(fcv_gallery *gallery, size_t index, fcv_figure *figure, fcv_point corner, double side,
                            fcv_error *error);

/* The words for a set of changes, with commas between. */
void fcv_write_changes(fcv_buffer *text, unsigned changes);

#endif
