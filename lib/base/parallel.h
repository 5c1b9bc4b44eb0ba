/* The parallel loop. */
#ifndef FCV_BASE_PARALLEL_H
#define FCV_BASE_PARALLEL_H

#include <fontcurve/common.h>

/* Does item `index`. `worker` is below the loop's `workers`, and picks scratch space that no other thread uses.
 * `error` is never NULL. */
typedef fcv_status (*fcv_task_function)(void *context, unsigned worker, size_t index, fcv_error *error);

typedef struct fcv_loop {
    size_t count;
    unsigned workers; /* from fcv_worker_count() */
    fcv_task_function task;
    void *context;
    fcv_progress_function progress; /* may be NULL */
    void *progress_context;
} fcv_loop;

/* The threads worth using on `count` items, at least 1. A `jobs` of 0 asks for all cores. */
unsigned fcv_worker_count(unsigned jobs, size_t count);

/* Runs every item, with the calling thread as worker 0. A failure stops the loop, and the one reported is that of the
 * lowest index, so it does not depend on the number of workers. */
fcv_status fcv_parallel_for(const fcv_loop *loop, fcv_error *error);

#endif
