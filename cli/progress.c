#include "cli/progress.h"

#include "cli/catalog_read.h"
#include "injector/process/child.h"
#include "report/summary.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum { BAR_WIDTH = 24 };

/* In seconds: before the first showing, and between two. For a log, and for a terminal. */
static const struct { double first, between; } waits[] = {{5, 15}, {0.3, 0.1}};

/* Longer than a log's waits, so that a bar comes first. */
static const struct itimerval beats = {.it_value = {6, 0}, .it_interval = {16, 0}};

/* One clock runs while this process computes. The other is real time, and counts while it has
 * workers. Each notes whether something was shown since its last beat. */
enum { OWN_CLOCK, REAL_CLOCK, CLOCKS };
static volatile sig_atomic_t has_shown[CLOCKS];
static volatile sig_atomic_t is_bar_up;

static void note_showing(void) {
    has_shown[OWN_CLOCK] = has_shown[REAL_CLOCK] = true;
}

static bool has_workers(void) {
    siginfo_t ended;
    return waitid(P_ALL, 0, &ended, WEXITED | WNOHANG | WNOWAIT) == 0;
}

static void on_beat(int signal_number) {
    static const char text[] = "Still working...\n";
    int earlier_errno = errno;
    size_t clock = signal_number == SIGALRM ? REAL_CLOCK : OWN_CLOCK;
    if (!has_shown[clock] && (clock == OWN_CLOCK || (!is_bar_up && has_workers()))) {
        ssize_t written = write(STDERR_FILENO, text, sizeof text - 1);
        (void)written;
        note_showing();
    }
    has_shown[clock] = false;
    errno = earlier_errno;
}

void spot_progress_start_heartbeat(void) {
    struct sigaction action = {.sa_handler = on_beat, .sa_flags = SA_RESTART};
    sigaction(SIGVTALRM, &action, NULL);
    sigaction(SIGALRM, &action, NULL);
    setitimer(ITIMER_VIRTUAL, &beats, NULL);
    setitimer(ITIMER_REAL, &beats, NULL);
}

void spot_progress_bar_clear(SpotProgressBar *progress) {
    if (progress->bar_shown) {
        fputs("\r\033[K", stderr);
    }
    is_bar_up = progress->bar_shown = false;
}

static void add_time_left(double elapsed_seconds, double fraction, SpotText *line) {
    if (fraction <= 0 || elapsed_seconds < 1) {
        return;
    }
    long seconds = lround(ceil(elapsed_seconds * (1 - fraction) / fraction));
    if (seconds >= 3600) {
        spot_text_printf(line, ", %ld h %ld min left", seconds / 3600, seconds / 60 % 60);
    } else if (seconds >= 60) {
        spot_text_printf(line, ", %ld min %ld s left", seconds / 60, seconds % 60);
    } else {
        spot_text_printf(line, ", %ld s left", seconds);
    }
}

static void on_progress(void *context, const char *stage, double fraction) {
    SpotProgressBar *progress = context;
    double now = spot_clock_seconds();
    if (fraction <= 0 || progress->next_seconds == 0) {
        progress->stage_start_seconds = now;
    }
    if (progress->next_seconds == 0) {
        progress->next_seconds = now + waits[isatty(STDERR_FILENO)].first;
    }
    if (fraction >= 1) {
        spot_progress_bar_clear(progress);
        return;
    }
    if (now < progress->next_seconds) {
        return;
    }
    bool terminal = isatty(STDERR_FILENO);
    SPOT_AUTO(spot_text_free) SpotText line = {0};
    spot_text_printf(&line, "%s%s [", terminal ? "\r" : "", stage);
    for (int i = 0; i < BAR_WIDTH; i++) {
        spot_text_add(&line, i + 1 <= fraction * BAR_WIDTH ? "#" : ".");
    }
    spot_text_printf(&line, "] %.0f%%", floor(100 * fraction));
    add_time_left(now - progress->stage_start_seconds, fraction, &line);
    fprintf(stderr, "%s%s", line.data, terminal ? "\033[K" : "\n");
    progress->next_seconds = now + waits[terminal].between;
    is_bar_up = progress->bar_shown = terminal;
    note_showing();
}

static void on_message(void *context, const char *text) {
    spot_progress_bar_clear(context);
    fprintf(stderr, "%s\n", text);
}

SpotWatcher spot_progress_bar_watcher(SpotProgressBar *progress) {
    return (SpotWatcher){on_progress, on_message, progress};
}

void spot_catalog_announce(const char *folder, const SpotCatalog *catalog, SpotFormat format) {
    SpotTable table = spot_summary_table(catalog, format);
    spot_print_defect_table(table, NULL, catalog, format);
    bool one = catalog->fault_count == 1;
    fprintf(stderr, "%zu %s in %s/faults.csv; %s/report.html draws %s.\n", catalog->fault_count,
            one ? "fault is" : "faults are", folder, folder, one ? "it" : "them");
    spot_catalog_warn(folder, catalog);
}
