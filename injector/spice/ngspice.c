#include "injector/spice/ngspice.h"

#include "base/file.h"
#include "injector/osdi/modules.h"

#include <dlfcn.h>
#include <errno.h>
#include <locale.h>
#include <math.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* After <stdbool.h>, which it needs and does not include. */
#include <ngspice/sharedspice.h>

enum { MAX_COMPLAINT_BYTES = 2000 };

struct SpotNgspice {
    __typeof__(ngSpice_Init) *init;
    __typeof__(ngSpice_Init_Sync) *init_sync;
    __typeof__(ngSpice_Command) *command;
    __typeof__(ngSpice_Circ) *load;
    __typeof__(ngGet_Vec_Info) *vector;
    __typeof__(ngSpice_SetBkpt) *set_breakpoint;
    char *version;
    bool loaded;
    bool failed;
    SpotText complaints; /* its standard error since the run began */
    const SpotSpiceRequest *running;
    const SpotWatcher *watcher;
    size_t steps;
    size_t window;        /* the first that has not ended */
    SpotTicks corners[2]; /* the last two of the fed sources that were made breakpoints */
    bool finishing;       /* the next step is meant to be the last */
    jmp_buf give_up;      /* ngspice has no way to abort a run in the foreground */
};

/* Failures share no prefix and set no status; these phrases mark them. */
static const char *const failure_marks[] = {
    "error",     "doanalyses", "aborted", "timestep too small", "unknown subckt", "non-existent",
    "no such",   "not parsed", "fatal",   "can't find model",   "could not find", "unrecognized",
    "osdi(err)",
};

static int on_text(char *line, int id, void *context) {
    (void)id;
    SpotNgspice *ngspice = context;
    const char *banner = strstr(line, "** ngspice-");
    if (banner && !ngspice->version) {
        banner += strlen("** ngspice-");
        ngspice->version = spot_format("ngspice %.*s", (int)strcspn(banner, " :"), banner);
    }
    /* A module's complaints are on standard output. Its own words only explain a failure. */
    bool is_range_error = strstr(line, "is out of bounds");
    bool is_complaint = spot_starts_with(line, "stderr ");
    if (!is_complaint && !is_range_error && !strstr(line, "Fatal:") && !strstr(line, "Error:")) {
        return 0;
    }
    ngspice->failed = ngspice->failed || is_range_error;
    for (size_t i = 0; is_complaint && i < SPOT_COUNT(failure_marks); i++) {
        ngspice->failed = ngspice->failed || strcasestr(line, failure_marks[i]);
    }
    if (ngspice->complaints.length < MAX_COMPLAINT_BYTES) {
        spot_text_join(&ngspice->complaints, "\n  ", line + strlen("stderr "));
    }
    return 0;
}

static int on_exit_request(int status, NG_BOOL unload, NG_BOOL quit, int id, void *context) {
    (void)status, (void)unload, (void)quit, (void)id;
    ((SpotNgspice *)context)->failed = true;
    return 0;
}

/* With a step callback, the library ends a step that would pass the stop time too far short of it
 * for versions from 42, which then fail with "Timestep too small". So the last step is made to end
 * a few units in the last place early, where every version takes it for the end. That is decided
 * after a step and applied again before the next, as 46 halves it in between. The step is not
 * yet cut to the next breakpoint, so one from a hold must not pass the cycles that follow it. */
static void aim_at_stop(SpotNgspice *ngspice, double seconds, double *step, bool after_step) {
    const SpotSpiceRequest *transient = ngspice->running;
    size_t count = transient->window_count;
    bool is_past_windows = count == 0 || seconds > transient->windows[count - 1].from_seconds;
    double rest = transient->stop_seconds * (1 - 2e-15) - seconds;
    ngspice->finishing =
        is_past_windows && rest > 0 && (*step >= rest || (ngspice->finishing && !after_step));
    if (ngspice->finishing) {
        *step = rest;
    }
}

static int on_source(double *volts, double seconds, char *name, int id, void *context) {
    (void)id;
    SpotNgspice *ngspice = context;
    *volts = ngspice->running ? spot_feed_volts(&ngspice->running->feed, name, seconds) : 0;
    ngspice->failed = ngspice->failed || isnan(*volts);
    return 0;
}

/* A fed source sets no breakpoints by itself. Two are kept ahead, because at one of them ngspice
 * sizes its step by the distance to the next. */
static void set_breakpoints(SpotNgspice *ngspice, double seconds) {
    SpotTicks *corners = ngspice->corners;
    while (corners[1] >= 0 && spot_ticks_seconds(corners[0] - 1) <= seconds) {
        corners[0] = corners[1];
        corners[1] = spot_feed_next_corner(&ngspice->running->feed, corners[0]);
        if (corners[1] >= 0 && !ngspice->set_breakpoint(spot_ticks_seconds(corners[1]))) {
            ngspice->failed = true;
        }
    }
}

/* Time goes back after a step that is rejected. */
static bool is_in_window(SpotNgspice *ngspice, double seconds) {
    const SpotSpiceRequest *transient = ngspice->running;
    const SpotWindow *windows = transient->windows;
    double slack = 1e-3 * transient->step_seconds;
    size_t at = ngspice->window;
    while (at > 0 && seconds < windows[at - 1].to_seconds - slack) {
        at--;
    }
    while (at < transient->window_count && seconds >= windows[at].to_seconds - slack) {
        at++;
    }
    ngspice->window = at;
    return at < transient->window_count && seconds >= windows[at].from_seconds - slack;
}

/* ngspice now and then loses a source's breakpoints, and a step from a hold would then pass whole
 * cycles. So no step goes further than just into the next window. */
static double longest_step(SpotNgspice *ngspice, double seconds) {
    const SpotSpiceRequest *transient = ngspice->running;
    if (is_in_window(ngspice, seconds)) {
        return transient->step_seconds;
    }
    return ngspice->window < transient->window_count
               ? transient->windows[ngspice->window].from_seconds - seconds +
                     transient->step_seconds / 100
               : INFINITY;
}

/* Shortens the next step for the windows. It also runs after each step, where the result must be
 * ngspice's own wish to repeat that step. */
static int on_step(double seconds, double *step, double old_step, int redo, int id, int location,
                   void *context) {
    (void)old_step, (void)id;
    SpotNgspice *ngspice = context;
    const SpotSpiceRequest *transient = ngspice->running;
    if (!transient) {
        return redo;
    }
    ngspice->steps += location != 0;
    if (transient->max_steps > 0 && ngspice->steps > transient->max_steps) {
        longjmp(ngspice->give_up, 1);
    }
    aim_at_stop(ngspice, seconds, step, location != 0);
    if (is_in_window(ngspice, seconds) || location == 0) {
        *step = fmin(*step, longest_step(ngspice, seconds));
    }
    if (location == 0) {
        set_breakpoints(ngspice, seconds);
        /* A hold takes most of the time, and few of the steps. */
        spot_watcher_progress(ngspice->watcher, "",
                              transient->window_count > 1
                                  ? (double)ngspice->window / (double)(transient->window_count + 1)
                                  : seconds / transient->stop_seconds);
    }
    return redo;
}

static SpotStatus bind_library(SpotNgspice *ngspice, SpotError *error) {
    const char *path = getenv("SPOTFP_NGSPICE");
    void *library = dlopen(path && path[0] ? path : "libngspice.so.0", RTLD_NOW | RTLD_GLOBAL);
    const struct {
        const char *name;
        void *pointer;
    } symbols[] = {
        {"ngSpice_Init", &ngspice->init},       {"ngSpice_Init_Sync", &ngspice->init_sync},
        {"ngSpice_Command", &ngspice->command}, {"ngSpice_Circ", &ngspice->load},
        {"ngGet_Vec_Info", &ngspice->vector},   {"ngSpice_SetBkpt", &ngspice->set_breakpoint}};
    for (size_t i = 0; i < SPOT_COUNT(symbols); i++) {
        void *address = library ? dlsym(library, symbols[i].name) : NULL;
        if (!address) {
            return SPOT_FAIL(error,
                             "cannot load ngspice's shared library (%s); install libngspice0, or "
                             "set SPOTFP_NGSPICE to its path",
                             dlerror());
        }
        memcpy(symbols[i].pointer, &address, sizeof address);
    }
    return SPOT_OK;
}

static void command(SpotNgspice *ngspice, const char *text) {
    SPOT_AUTO_FREE char *copy = spot_strdup(text);
    ngspice->failed = ngspice->command(copy) != 0 || ngspice->failed;
}

/* ngspice runs ./.spiceinit, or else the one at home, and $SPICE_SCRIPTS/spinit. It starts in a
 * private folder where the first is empty and the last is missing. */
static SpotStatus start_privately(SpotNgspice *ngspice, SpotError *error) {
    const char *base = getenv("TMPDIR");
    SPOT_AUTO_FREE char *folder =
        spot_format("%s/spotfp-XXXXXX", base && base[0] == '/' ? base : "/tmp");
    SpotStatus status = SPOT_OK;
    if (!mkdtemp(folder) || chdir(folder) != 0) {
        status = SPOT_FAIL(error, "cannot create %s: %s; check TMPDIR", folder, strerror(errno));
    } else if ((status = spot_file_write(".spiceinit", "", 0, error)) == SPOT_OK) {
        setenv("SPICE_SCRIPTS", folder, 1);
        unsetenv("SPICE_USERINIT_DIR");
        ngspice->init(on_text, NULL, on_exit_request, NULL, NULL, NULL, ngspice);
        unlink(".spiceinit");
    }
    rmdir(folder);
    return status;
}

static SpotStatus load_module(SpotNgspice *ngspice, const SpotModule *module, SpotError *error) {
    char *path = NULL;
    SPOT_TRY(spot_module_expose(module, &path, error));
    SPOT_AUTO_FREE char *text = spot_format("osdi %s", path);
    ngspice->failed = false;
    spot_text_reset(&ngspice->complaints);
    command(ngspice, text);
    free(path);
    if (strstr(spot_text_get(&ngspice->complaints), "no such command")) {
        return SPOT_FAIL(error,
                         "this %s was built without OSDI, so it cannot load %s. Get ngspice "
                         "43 or later (Debian 13 and bookworm-backports have one in libngspice0), "
                         "and set SPOTFP_NGSPICE to its libngspice.so.0",
                         spot_ngspice_version(ngspice), module->path);
    }
    return ngspice->failed
               ? SPOT_FAIL(
                     error,
                     "%s cannot load %s; a module of OSDI 0.4 needs ngspice 44 or later:\n  %s",
                     spot_ngspice_version(ngspice), module->path,
                     spot_text_get(&ngspice->complaints))
               : SPOT_OK;
}

SpotStatus spot_ngspice_open(SpotNgspice **ngspice, SpotError *error) {
    static int id;
    SpotNgspice *opened = *ngspice = spot_alloc(1, sizeof **ngspice);
    setlocale(LC_ALL, "C");
    SPOT_TRY(bind_library(opened, error));
    SPOT_TRY(start_privately(opened, error));
    opened->init_sync(on_source, NULL, on_step, &id, opened);
    command(opened, "set num_threads=1");
    command(opened, "set no_mem_check");
    for (size_t i = 0; spot_module_at(i); i++) {
        SPOT_TRY(load_module(opened, spot_module_at(i), error));
    }
    return SPOT_OK;
}

const char *spot_ngspice_version(const SpotNgspice *ngspice) {
    return ngspice->version ? ngspice->version : "ngspice";
}

static void load_deck(SpotNgspice *ngspice, const char *deck) {
    if (ngspice->loaded) {
        command(ngspice, "remcirc");
    }
    SPOT_AUTO_FREE char *text = spot_format("%s\n.end", deck);
    SPOT_AUTO_FREE char **lines = NULL;
    size_t count = 0;
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        SPOT_PUSH(lines, count, line);
    }
    SPOT_PUSH(lines, count, NULL);
    ngspice->failed = ngspice->load(lines) != 0 || ngspice->failed;
    ngspice->loaded = true;
}

/* The data of a real vector with `length` values, or NULL. Length 0 takes any, and is set. */
static const double *find_vector(SpotNgspice *ngspice, const char *name, size_t *length) {
    SPOT_AUTO_FREE char *copy = spot_strdup(name);
    const vector_info *info = ngspice->vector(copy);
    if (!info || !info->v_realdata || info->v_length < 1 ||
        (*length != 0 && *length != (size_t)info->v_length)) {
        return NULL;
    }
    *length = (size_t)info->v_length;
    return info->v_realdata;
}

static const char *set_resistor(SpotNgspice *ngspice, double ohms) {
    SPOT_AUTO_FREE char *text = spot_format("alter " SPOT_RESISTOR " = %.12e", ohms);
    command(ngspice, text);
    size_t length = 1;
    const double *value = find_vector(ngspice, "@" SPOT_RESISTOR "[resistance]", &length);
    return value && fabs(*value / ohms - 1) < 1e-9 ? NULL : "the resistor did not take its value";
}

/* NULL, or why the run was given up. */
static const char *simulate(SpotNgspice *ngspice, const SpotSpiceRequest *transient) {
    ngspice->running = transient;
    ngspice->steps = ngspice->window = 0;
    ngspice->corners[0] = ngspice->corners[1] = 0;
    ngspice->finishing = false;
    if (setjmp(ngspice->give_up) != 0) {
        return "the solver is stuck in tiny time steps";
    }
    command(ngspice, "run");
    ngspice->running = NULL;
    return NULL;
}

/* NULL, or what is wrong with the run. */
static const char *collect(SpotNgspice *ngspice, const SpotSpiceRequest *transient,
                           SpotWaves *waves) {
    size_t count = 0;
    const double *seconds = find_vector(ngspice, "time", &count);
    if (!seconds || count < 2 || !(fabs(seconds[count - 1] / transient->stop_seconds - 1) < 1e-9)) {
        return "the transient did not reach its end";
    }
    *waves = spot_waves_new(transient->probe_count, count);
    memcpy(waves->seconds, seconds, count * sizeof *seconds);
    for (size_t s = 0; s < transient->probe_count; s++) {
        const double *volts = find_vector(ngspice, transient->probes[s].text, &count);
        if (!volts) {
            return "a probed node is missing";
        }
        for (size_t i = 0; i < count; i++) {
            if (!isfinite(volts[i])) {
                return "a voltage is not finite";
            }
            waves->volts[s * count + i] = volts[i];
        }
    }
    return NULL;
}

SpotStatus spot_ngspice_run(SpotNgspice *ngspice, const SpotSpiceRequest *transient,
                            const SpotWatcher *watcher, SpotWaves *waves, SpotError *error) {
    const char *problem = NULL;
    ngspice->watcher = watcher;
    *waves = (SpotWaves){0};
    ngspice->failed = false;
    spot_text_reset(&ngspice->complaints);
    if (transient->deck) {
        load_deck(ngspice, transient->deck);
    }
    if (!ngspice->failed && transient->ohms > 0) {
        problem = set_resistor(ngspice, transient->ohms);
    }
    if (!ngspice->failed && !problem) {
        problem = simulate(ngspice, transient);
    }
    if (!ngspice->failed && !problem) {
        problem = collect(ngspice, transient, waves);
    }
    if (ngspice->failed || problem) {
        spot_waves_free(waves);
        spot_error_set(error, "%s%s%s", ngspice->failed ? "ngspice reported an error" : problem,
                       ngspice->complaints.length ? ":\n  " : "",
                       spot_text_get(&ngspice->complaints));
        return SPOT_UNRESOLVED;
    }
    /* No plot outlives its run, so the next run cannot be handed this one's data. The empty
     * command releases what the interpreter has kept. */
    command(ngspice, "destroy all");
    ngspice->command(NULL);
    return SPOT_OK;
}
