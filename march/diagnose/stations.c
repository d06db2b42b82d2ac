#include "march/diagnose/stations.h"

#include <stdlib.h>

/* Past this many changes the lines are noise, and only those of the rarest kinds count. */
enum { MOST_CHANGES = 128, CHANGES_IN_NOISE = 16 };

typedef struct {
    const SpotArraySide *side;
    SpotAxisKind kind;
    SpotStation *items;
    size_t count;
} StationList;

typedef struct {
    uint32_t *items;
    size_t count;
} Positions;

/* With the defect's first line here, and any second one on either side of it. */
static void add_stations(StationList *list, uint32_t line, uint32_t places, bool is_vague) {
    bool is_pair = list->kind.owns[0] && list->kind.owns[1];
    for (uint32_t second = line - is_pair, i = 0; i <= is_pair; second += 2, i++) {
        if (second < list->side->words * list->side->bits) {
            SPOT_PUSH(list->items, list->count, (SpotStation){{line, second}, places, is_vague});
        }
    }
}

static void add_covering(StationList *list, const SpotProfileSide *failing) {
    uint32_t line = failing->lines[0].line;
    uint32_t other = failing->lines[failing->count - 1].line;
    if (failing->count == 1) {
        add_stations(list, line, 1, false);
    } else if (failing->count == 2 && (line + 1 == other || other + 1 == line) &&
               list->kind.owns[0] && list->kind.owns[1]) {
        SPOT_PUSH(list->items, list->count, (SpotStation){{line, other}, 1, false});
    }
    for (size_t i = list->kind.owns[0] && list->kind.owns[1] ? list->count : 0; i-- > 0;) {
        SpotStation turned = {{list->items[i].lines[1], list->items[i].lines[0]}, 1, false};
        SPOT_PUSH(list->items, list->count, turned);
    }
}

static bool differs(const SpotArraySide *side, const SpotProfileSide *failing,
                    const SpotProfileLine *line, int64_t turns) {
    if (line->turn + turns < 0 || line->turn + turns >= side->words) {
        return false;
    }
    uint32_t position = (uint32_t)(line->position + turns);
    const SpotProfileLine *other =
        bsearch(&position, failing->lines, failing->count, sizeof *other, spot_line_compare);
    return !other || (!other->is_hidden && other->kind != line->kind);
}

typedef struct {
    uint32_t alike; /* first, for spot_line_compare: how many lines are of its kind */
    uint32_t position;
} Change;

static int compare_changes(const void *left, const void *right) {
    int order = spot_line_compare(left, right);
    return order ? order
                 : spot_line_compare(&((const Change *)left)->position,
                                     &((const Change *)right)->position);
}

static Change *list_changes(const SpotArraySide *side, const SpotProfileSide *failing,
                            size_t *count) {
    SPOT_AUTO_FREE uint32_t *alike = spot_alloc(failing->kind_count, sizeof *alike);
    Change *changes = NULL;
    for (size_t i = 0; i < failing->count; i++) {
        alike[failing->lines[i].kind]++;
    }
    for (size_t i = 0; i < failing->count; i++) {
        const SpotProfileLine *line = &failing->lines[i];
        bool is_end = i == 0 || i + 1 == failing->count;
        bool has_no_peer = line->turn < side->period && line->turn + side->period >= side->words;
        if (!line->is_hidden && (has_no_peer || differs(side, failing, line, side->period) ||
                                 differs(side, failing, line, -(int64_t)side->period))) {
            SPOT_PUSH(changes, *count, (Change){is_end ? 0 : alike[line->kind], line->position});
        }
    }
    if (*count > MOST_CHANGES) {
        qsort(changes, *count, sizeof *changes, compare_changes);
        *count = CHANGES_IN_NOISE;
    }
    return changes;
}

static void add_near(Positions *near, const SpotArraySide *side, uint32_t position) {
    /* The second line of a pair is a physical neighbour, and so up to a scrambling away. */
    int64_t reach = spot_side_margin(side, true) + side->cycle - 1;
    int64_t turn = position % side->words;
    for (int64_t step = -reach; step <= reach; step++) {
        if (turn + step >= 0 && turn + step < side->words) {
            SPOT_PUSH(near->items, near->count, (uint32_t)(position + step));
        }
    }
}

/* The defect may be in the one bit of a word that does not fail. */
static void add_other_bits(Positions *near, const SpotArraySide *side, uint32_t position) {
    if (position >= side->words) {
        SPOT_PUSH(near->items, near->count, position - side->words);
    }
    if (position / side->words + 1 < side->bits) {
        SPOT_PUSH(near->items, near->count, position + side->words);
    }
}

/* The first bit stands for the others that are on the same backgrounds and show nothing of their
 * own. Returns how many it stands for, or 0 if an earlier one stands for it. */
static uint32_t bits_like(const SpotArraySide *side, uint32_t bit) {
    uint16_t backgrounds = spot_side_backgrounds(side, bit * side->words);
    uint32_t count = 0;
    for (uint32_t other = 0; other < side->bits; other++) {
        bool is_alike = spot_side_backgrounds(side, other * side->words) == backgrounds;
        if (is_alike && other < bit) {
            return 0;
        }
        count += is_alike;
    }
    return count;
}

/* Every phase of the scrambling, from the middle of the positions from `first` up to `end`. */
static void add_run(StationList *list, uint32_t first, uint32_t end, uint32_t bits) {
    uint32_t length = end - first;
    uint32_t tried = length < list->side->cycle ? length : list->side->cycle;
    for (uint32_t i = 0; i < tried; i++) {
        add_stations(list, spot_side_line(list->side, first + (length - tried) / 2 + i),
                     bits * (length / tried), bits > 1 || length > tried);
    }
}

/* `near` has the positions that the log picks out, in order. */
static void add_bit(StationList *list, Positions near, uint32_t bit) {
    const SpotArraySide *side = list->side;
    uint32_t bits = bits_like(side, bit);
    uint32_t start = bit * side->words;
    Positions picked = {spot_grow(NULL, 0, sizeof(uint32_t)), 0};
    for (size_t i = 0; i < near.count; i++) {
        if (near.items[i] / side->words == bit) {
            SPOT_PUSH(picked.items, picked.count, near.items[i]);
        }
    }
    if (bits > 0) {
        add_near(&picked, side, start);
        add_near(&picked, side, start + side->words - 1);
    }
    picked.count = spot_lines_sort(picked.items, picked.count);
    for (size_t i = 0; i < picked.count; i++) {
        uint32_t position = picked.items[i];
        bool is_shared = bits > 1 && !(bsearch(&position, near.items, near.count, sizeof position,
                                               spot_line_compare));
        add_stations(list, spot_side_line(side, position), is_shared ? bits : 1, is_shared);
        if (bits > 0 && i > 0) {
            add_run(list, picked.items[i - 1] + 1, position, bits);
        }
    }
    free(picked.items);
}

SpotStation *spot_stations_list(const SpotArraySide *side, SpotAxisKind kind,
                                const SpotProfileSide *failing, size_t *count) {
    StationList list = {side, kind, NULL, 0};
    if (!kind.owns[0] && !kind.owns[1]) {
        if (kind.reaches_all) {
            SPOT_PUSH(list.items, list.count, (SpotStation){.places = 1});
        }
    } else if (!kind.reaches_all) {
        add_covering(&list, failing);
    } else {
        size_t change_count = 0;
        SPOT_AUTO_FREE Change *changes = list_changes(side, failing, &change_count);
        Positions near = {spot_grow(NULL, 0, sizeof(uint32_t)), 0};
        for (size_t i = 0; i < change_count; i++) {
            add_near(&near, side, changes[i].position);
            add_other_bits(&near, side, changes[i].position);
        }
        near.count = spot_lines_sort(near.items, near.count);
        for (uint32_t bit = 0; bit < side->bits; bit++) {
            add_bit(&list, near, bit);
        }
        free(near.items);
    }
    *count = list.count;
    return list.items;
}
