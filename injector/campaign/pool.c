#include "injector/campaign/pool.h"

#include "injector/spice/ngspice_solver.h"

#include <errno.h>
#include <poll.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DEATHS_PER_TASK = 3, WATCH_MILLISECONDS = 1000, MAX_SUSPENDED_WATCHES = 3 };

/* Heads a runner's reply. The task's own reply or the error message follows. */
typedef struct {
    SpotStatus status;
    SpotSolverUsage usage;
    double fraction; /* above 0 if this only says how far the task's transient is */
} Reply;

typedef struct {
    SpotChild child;
    bool busy;
    size_t task;
    double fraction; /* of that task */
    size_t deaths;
    size_t suspended_watches;
} Runner;

typedef struct {
    SpotPool *pool;
    const SpotTasks *tasks;
    Runner *runners;
    struct pollfd *waiting;
    size_t runner_count;
    size_t started;
    size_t finished;
} Run;

static void report(void *socket, const char *stage, double fraction) {
    (void)stage;
    if (fraction > 0) {
        SPOT_AUTO(spot_text_free) SpotText message = {0};
        spot_text_add_bytes(&message, &(Reply){.fraction = fraction}, sizeof(Reply));
        (void)spot_message_send(*(int *)socket, &message);
    }
}

static void serve(int socket, void *context) {
    const Run *run = context;
    SPOT_AUTO(spot_solver_free)
    SpotSolver *solver = spot_ngspice_solver_new(run->pool->timeout_seconds);
    if (run->tasks->are_transients) {
        solver->watcher = (SpotWatcher){.progress = report, .context = &socket};
    }
    SPOT_AUTO(spot_text_free) SpotText message = {0};
    while (spot_message_receive(socket, &message)) {
        const char *cursor = message.data;
        size_t task = 0;
        spot_message_take(&cursor, &task, sizeof task);
        SPOT_AUTO(spot_text_free) SpotText body = {0};
        SPOT_AUTO(spot_error_clear) SpotError error = {0};
        Reply reply = {.status =
                           run->tasks->work(run->tasks->context, task, solver, &body, &error)};
        reply.usage = solver->usage;
        solver->usage = (SpotSolverUsage){0};
        spot_text_reset(&message);
        spot_text_add_bytes(&message, &reply, sizeof reply);
        if (reply.status == SPOT_OK) {
            spot_text_add_bytes(&message, body.data, body.length);
        } else {
            spot_text_add(&message, error.message);
        }
        (void)spot_message_send(socket, &message);
    }
}

static SpotStatus send_task(Run *run, Runner *runner, SpotError *error) {
    if (runner->child.pid == 0) {
        SPOT_TRY(spot_child_start(&runner->child, serve, run, error));
    }
    SPOT_AUTO(spot_text_free) SpotText message = {0};
    spot_text_add_bytes(&message, &runner->task, sizeof runner->task);
    /* A runner that has gone shows when its reply is due. */
    (void)spot_message_send(runner->child.socket, &message);
    return SPOT_OK;
}

static SpotStatus start_next(Run *run, Runner *runner, SpotError *error) {
    runner->busy = run->started < run->tasks->count;
    if (!runner->busy) {
        return SPOT_OK;
    }
    runner->task = run->started++;
    runner->deaths = 0;
    return send_task(run, runner, error);
}

static SpotStatus replace(Run *run, Runner *runner, SpotError *error) {
    spot_child_stop(&runner->child, 0);
    runner->suspended_watches = 0;
    if (++runner->deaths >= MAX_DEATHS_PER_TASK) {
        return SPOT_FAIL(error, "worker processes keep dying; the machine may be short of memory");
    }
    return send_task(run, runner, error);
}

static void tell_progress(const Run *run) {
    double done = (double)run->finished;
    for (size_t i = 0; i < run->runner_count; i++) {
        done += run->runners[i].fraction;
    }
    if (run->tasks->stage && run->tasks->count > 0) {
        spot_watcher_progress(&run->pool->watcher, run->tasks->stage,
                              done / (double)run->tasks->count);
    }
}

/* The runner gets its next task first, so that it does not wait for `done`. */
static SpotStatus accept_reply(Run *run, Runner *runner, const char *cursor, SpotError *error) {
    Reply reply;
    size_t task = runner->task;
    spot_message_take(&cursor, &reply, sizeof reply);
    runner->fraction = reply.fraction;
    run->finished += reply.fraction == 0;
    tell_progress(run);
    if (reply.fraction > 0) {
        return SPOT_OK;
    }
    spot_usage_add(&run->pool->usage, &reply.usage);
    if (reply.status != SPOT_OK) {
        spot_error_set(error, "%s", cursor);
        return reply.status;
    }
    SPOT_TRY(start_next(run, runner, error));
    return run->tasks->done ? run->tasks->done(run->tasks->context, task, cursor, error) : SPOT_OK;
}

/* A runner times its own worker, so it hangs only if it is suspended. Counting watches, not
 * seconds, spares one that Ctrl-Z or a batch system has suspended together with its parent. */
static bool hangs(Runner *runner) {
    bool suspended = runner->busy && spot_child_is_suspended(&runner->child);
    runner->suspended_watches = suspended ? runner->suspended_watches + 1 : 0;
    return runner->suspended_watches > MAX_SUSPENDED_WATCHES;
}

static SpotStatus await_replies(Run *run, SpotError *error) {
    for (size_t i = 0; i < run->runner_count; i++) {
        const Runner *runner = &run->runners[i];
        run->waiting[i] = (struct pollfd){runner->busy ? runner->child.socket : -1, POLLIN, 0};
    }
    int ready = poll(run->waiting, run->runner_count, WATCH_MILLISECONDS);
    if (ready < 0 && errno != EINTR) {
        return SPOT_FAIL(error, "cannot wait for the workers: %s", strerror(errno));
    }
    SPOT_AUTO(spot_text_free) SpotText message = {0};
    for (size_t i = 0; i < run->runner_count; i++) {
        Runner *runner = &run->runners[i];
        if (run->waiting[i].revents) {
            SPOT_TRY(spot_message_receive(runner->child.socket, &message)
                         ? accept_reply(run, runner, message.data, error)
                         : replace(run, runner, error));
        } else if (ready == 0 && hangs(runner)) {
            SPOT_TRY(replace(run, runner, error));
        }
    }
    return SPOT_OK;
}

static size_t usable_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}

SpotStatus spot_pool_run(SpotPool *pool, const SpotTasks *tasks, SpotError *error) {
    Run run = {.pool = pool, .tasks = tasks};
    run.runner_count = pool->jobs > 0 ? pool->jobs : usable_cores();
    run.runners = spot_alloc(run.runner_count, sizeof *run.runners);
    run.waiting = spot_alloc(run.runner_count, sizeof *run.waiting);
    SpotStatus status = SPOT_OK;
    tell_progress(&run);
    for (size_t i = 0; i < run.runner_count && status == SPOT_OK; i++) {
        status = start_next(&run, &run.runners[i], error);
    }
    while (status == SPOT_OK && run.finished < tasks->count) {
        status = await_replies(&run, error);
    }
    for (size_t i = 0; i < run.runner_count; i++) {
        spot_child_stop(&run.runners[i].child, run.runners[i].busy ? 0 : 5);
    }
    free(run.runners);
    free(run.waiting);
    return status;
}

/* The list of the two that has the task, which is renumbered for it. */
static const SpotTasks *list_of(const SpotTasks *both, size_t *task) {
    if (*task < both[0].count) {
        return &both[0];
    }
    *task -= both[0].count;
    return &both[1];
}

static SpotStatus work_on_either(void *both, size_t task, SpotSolver *solver, SpotText *reply,
                                 SpotError *error) {
    const SpotTasks *list = list_of(both, &task);
    return list->work(list->context, task, solver, reply, error);
}

static SpotStatus done_with_either(void *both, size_t task, const char *reply, SpotError *error) {
    const SpotTasks *list = list_of(both, &task);
    return list->done(list->context, task, reply, error);
}

SpotStatus spot_pool_run_both(SpotPool *pool, const SpotTasks *first, const SpotTasks *second,
                              SpotError *error) {
    SpotTasks both[] = {*first, *second};
    SpotTasks joined = {first->count + second->count, both, work_on_either, done_with_either,
                        .stage = second->stage};
    return spot_pool_run(pool, &joined, error);
}
