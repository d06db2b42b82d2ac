#include "march/diagnose/map.h"

#include <stdlib.h>

size_t spot_lines_sort(uint32_t *lines, size_t count) {
    size_t kept = 0;
    if (count > 1) {
        qsort(lines, count, sizeof *lines, spot_line_compare);
    }
    for (size_t i = 0; i < count; i++) {
        if (kept == 0 || lines[kept - 1] != lines[i]) {
            lines[kept++] = lines[i];
        }
    }
    return kept;
}

static int compare_reads(const void *left, const void *right) {
    const SpotLoggedRead *a = left;
    const SpotLoggedRead *b = right;
    int order = spot_line_compare(&a->word.row, &b->word.row);
    order = order ? order : spot_line_compare(&a->word.column, &b->word.column);
    return order ? order : spot_line_compare(&a->read, &b->read);
}

/* Sorts the reads, and makes one of any that the log repeats. */
static void sort_reads(SpotFailLog *log) {
    size_t kept = 0;
    qsort(log->items, log->count, sizeof *log->items, compare_reads);
    for (size_t i = 0; i < log->count; i++) {
        SpotLoggedRead read = log->items[i];
        if (kept > 0 && compare_reads(&log->items[kept - 1], &read) == 0) {
            kept--;
            read.undecided |= log->items[kept].undecided;
            read.wrong = (read.wrong | log->items[kept].wrong) & ~read.undecided;
        }
        log->items[kept++] = read;
    }
    log->count = kept;
}

/* Lists every bit of the failing words' columns, and turns each read's column into an index among
 * those of bit 0. Returns how many those are. */
static size_t list_columns(SpotFailMap *map, SpotFailLog *log, const SpotMemory *memory) {
    uint32_t *columns = spot_alloc(log->count, sizeof *columns);
    for (size_t i = 0; i < log->count; i++) {
        columns[i] = log->items[i].word.column;
    }
    size_t words = spot_lines_sort(columns, log->count);
    for (size_t i = 0; i < log->count; i++) {
        uint32_t *column = &log->items[i].word.column;
        const uint32_t *found = bsearch(column, columns, words, sizeof *found, spot_line_compare);
        *column = (uint32_t)(found - columns);
    }
    map->line_counts[SPOT_COLUMNS] = words * memory->word_bits;
    columns = spot_realloc(columns, map->line_counts[SPOT_COLUMNS], sizeof *columns);
    for (size_t i = words; i < map->line_counts[SPOT_COLUMNS]; i++) {
        columns[i] = columns[i - words] + memory->columns;
    }
    map->lines[SPOT_COLUMNS] = columns;
    return words;
}

/* Adds the cells of one bit in the last row. `symptom` has room for the row's reads. */
static void add_cells(SpotFailMap *map, const SpotLoggedRead *reads, size_t count, uint32_t bit,
                      size_t words, SpotSymptom *symptom) {
    symptom->count = 0;
    for (const SpotLoggedRead *read = reads; read < reads + count; read++) {
        if ((read->wrong | read->undecided) >> bit & 1U) {
            symptom->marks[symptom->count++] =
                2 * read->read + (uint32_t)(read->undecided >> bit & 1U);
        }
        if (symptom->count == 0 ||
            (read + 1 < reads + count && read[1].word.column == read->word.column)) {
            continue;
        }
        size_t number = spot_interner_add(&map->symptoms, symptom,
                                          sizeof *symptom + symptom->count * sizeof(uint32_t));
        SpotFailingCell cell = {{(uint32_t)map->line_counts[SPOT_ROWS] - 1,
                                 (uint32_t)(bit * words) + read->word.column},
                                (uint32_t)number};
        SPOT_PUSH(map->cells, map->count, cell);
        symptom->count = 0;
    }
}

static void add_rows(SpotFailMap *map, SpotFailLog *log, const SpotMemory *memory) {
    sort_reads(log);
    size_t words = list_columns(map, log, memory);
    SPOT_AUTO_FREE SpotSymptom *symptom = spot_alloc(log->count + 1, sizeof(uint32_t));
    for (size_t first = 0, end = 1; first < log->count; end++) {
        uint32_t row = log->items[first].word.row;
        if (end < log->count && log->items[end].word.row == row) {
            continue;
        }
        SPOT_PUSH(map->lines[SPOT_ROWS], map->line_counts[SPOT_ROWS], row);
        for (uint32_t bit = 0; bit < memory->word_bits; bit++) {
            add_cells(map, log->items + first, end - first, bit, words, symptom);
        }
        first = end;
    }
}

SpotFailMap spot_fail_map_new(SpotFailLog *log, const SpotMemory *memory) {
    static const SpotSymptom hidden = {0};
    SpotFailMap map = {.last_cycle = log->last_cycle};
    spot_interner_add(&map.symptoms, &hidden, sizeof hidden);
    if (log->count > 0) {
        add_rows(&map, log, memory);
    }
    map.read_count = log->count;
    free(log->items);
    *log = (SpotFailLog){0};
    return map;
}

void spot_fail_map_free(SpotFailMap *map) {
    free(map->cells);
    free(map->lines[SPOT_ROWS]);
    free(map->lines[SPOT_COLUMNS]);
    spot_interner_free(&map->symptoms);
    *map = (SpotFailMap){0};
}
