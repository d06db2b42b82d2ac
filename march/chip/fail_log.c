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

static void add_read(void *out, const SpotWalk *walk, const SpotFailingRead *read) {
    spot_fail_log_add(walk->memory, read, out);
}

bool spot_fail_log_write(const SpotChip *chip, const SpotMarch *test, FILE *out) {
    SPOT_AUTO(spot_array_free) SpotArray array = spot_chip_array(chip);
    fputs(SPOT_FAIL_LOG_HEADER "\n", out);
    spot_array_run(&array, spot_walk_test(&chip->memory, test),
                   &(SpotRunLog){.context = out, .failed = add_read, .is_at_pins = true});
    return !array.unresolved;
}
