#include "march/generate/edits.h"

#include <string.h>

typedef struct {
    SpotCandidate *candidate;
    const SpotRules *rules;
    uint32_t ports;
    SpotRandom *random;
    size_t at; /* a random cycle */
} Edit;

static size_t below(const Edit *edit, size_t bound) {
    return spot_random_below(edit->random, bound);
}

static SpotMark random_mark(const Edit *edit) {
    bool descends = below(edit, 2);
    return (SpotMark){true, descends, false,
                      (uint8_t)spot_rules_random_background(edit->rules, edit->random)};
}

/* Joins the element of the cycle at `at`, before or after that cycle, or rarely makes its own. */
static void place(const Edit *edit, size_t at, SpotMarchCycle cycle) {
    SpotCandidate *candidate = edit->candidate;
    size_t choice = below(edit, 17);
    if (choice == 0) {
        spot_candidate_insert(candidate, spot_candidate_element_end(candidate, at), &cycle,
                              random_mark(edit));
    } else if (choice % 2) {
        spot_candidate_insert(candidate, at + 1, &cycle, (SpotMark){0});
    } else {
        spot_candidate_insert(candidate, at, &cycle, candidate->marks[at]);
        candidate->marks[at + 1] = (SpotMark){0};
    }
}

static bool replace_cycle(const Edit *edit) {
    SpotMarchCycle cycle = spot_rules_random_cycle(edit->rules, edit->ports, edit->random);
    bool differs = memcmp(&cycle, &edit->candidate->cycles[edit->at], sizeof cycle) != 0;
    edit->candidate->cycles[edit->at] = cycle;
    return differs;
}

static bool insert_cycle(const Edit *edit) {
    place(edit, edit->at, spot_rules_random_cycle(edit->rules, edit->ports, edit->random));
    return true;
}

static bool remove_cycle(const Edit *edit) {
    spot_candidate_remove(edit->candidate, edit->at);
    return edit->candidate->length > 0;
}

/* What follows keeps its transitions if the removed cycle made one. */
static bool remove_and_invert(const Edit *edit) {
    spot_candidate_remove(edit->candidate, edit->at);
    spot_candidate_invert(edit->candidate, edit->at, edit->candidate->length);
    return edit->candidate->length > 0;
}

static bool exchange_cycle(const Edit *edit) {
    if (!remove_cycle(edit)) {
        return false;
    }
    size_t at = below(edit, edit->candidate->length);
    place(edit, at, spot_rules_random_cycle(edit->rules, edit->ports, edit->random));
    return true;
}

static bool move_cycle(const Edit *edit) {
    SpotMarchCycle cycle = edit->candidate->cycles[edit->at];
    if (!remove_cycle(edit)) {
        return false;
    }
    place(edit, below(edit, edit->candidate->length), cycle);
    return true;
}

static void reverse(SpotMarchCycle *cycles, size_t first, size_t end) {
    for (; first + 1 < end; first++, end--) {
        SpotMarchCycle cycle = cycles[first];
        cycles[first] = cycles[end - 1];
        cycles[end - 1] = cycle;
    }
}

/* Two neighbouring stretches of an element change places. */
static bool rotate_stretch(const Edit *edit) {
    size_t room = spot_candidate_element_end(edit->candidate, edit->at) - edit->at;
    if (room < 2) {
        return false;
    }
    size_t end = edit->at + 2 + below(edit, room - 1);
    size_t middle = edit->at + 1 + below(edit, end - edit->at - 1);
    reverse(edit->candidate->cycles, edit->at, middle);
    reverse(edit->candidate->cycles, middle, end);
    reverse(edit->candidate->cycles, edit->at, end);
    return true;
}

/* Takes a few cycles out of one place and puts them in at another, perhaps inverted. */
static bool move_stretch(const Edit *edit) {
    SpotMarchCycle stretch[6];
    SpotCandidate *candidate = edit->candidate;
    size_t count = 2 + below(edit, SPOT_COUNT(stretch) - 1);
    if (edit->at + count > spot_candidate_element_end(candidate, edit->at) ||
        count >= candidate->length) {
        return false;
    }
    spot_candidate_invert(edit->candidate, edit->at, below(edit, 2) ? edit->at + count : 0);
    for (size_t i = 0; i < count; i++) {
        stretch[i] = candidate->cycles[edit->at];
        spot_candidate_remove(candidate, edit->at);
    }
    size_t at = 1 + below(edit, candidate->length);
    for (size_t i = 0; i < count; i++) {
        spot_candidate_insert(candidate, at + i, &stretch[i], (SpotMark){0});
    }
    return true;
}

static bool invert_stretch(const Edit *edit) {
    size_t room = edit->candidate->length - edit->at;
    spot_candidate_invert(edit->candidate, edit->at,
                          edit->at + (below(edit, 2) ? room : 1 + below(edit, room)));
    return true;
}

static bool turn_element(const Edit *edit) {
    SpotCandidate *candidate = edit->candidate;
    size_t first = spot_candidate_element_first(candidate, edit->at);
    size_t end = below(edit, 3) ? first + 1 : first + 1 + below(edit, candidate->length - first);
    for (size_t i = first; i < end; i++) {
        candidate->marks[i].descends = !candidate->marks[i].descends;
    }
    return true;
}

static bool split_or_join(const Edit *edit) {
    SpotMark *mark = &edit->candidate->marks[edit->at];
    *mark = mark->begins ? (SpotMark){0} : random_mark(edit);
    return edit->at > 0;
}

/* Overwrites an element with a copy of another, perhaps inverted: good tests are often symmetric.
 */
static bool mirror_element(const Edit *edit) {
    SpotCandidate *candidate = edit->candidate;
    size_t first = spot_candidate_element_first(candidate, edit->at);
    size_t count = spot_candidate_element_end(candidate, first) - first;
    size_t source = spot_candidate_element_first(candidate, below(edit, candidate->length));
    size_t copied = spot_candidate_element_end(candidate, source) - source;
    if (source == first) {
        return false;
    }
    for (size_t i = 0; i < copied; i++) {
        size_t from = source + i + (source > first ? i : 0);
        spot_candidate_insert(candidate, first + count + i, &candidate->cycles[from],
                              (SpotMark){0});
    }
    for (size_t i = 0; i < count; i++) {
        spot_candidate_remove(candidate, first);
    }
    spot_candidate_invert(edit->candidate, first, below(edit, 4) ? first + copied : 0);
    return true;
}

static bool toggle_delay(const Edit *edit) {
    SpotMark *mark =
        &edit->candidate->marks[spot_candidate_element_first(edit->candidate, edit->at)];
    mark->after_delay = !mark->after_delay;
    return true;
}

static bool change_background(const Edit *edit) {
    SpotMark *mark =
        &edit->candidate->marks[spot_candidate_element_first(edit->candidate, edit->at)];
    uint8_t old = mark->background;
    mark->background = (uint8_t)spot_rules_random_background(edit->rules, edit->random);
    return mark->background != old;
}

/* If the cycle is full, another reader makes way. */
static bool change_read(const Edit *edit) {
    SpotMarchCycle *cycle = &edit->candidate->cycles[edit->at];
    size_t writer = spot_march_cycle_writer(cycle);
    unsigned port = spot_random_bit(edit->random, edit->ports);
    SpotOp old = cycle->ports[port];
    SpotOp op = below(edit, 6) ? spot_rules_random_read(edit->rules, edit->random) : (SpotOp){0};
    cycle->ports[port] = op;
    uint32_t busy = spot_rules_busy(edit->rules, cycle);
    uint32_t others = busy & ~(1U << port | 1U << writer);
    if ((size_t)__builtin_popcount(busy) > edit->rules->at_once && others) {
        cycle->ports[spot_random_bit(edit->random, others)] = (SpotOp){0};
    }
    return port != writer && (op.kind != old.kind || op.target != old.target) &&
           spot_rules_allow(edit->rules, cycle);
}

/* Two ports change roles, in a cycle or throughout an element. */
static bool swap_ports(const Edit *edit) {
    SpotCandidate *candidate = edit->candidate;
    size_t a = spot_random_bit(edit->random, edit->ports);
    size_t b = below(edit, edit->rules->memory.ports);
    bool is_whole = below(edit, 4) == 0;
    size_t first = is_whole ? spot_candidate_element_first(candidate, edit->at) : edit->at;
    size_t end = is_whole ? spot_candidate_element_end(candidate, edit->at) : edit->at + 1;
    bool differs = false;
    for (size_t i = first; i < end; i++) {
        SpotOp *ops = candidate->cycles[i].ports;
        SpotOp op = ops[a];
        differs |= op.kind != ops[b].kind || op.target != ops[b].target;
        ops[a] = ops[b];
        ops[b] = op;
        if (!spot_rules_allow(edit->rules, &candidate->cycles[i])) {
            return false;
        }
    }
    return differs;
}

typedef enum { ALWAYS, WITH_DELAYS, WITH_BACKGROUNDS, WITH_PORTS } Need;

static const struct {
    bool (*make)(const Edit *edit);
    unsigned weight;
    Need need;
} kinds[] = {
    {change_read, 60, WITH_PORTS},  {swap_ports, 20, WITH_PORTS},
    {replace_cycle, 10, ALWAYS},    {insert_cycle, 10, ALWAYS},
    {remove_cycle, 6, ALWAYS},      {remove_and_invert, 2, ALWAYS},
    {exchange_cycle, 6, ALWAYS},    {move_cycle, 4, ALWAYS},
    {rotate_stretch, 10, ALWAYS},   {move_stretch, 10, ALWAYS},
    {invert_stretch, 3, ALWAYS},    {turn_element, 2, ALWAYS},
    {split_or_join, 3, ALWAYS},     {mirror_element, 2, ALWAYS},
    {toggle_delay, 3, WITH_DELAYS}, {change_background, 4, WITH_BACKGROUNDS},
};

static size_t cycles_beyond(const SpotCandidate *candidate, size_t longest) {
    size_t beyond = 0;
    for (size_t i = 0, run = 0; longest > 0 && i < candidate->length; i++) {
        run = candidate->marks[i].begins ? 1 : run + 1;
        beyond += run > longest;
    }
    return beyond;
}

bool spot_candidate_edit(SpotCandidate *candidate, const SpotRules *rules, uint32_t ports,
                         SpotRandom *random) {
    const bool has[] = {true, rules->delays, rules->traits.backgrounds != 0,
                        rules->memory.ports > 1};
    size_t total = 0;
    for (size_t i = 0; i < SPOT_COUNT(kinds); i++) {
        total += has[kinds[i].need] ? kinds[i].weight : 0;
    }
    size_t kind = 0;
    for (size_t pick = spot_random_below(random, total);
         !has[kinds[kind].need] || pick >= kinds[kind].weight; kind++) {
        pick -= has[kinds[kind].need] ? kinds[kind].weight : 0;
    }
    Edit edit = {candidate, rules, ports, random, spot_random_below(random, candidate->length)};
    if (spot_random_below(random, 4) == 0) {
        edit.ports = (1U << rules->memory.ports) - 1;
    }
    size_t beyond = cycles_beyond(candidate, rules->longest);
    return kinds[kind].make(&edit) && spot_candidate_reads_well(candidate, rules) &&
           cycles_beyond(candidate, rules->longest) <= beyond;
}
