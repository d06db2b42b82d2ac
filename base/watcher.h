/* How long work tells its caller of progress. Results never depend on it. */
#ifndef SPOT_BASE_WATCHER_H
#define SPOT_BASE_WATCHER_H

/* Either function may be NULL, and so may a pointer to the whole. */
typedef struct {
    void (*progress)(void *context, const char *stage,
                     double fraction); /* from 0, to 1 at its end */
    void (*message)(void *context, const char *text);
    void *context;
} SpotWatcher;

static inline void spot_watcher_progress(const SpotWatcher *watcher, const char *stage,
                                         double fraction) {
    if (watcher && watcher->progress) {
        watcher->progress(watcher->context, stage, fraction);
    }
}

static inline void spot_watcher_message(const SpotWatcher *watcher, const char *text) {
    if (watcher && watcher->message) {
        watcher->message(watcher->context, text);
    }
}

#endif
