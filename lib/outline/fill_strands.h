/* The inside of a sweep: polygons cut into strands, along which y only rises. */
#ifndef FCV_OUTLINE_FILL_STRANDS_H
#define FCV_OUTLINE_FILL_STRANDS_H

#include "outline/fill_sweep.h"

typedef struct fcv_strand_point {
    double x, y;
    double area; /* the integral of x dy from the bottom of the strand */
} fcv_strand_point;

/* Strand 2k goes up in its polygon, and strand 2k + 1 comes down from the same top. */
typedef struct fcv_strand {
    size_t bottom, top; /* in the sweep's points */
    size_t cursor;      /* the lower end of the edge that the sweep has reached */
    size_t twin;        /* of a strand that goes up: the one that comes down to its bottom */
    size_t place;       /* of the bottom, in the polygon */
    fcv_sweep_source source;
    uint32_t slot;
} fcv_strand;

static inline int fcv_strand_direction(size_t strand)
{
    return strand % 2 ? -1 : 1;
}

/* How far up the edge from `edge[0]` to `edge[1]` the height `y` lies, from 0 to 1. */
static inline double fcv_edge_share(const fcv_strand_point *edge, double y)
{
    return (y - edge[0].y) / (edge[1].y - edge[0].y);
}

static inline double fcv_edge_x(const fcv_strand_point *edge, double y)
{
    return edge[0].x + (edge[1].x - edge[0].x) * fcv_edge_share(edge, y);
}

/* The integral of x dy from the bottom of the edge's strand to `y`. */
static inline double fcv_edge_area(const fcv_strand_point *edge, double y)
{
    return edge[0].area + (edge[0].x + fcv_edge_x(edge, y)) / 2 * (y - edge[0].y);
}

#endif
