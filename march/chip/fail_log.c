#include "march/chip/fail_log.h"

#include "march/export/cycle_csv.h"

#include <inttypes.h>

void spot_fail_log_add(const SpotMemory *memory, const SpotFailingRead *read, FILE *out) {
    fprintf(out, "%" PRIu64 ",%zu,%" PRIu64 ",", read->cycle, read->port + 1, read->address);
    spot_cycle_csv_data(memory, read->expected, out);
    fputc(',', out);
    if (read->got.unknown) {
        fputs(memory->word_bits > 1 ? "0b" : "", out);
        for (uint32_t bit = memory->word_bits; bit-- > 0;) {
            fputc("01?"[spot_read_word_get(read->got, bit)], out);
        }
    } else {
        spot_cycle_csv_data(memory, read->got.ones, out);
    }
    fputc('\n', out);
}

typedef struct {
    FILE *out;
    const SpotWatcher *watcher;
    double cycles;
} LogWriter;

static void add_read(void *context, const SpotWalk *walk, const SpotFailingRead *read) {
    spot_fail_log_add(walk->memory, read, ((LogWriter *)context)->out);
}

static void show_progress(void *context, const SpotWalk *walk) {
    const LogWriter *writer = context;
    spot_watcher_progress(writer->watcher, "Cycles", (double)walk->number / writer->cycles);
}

bool spot_fail_log_write(const SpotChip *chip, const SpotMarch *test, const SpotWatcher *watcher,
                         FILE *out) {
    SPOT_AUTO(spot_array_free) SpotArray array = spot_chip_array(chip);
    LogWriter writer = {out, watcher,
                        (double)spot_march_export_rows(test, &chip->memory) /
                            (double)chip->memory.ports};
    fputs(SPOT_FAIL_LOG_HEADER "\n", out);
    spot_array_run(&array, spot_walk_test(&chip->memory, test),
                   &(SpotRunLog){.context = &writer,
                                 .failed = add_read,
                                 .is_at_pins = true,
                                 .progressed = show_progress});
    return !array.unresolved;
}
