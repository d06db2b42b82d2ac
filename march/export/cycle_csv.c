#include "march/export/cycle_csv.h"

#include <inttypes.h>

SpotCycleCsv spot_cycle_csv_begin(const SpotMemory *memory, FILE *out) {
    fputs("cycle,port,operation,address,data,compare,row,column,element\n", out);
    return (SpotCycleCsv){memory, out, 0};
}

static void add_empty_row(const SpotCycleCsv *csv, size_t port, const char *operation,
                          size_t element) {
    fprintf(csv->out, "%" PRIu64 ",%zu,%s,,,0,,,%zu\n", csv->cycle, port + 1, operation, element);
}

void spot_cycle_csv_data(const SpotMemory *memory, uint64_t data, FILE *out) {
    uint32_t bits = memory->word_bits;
    fprintf(out, "%s%0*" PRIx64, bits > 1 ? "0x" : "", (int)(bits + 3) / 4, data);
}

static void add_word(const SpotCycleCsv *csv, const SpotAccess *access) {
    uint32_t part = (csv->memory->word_bits - 1) / 64;
    uint32_t top_bits = csv->memory->word_bits - 64 * part;
    if (part == 0) {
        spot_cycle_csv_data(csv->memory, access->data, csv->out);
        return;
    }
    fprintf(csv->out, "0x%0*" PRIx64, (int)(top_bits + 3) / 4,
            spot_access_part(access, part) & UINT64_MAX >> (64 - top_bits));
    while (part-- > 0) {
        fprintf(csv->out, "%016" PRIx64, spot_access_part(access, part));
    }
}

void spot_cycle_csv_add(SpotCycleCsv *csv, const SpotAccess *accesses, size_t element) {
    for (size_t port = 0; port < csv->memory->ports; port++) {
        const SpotAccess *access = &accesses[port];
        if (access->kind == SPOT_OP_IDLE) {
            add_empty_row(csv, port, "idle", element);
            continue;
        }
        bool writes = access->kind == SPOT_OP_WRITE;
        bool compares = !writes && access->compared;
        fprintf(csv->out, "%" PRIu64 ",%zu,%s,%" PRIu64 ",", csv->cycle, port + 1,
                writes ? "write" : "read", spot_memory_address(csv->memory, access->word));
        if (writes || compares) {
            add_word(csv, access);
        }
        fprintf(csv->out, ",%d,%" PRIu32 ",%" PRIu32 ",%zu\n", compares, access->word.row,
                access->word.column, element);
    }
    csv->cycle++;
}

/* A delay takes one cycle number. */
static void add_delay(SpotCycleCsv *csv, size_t element) {
    for (size_t port = 0; port < csv->memory->ports; port++) {
        add_empty_row(csv, port, "delay", element);
    }
    csv->cycle++;
}

uint64_t spot_march_export_rows(const SpotMarch *test, const SpotMemory *memory) {
    uint64_t delays = spot_march_delays(test);
    uint64_t rows = 0;
    bool overflows = __builtin_mul_overflow(spot_memory_words(memory) * memory->ports,
                                            spot_march_length(test), &rows) ||
                     __builtin_add_overflow(rows, delays * memory->ports, &rows);
    return overflows ? UINT64_MAX : rows;
}

void spot_march_export(const SpotMarch *test, const SpotMemory *memory, FILE *out) {
    SpotCycleCsv csv = spot_cycle_csv_begin(memory, out);
    for (SpotWalk walk = spot_walk_test(memory, test); !ferror(out) && spot_walk_next(&walk);) {
        if (spot_walk_is_delay(&walk)) {
            add_delay(&csv, walk.element_index + 1);
        } else {
            spot_cycle_csv_add(&csv, walk.accesses, walk.element_index + 1);
        }
    }
}
