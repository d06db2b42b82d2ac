#include "march/diagnose/stretch.h"

#include <stdlib.h>

SpotArraySide spot_side_of(const SpotMemory *memory, SpotTraits traits, bool of_columns) {
    SpotArraySide side = {.of_columns = of_columns,
                          .memory = *memory,
                          .traits = traits,
                          .words = of_columns ? memory->columns : memory->rows,
                          .bits = of_columns ? memory->word_bits : 1,
                          .cycle = spot_axis_cycle(memory, of_columns),
                          .period = spot_axis_period(memory, of_columns, traits)};
    side.memory.rows_first = !of_columns;
    return side;
}

static SpotPlace place_of(const SpotArraySide *side, uint32_t line) {
    return side->of_columns ? (SpotPlace){0, line} : (SpotPlace){line, 0};
}

uint32_t spot_side_position(const SpotArraySide *side, uint32_t line) {
    uint64_t step = spot_memory_step_of(&side->memory, place_of(side, line % side->words));
    return line - line % side->words + (uint32_t)(step % side->words);
}

uint32_t spot_side_line(const SpotArraySide *side, uint32_t position) {
    SpotPlace word = spot_memory_word_at(&side->memory, position % side->words);
    return position - position % side->words + (side->of_columns ? word.column : word.row);
}

uint16_t spot_side_backgrounds(const SpotArraySide *side, uint32_t line) {
    return spot_axis_backgrounds(&side->memory, side->traits.backgrounds, place_of(side, line));
}

static void add_word(SpotStretch *stretch, uint32_t first, uint32_t count) {
    SPOT_PUSH(stretch->turns, stretch->axis.words, (SpotTurns){first, count, 0});
}

/* Adds the words for the turns from `first` up to `end`, which the defect does not own. With a
 * period of 1 they leave it alone, and one is as good as many. */
static void add_gap(SpotStretch *stretch, uint32_t first, uint32_t end, uint32_t period) {
    SpotAxis *axis = &stretch->axis;
    bool reaches_all = stretch->kind.reaches_all;
    uint32_t margin = spot_side_margin(stretch->side, reaches_all);
    uint32_t gap = end - first;
    if (period == 1 && !stretch->side->traits.guards && gap > 1) {
        add_word(stretch, first, 1);
        return;
    }
    uint32_t periods = gap > 2 * margin ? (gap - 2 * margin) / period : 0;
    if (stretch->kind.counts && periods > reaches_all) {
        axis->cuts[axis->cut_count++] = (SpotAxisCut){
            (uint16_t)(axis->words + margin), gap >= SPOT_LONG_GAP && !stretch->station.is_vague};
    }
    for (uint32_t turn = first; turn < end; turn++) {
        if (turn == first + margin && periods > 0) {
            for (uint32_t phase = 0; reaches_all && phase < period; phase++) {
                add_word(stretch, turn + phase, periods);
            }
            turn += periods * period;
        }
        add_word(stretch, turn, 1);
    }
}

static size_t own_index(const SpotStretch *stretch, uint32_t line) {
    for (size_t i = 0; i < 2; i++) {
        if (stretch->kind.owns[i] && stretch->station.lines[i] == line) {
            return i;
        }
    }
    return SPOT_NO_LINE;
}

static size_t add_line(SpotStretch *stretch, size_t word, uint16_t backgrounds) {
    SpotAxis *axis = &stretch->axis;
    stretch->widths = spot_grow(stretch->widths, axis->line_count, sizeof *stretch->widths);
    stretch->widths[axis->line_count] = 1;
    SPOT_PUSH(axis->lines, axis->line_count, (SpotAxisLine){(uint16_t)word, backgrounds});
    return axis->line_count - 1;
}

static size_t find_in_word(const SpotStretch *stretch, size_t word, uint16_t backgrounds) {
    const SpotAxis *axis = &stretch->axis;
    for (size_t i = stretch->turns[word].first_line;
         i < axis->line_count && axis->lines[i].word == word; i++) {
        if (axis->lines[i].backgrounds == backgrounds) {
            return i;
        }
    }
    return SPOT_NO_LINE;
}

/* Bits of a word that are on the same backgrounds share a line. */
static void add_word_lines(SpotStretch *stretch, size_t word) {
    const SpotArraySide *side = stretch->side;
    uint32_t line = spot_side_line(side, stretch->turns[word].first);
    stretch->turns[word].first_line = (uint32_t)stretch->axis.line_count;
    for (uint32_t bit = 0; bit < side->bits; bit++, line += side->words) {
        if (side->of_columns && own_index(stretch, line) != SPOT_NO_LINE) {
            continue;
        }
        uint16_t backgrounds = spot_side_backgrounds(side, line);
        size_t same = find_in_word(stretch, word, backgrounds);
        if (same == SPOT_NO_LINE) {
            add_line(stretch, word, backgrounds);
        } else {
            assert(stretch->widths);
            stretch->widths[same]++;
        }
    }
}

static size_t word_of(const SpotStretch *stretch, uint32_t turn) {
    size_t word = 0;
    for (size_t end = stretch->axis.words; end - word > 1;) {
        size_t middle = (word + end) / 2;
        *(stretch->turns[middle].first <= turn ? &word : &end) = middle;
    }
    /* Beyond the last word of a period, a turn belongs to the one of its phase. */
    uint32_t period = stretch->side->period;
    return word - (period - (turn - stretch->turns[word].first) % period) % period;
}

SpotStretch spot_stretch_new(const SpotArraySide *side, SpotAxisKind kind, bool has_line,
                             SpotStation station) {
    SpotStretch stretch = {.side = side, .kind = kind, .station = station};
    uint32_t turns[2];
    for (size_t i = 0; i < 2; i++) {
        turns[i] =
            kind.owns[i] ? spot_side_position(side, station.lines[i]) % side->words : UINT32_MAX;
    }
    /* Cells may swing between two states while they are opened, but not while they are left. */
    uint32_t period = has_line ? side->period : side->of_columns ? 2 : 1;
    uint32_t next = 0;
    for (size_t i = 0; i < 2; i++) {
        uint32_t turn = turns[i ^ (turns[0] > turns[1])];
        if (turn != UINT32_MAX && turn >= next) {
            add_gap(&stretch, next, turn, period);
            add_word(&stretch, turn, 1);
            next = turn + 1;
        }
    }
    add_gap(&stretch, next, side->words, period);
    for (size_t word = 0; (kind.reaches_all || !side->of_columns) && word < stretch.axis.words;
         word++) {
        add_word_lines(&stretch, word);
    }
    for (size_t i = 0; i < 2; i++) {
        size_t word = kind.owns[i] ? word_of(&stretch, turns[i]) : SPOT_NO_LINE;
        stretch.axis.own[i] =
            kind.owns[i] && side->of_columns
                ? add_line(&stretch, word, spot_side_backgrounds(side, station.lines[i]))
                : word;
    }
    return stretch;
}

void spot_stretch_free(SpotStretch *stretch) {
    free(stretch->axis.lines);
    free(stretch->turns);
    free(stretch->widths);
}

size_t spot_stretch_find(const SpotStretch *stretch, uint32_t line, uint32_t turn,
                         uint16_t backgrounds) {
    size_t own = own_index(stretch, line);
    if (own != SPOT_NO_LINE) {
        return stretch->axis.own[own];
    }
    return stretch->kind.reaches_all ? find_in_word(stretch, word_of(stretch, turn), backgrounds)
                                     : SPOT_NO_LINE;
}

uint64_t spot_stretch_count(const SpotStretch *stretch, size_t line, int64_t end) {
    SpotTurns turns = stretch->turns[stretch->axis.lines[line].word];
    uint64_t below =
        end > turns.first ? (uint64_t)(end - turns.first - 1) / stretch->side->period + 1 : 0;
    return (below < turns.count ? below : turns.count) * stretch->widths[line];
}
