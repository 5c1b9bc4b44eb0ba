#include "base/parallel.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>

#include <fontcurve/limits.h>

#include "base/cpu.h"
#include "base/memory.h"

enum { STACK_BYTES = 2 << 20, CLAIMS_PER_WORKER = 64, LONGEST_CLAIM = 32 };

typedef struct shared_state {
    const fcv_loop *loop;
    size_t claim; /* items taken at a time */
    atomic_size_t next;
    atomic_size_t end; /* the count, or the lowest index that failed */
    pthread_mutex_t lock;
    fcv_error error;
} shared_state;

typedef struct worker {
    shared_state *shared;
    unsigned number;
    pthread_t thread;
} worker;

unsigned fcv_thread_count(unsigned jobs)
{
    unsigned wanted = jobs ? jobs : fcv_cpu_cores();
    return FCV_MIN(wanted, FCV_MAX_JOBS);
}

unsigned fcv_worker_count(unsigned jobs, size_t count)
{
    size_t wanted = fcv_thread_count(jobs);
    wanted = FCV_MIN(wanted, count);
    return wanted ? (unsigned)wanted : 1;
}

static void record_failure(shared_state *shared, size_t index, fcv_status status, const fcv_error *error)
{
    pthread_mutex_lock(&shared->lock);
    if (index < shared->end) {
        shared->end = index;
        shared->error = *error;
        shared->error.status = status;
    }
    pthread_mutex_unlock(&shared->lock);
}

static void *work(void *argument)
{
    const worker *self = argument;
    shared_state *shared = self->shared;
    const fcv_loop *loop = shared->loop;
    fcv_error error = {0};
    for (size_t first; (first = atomic_fetch_add(&shared->next, shared->claim)) < shared->end;) {
        if (self->number == 0 && loop->progress)
            loop->progress(loop->progress_context, first, loop->count);
        for (size_t index = first; index < first + shared->claim && index < shared->end; index++) {
            fcv_status status = loop->task(loop->context, self->number, index, &error);
            if (status != FCV_OK)
                record_failure(shared, index, status, &error);
        }
    }
    return NULL;
}

/* Returns the number of workers, counting the caller. A thread that cannot start leaves its share to the others. */
static unsigned start_threads(worker *workers, unsigned wanted)
{
    pthread_attr_t attributes;
    if (wanted < 2 || pthread_attr_init(&attributes) != 0)
        return 1;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    /* The program's signals belong to its own threads. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    unsigned started = 1;
    for (; started < wanted; started++) {
        workers[started] = (worker){.shared = workers[0].shared, .number = started};
        if (pthread_create(&workers[started].thread, &attributes, work, &workers[started]) != 0)
            break;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

fcv_status fcv_parallel_for(const fcv_loop *loop, fcv_error *error)
{
    unsigned wanted = fcv_worker_count(FCV_MAX(loop->workers, 1), loop->count);
    size_t claim = FCV_MIN(loop->count / wanted / CLAIMS_PER_WORKER + 1, LONGEST_CLAIM);
    shared_state shared = {.loop = loop, .claim = claim, .end = loop->count, .lock = PTHREAD_MUTEX_INITIALIZER};
    worker workers[FCV_MAX_JOBS];
    workers[0] = (worker){.shared = &shared};
    unsigned started = start_threads(workers, wanted);
    work(&workers[0]);
    for (unsigned i = 1; i < started; i++)
        pthread_join(workers[i].thread, NULL);
    pthread_mutex_destroy(&shared.lock);
    if (shared.error.status != FCV_OK && error)
        *error = shared.error;
    if (shared.error.status == FCV_OK && loop->progress)
        loop->progress(loop->progress_context, loop->count, loop->count);
    return shared.error.status;
}
