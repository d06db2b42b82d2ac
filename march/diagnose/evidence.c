#include "march/diagnose/evidence.h"

#include <stdlib.h>
#include <string.h>

/* Of cells that a defect treats alike, at least one in this many fails if any does. */
enum { SPARSEST = 8 };

SpotHorizon spot_horizon_of(const SpotTestReads *reads, const SpotArraySide *sides,
                            uint64_t cycle) {
    SpotWalk walk = spot_test_reads_walk(reads, cycle);
    return (SpotHorizon){walk.element_index,
                         walk.cycle,
                         spot_element_descends(walk.element, 0),
                         {spot_side_position(&sides[SPOT_ROWS], walk.base.row),
                          spot_side_position(&sides[SPOT_COLUMNS], walk.base.column)}};
}

static SpotLineCensus census_of(const SpotStretch *stretch, size_t line,
                                const SpotHorizon *horizon) {
    int64_t turn = horizon->turns[stretch->side->of_columns];
    uint64_t all = spot_stretch_count(stretch, line, INT64_MAX);
    uint64_t below = spot_stretch_count(stretch, line, turn);
    uint64_t up_to = spot_stretch_count(stretch, line, turn + 1);
    if (horizon->descends) {
        return (SpotLineCensus){all, all - up_to, all - spot_stretch_count(stretch, line, turn + 2),
                                up_to - below};
    }
    return (SpotLineCensus){all, below, spot_stretch_count(stretch, line, turn - 1), up_to - below};
}

/* The failing lines that fall on one of the axis. */
typedef struct {
    uint64_t count;
    uint32_t first_turn, last_turn;
} LineLoad;

/* A log that was cut may show just one end of the run. */
static bool is_sparse(const SpotStretch *stretch, size_t line, LineLoad load) {
    uint64_t from_start = spot_stretch_count(stretch, line, (int64_t)load.last_turn + 1);
    uint64_t to_end = spot_stretch_count(stretch, line, INT64_MAX) -
                      spot_stretch_count(stretch, line, load.first_turn);
    return load.count > 0 && SPARSEST * load.count < (from_start < to_end ? from_start : to_end);
}

bool spot_overlay_make(SpotStretch stretch, const SpotProfileSide *failing,
                       const SpotHorizon *horizon, SpotOverlay *overlay) {
    size_t lines = stretch.axis.line_count;
    SPOT_AUTO_FREE uint32_t *counts = spot_alloc(lines * failing->kind_count, sizeof *counts);
    SPOT_AUTO_FREE LineLoad *loads = spot_alloc(lines, sizeof *loads);
    *overlay = (SpotOverlay){stretch, NULL, 0, spot_alloc(lines, sizeof *overlay->census)};
    for (const SpotProfileLine *it = failing->lines; it < failing->lines + failing->count; it++) {
        size_t line = spot_stretch_find(&stretch, it->line, it->turn, it->backgrounds);
        assert(line < lines);
        LineLoad *load = &loads[line];
        counts[line * failing->kind_count + it->kind]++;
        if (!it->is_hidden) {
            bool is_first = load->count++ == 0 || it->turn < load->first_turn;
            load->first_turn = is_first ? it->turn : load->first_turn;
            load->last_turn = it->turn > load->last_turn ? it->turn : load->last_turn;
        }
    }
    for (uint32_t line = 0; line < lines; line++) {
        if (is_sparse(&stretch, line, loads[line])) {
            return false;
        }
        overlay->census[line] = census_of(&stretch, line, horizon);
        for (uint32_t kind = 0; kind < failing->kind_count; kind++) {
            SpotLineTally tally = {line, kind, counts[line * failing->kind_count + kind]};
            if (tally.count > 0) {
                SPOT_PUSH(overlay->tallies, overlay->tally_count, tally);
            }
        }
    }
    return true;
}

void spot_overlay_free(SpotOverlay *overlay) {
    spot_stretch_free(&overlay->stretch);
    free(overlay->tallies);
    free(overlay->census);
}

static uint64_t *counts_of(const SpotEvidence *evidence, size_t mark) {
    return evidence->counts + mark * evidence->cell_count;
}

static uint64_t *hidden_counts(const SpotEvidence *evidence) {
    return counts_of(evidence, 2 * evidence->reads->count);
}

void spot_evidence_count(SpotEvidence *evidence, const SpotProfile *profile,
                         const SpotOverlay *rows, const SpotOverlay *columns) {
    size_t width = columns->stretch.axis.line_count;
    evidence->rows = rows;
    evidence->columns = columns;
    evidence->cell_count = rows->stretch.axis.line_count * width;
    size_t size = (2 * evidence->reads->count + 1) * evidence->cell_count;
    if (size > evidence->capacity) {
        evidence->capacity = size;
        evidence->counts = spot_realloc(evidence->counts, size, sizeof *evidence->counts);
    }
    memset(evidence->counts, 0, size * sizeof *evidence->counts);
    for (size_t i = 0; i < rows->tally_count * columns->tally_count; i++) {
        SpotLineTally row = rows->tallies[i / columns->tally_count];
        SpotLineTally column = columns->tallies[i % columns->tally_count];
        uint32_t number =
            profile->symptoms[row.kind * profile->sides[SPOT_COLUMNS].kind_count + column.kind];
        if (number == SPOT_NO_SYMPTOM) {
            continue;
        }
        const SpotSymptom *symptom = spot_fail_map_symptom(evidence->map, number);
        size_t cell = row.line * width + column.line;
        uint64_t cells = (uint64_t)row.count * column.count;
        hidden_counts(evidence)[cell] += number == SPOT_HIDDEN_SYMPTOM ? cells : 0;
        for (size_t k = 0; k < symptom->count; k++) {
            counts_of(evidence, symptom->marks[k])[cell] += cells;
        }
    }
}

/* How many of the cells the read had surely reached when the log ended. */
static uint64_t count_reached(const SpotEvidence *evidence, const SpotTestRead *read,
                              const SpotLineCensus *row, const SpotLineCensus *column) {
    const SpotHorizon *horizon = &evidence->horizon;
    const SpotLineCensus *slow = evidence->reads->memory->rows_first ? column : row;
    const SpotLineCensus *fast = evidence->reads->memory->rows_first ? row : column;
    if (read->element != horizon->element) {
        return read->element < horizon->element ? slow->all * fast->all : 0;
    }
    if (read->is_guard) {
        return slow->cleared * fast->all;
    }
    return slow->passed * fast->all +
           slow->current * (fast->passed + (read->cycle < horizon->cycle ? fast->current : 0));
}

static SpotSeen seen_of(uint64_t wrong, uint64_t undecided, bool some_pass) {
    if (wrong + undecided == 0) {
        return some_pass ? SPOT_SEEN_RIGHT : SPOT_SEEN_NOTHING;
    }
    return some_pass ? SPOT_SEEN_BOTH : undecided > 0 ? SPOT_SEEN_UNDECIDED : SPOT_SEEN_WRONG;
}

bool spot_evidence_seen(const SpotEvidence *evidence, bool is_cut, uint8_t *seen) {
    size_t width = evidence->columns->stretch.axis.line_count;
    for (size_t cell = 0; cell < evidence->cell_count; cell++) {
        const SpotLineCensus *row = &evidence->rows->census[cell / width];
        const SpotLineCensus *column = &evidence->columns->census[cell % width];
        uint64_t hidden = hidden_counts(evidence)[cell];
        for (size_t read = 0; read < evidence->reads->count; read++) {
            uint64_t wrong = counts_of(evidence, 2 * read)[cell];
            uint64_t undecided = counts_of(evidence, 2 * read + 1)[cell];
            uint64_t failed = wrong + undecided;
            uint64_t reached =
                is_cut ? count_reached(evidence, &evidence->reads->items[read], row, column)
                       : row->all * column->all;
            if (failed > 0 && SPARSEST * failed + hidden < reached) {
                return false;
            }
            seen[read * evidence->cell_count + cell] =
                (uint8_t)seen_of(wrong, undecided, reached > failed + hidden);
        }
    }
    return true;
}

void spot_evidence_free(SpotEvidence *evidence) {
    free(evidence->counts);
}
