/* The point of a set of segments that is nearest to a given one. */
#ifndef FCV_OUTLINE_DISTANCE_TREE_H
#define FCV_OUTLINE_DISTANCE_TREE_H

#include "outline/distance_pair.h"

typedef struct fcv_tree_leaf {
    uint64_t place; /* along a curve that fills the plane */
    size_t arc;
} fcv_tree_leaf;

/* Arcs under a complete binary tree of boxes, in which box i holds boxes 2i and 2i + 1. Start from {0}. */
typedef struct fcv_segment_tree {
    fcv_arc *arcs;
    fcv_tree_leaf *leaves;
    fcv_box *boxes;
    size_t count, first_leaf;
    size_t arc_capacity, leaf_capacity, box_capacity;
} fcv_segment_tree;

typedef struct fcv_nearest {
    size_t arc;
    double t, squared_distance;
    fcv_point point;
} fcv_nearest;

/* These return false if memory ran out. Set `count` to 0, add the segments, then build. */
bool fcv_segment_tree_add(fcv_segment_tree *tree, const fcv_segment *segment);
bool fcv_segment_tree_build(fcv_segment_tree *tree);

/* The nearest point, or any that is within `near_enough`. Adds the steps taken to `*work`. */
fcv_nearest fcv_segment_tree_nearest(const fcv_segment_tree *tree, fcv_point point, double near_enough, size_t *work);

void fcv_segment_tree_release(fcv_segment_tree *tree);

#endif
