#include "march/faults/sensitize.h"

#include <assert.h>

/* Ordered, so that "and" is the lesser. */
typedef enum { NO, PERHAPS, YES } Match;

/* The history has a Match for each proper prefix of each primitive's sequence, primitive after
 * primitive. */
enum { MATCH_BITS = 2, HISTORY_BITS = 32 };
_Static_assert(MATCH_BITS *SPOT_MAX_PREFIXES <= HISTORY_BITS, "the history must fit its word");

static Match both(Match a, Match b) {
    return a < b ? a : b;
}

static Match match_state(SpotValue wanted, uint8_t held) {
    if (wanted == SPOT_NONE || wanted == held) {
        return YES;
    }
    return held == SPOT_UNKNOWN ? PERHAPS : NO;
}

/* The primitive's cycle that lies `back` cycles before its last. More reads than it asks for do no
 * harm. A cell without operations is judged in the last cycle, by what that cycle leaves in it. */
static Match match_cycle(const SpotPrimitive *primitive, size_t back, const SpotPortChoice *ports,
                         const SpotTouch *touches, const uint8_t *before) {
    Match match = YES;
    for (size_t i = 0; i < primitive->part_count && match != NO; i++) {
        const SpotPart *part = &primitive->parts[i];
        SpotTouch touch = touches[i];
        if (part->step_count == 0 && back == 0) {
            match = both(match, match_state(part->initial, touch.writers ? touch.data : before[i]));
        } else if (back < part->step_count) {
            size_t index = part->step_count - 1 - back;
            SpotStep step = part->steps[index];
            bool writes_agree = step.write == SPOT_NONE ? !touch.writers
                                                        : (touch.writers & ports->writers[i]) &&
                                                              touch.data == step.write;
            unsigned readers = touch.readers & ports->readers[i];
            for (unsigned needed = step.reads; needed > 1; needed--) {
                readers &= readers - 1;
            }
            if (!writes_agree || (step.reads > 0 && !readers)) {
                return NO;
            }
            unsigned ports_at_cell = touch.writers | touch.readers;
            if (touch.doubts_sharing && (ports_at_cell & (ports_at_cell - 1))) {
                match = both(match, PERHAPS);
            }
            match = both(match, match_state(spot_part_state(part, index), before[i]));
        }
    }
    return match;
}

/* Moves one primitive's prefixes, which begin at bit *first of `old`, on into `history`, and says
 * whether its sequence is now complete. *first is left at the next primitive's. */
static Match advance(const SpotPrimitive *primitive, const SpotPortChoice *ports,
                     const SpotTouch *touches, const SpotCellStates *old, unsigned *first,
                     uint32_t *history) {
    Match prefix = YES;
    for (unsigned back = spot_primitive_cycles(primitive); back-- > 0; *first += MATCH_BITS) {
        if (prefix != NO) {
            prefix = both(prefix, match_cycle(primitive, back, ports, touches, old->cells));
        }
        if (back == 0) {
            return prefix;
        }
        assert(*first < HISTORY_BITS);
        *history |= (uint32_t)prefix << *first;
        prefix = (Match)((old->history >> *first) & 3U);
    }
    return NO;
}

/* A value that primitives impose. Primitives that disagree leave "?". */
typedef struct {
    SpotValue value; /* SPOT_NONE until one does */
    bool is_certain;
} Imposed;

static void impose(Imposed *imposed, SpotValue value, Match match) {
    if (match != NO && value != SPOT_NONE) {
        bool agrees = imposed->value == SPOT_NONE || imposed->value == value;
        imposed->value = agrees ? value : SPOT_UNKNOWN;
        imposed->is_certain |= match == YES;
    }
}

static SpotValue resolve(Imposed imposed, SpotValue otherwise) {
    if (imposed.value == SPOT_NONE) {
        return otherwise;
    }
    return imposed.is_certain || imposed.value == otherwise ? imposed.value : SPOT_UNKNOWN;
}

/* Applies the primitives that have no operations, retention faults or else the others. Returns
 * whether the victim changed. */
static bool apply_states(const SpotLinked *linked, bool retention, uint8_t *cells) {
    Imposed final = {SPOT_NONE, false};
    for (size_t i = 0; i < linked->count; i++) {
        const SpotPrimitive *primitive = &linked->primitives[i];
        Match match = (primitive->when == SPOT_WHEN_RETAINED) == retention ? YES : NO;
        for (size_t j = 0; j < primitive->part_count && match != NO; j++) {
            const SpotPart *part = &primitive->parts[j];
            bool always = j == 0 && primitive->when == SPOT_WHEN_ALWAYS;
            SpotValue wanted = always ? SPOT_NONE : part->initial;
            match = part->step_count > 0 ? NO : both(match, match_state(wanted, cells[j]));
        }
        impose(&final, primitive->final, match);
    }
    uint8_t before = cells[0];
    cells[0] = (uint8_t)resolve(final, (SpotValue)before);
    return cells[0] != before;
}

/* State faults that keep undoing each other leave "?". */
static bool settle(const SpotLinked *linked, uint8_t *cells) {
    size_t changes = 0;
    while (apply_states(linked, false, cells)) {
        if (++changes > linked->count) {
            cells[0] = SPOT_UNKNOWN;
            break;
        }
    }
    return changes > 0;
}

SpotReaction spot_linked_step(const SpotLinked *linked, const SpotPortChoice *ports,
                              const SpotTouch *touches, size_t cell_count, SpotCellStates *states) {
    Imposed final = {SPOT_NONE, false};
    Imposed read = {SPOT_NONE, false};
    uint32_t history = 0;
    unsigned first = 0;
    for (size_t i = 0; i < linked->count; i++) {
        const SpotPrimitive *primitive = &linked->primitives[i];
        Match match = advance(primitive, ports, touches, states, &first, &history);
        impose(&final, primitive->final, match);
        impose(&read, primitive->read, match);
    }
    SpotReaction reaction = {final.value != SPOT_NONE, resolve(read, (SpotValue)states->cells[0])};
    for (size_t i = 0; i < cell_count; i++) {
        if (touches[i].writers) {
            states->cells[i] = touches[i].data;
        }
    }
    states->history = history;
    states->cells[0] = (uint8_t)resolve(final, (SpotValue)states->cells[0]);
    reaction.sensitized |= settle(linked, states->cells);
    return reaction;
}

bool spot_linked_rest(const SpotLinked *linked, bool is_delay, SpotCellStates *states) {
    bool leaked = is_delay && apply_states(linked, true, states->cells);
    states->history = 0;
    return settle(linked, states->cells) || leaked;
}
