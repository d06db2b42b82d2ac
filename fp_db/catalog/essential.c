#include "fp_db/catalog/essential.h"

#include "fp_db/catalog/ranges.h"
#include "fp_db/primitive_text.h"

#include "base/names.h"

#include <stdlib.h>
#include <string.h>

/* What it takes to show a fault. */
typedef struct {
    unsigned ports, cycles;
    bool needs_pause, needs_history, needs_luck;
} Effort;

/* The faults of one defect and corner that take one effort. */
typedef struct {
    Effort effort;
    SpotOhmRanges own, easier;
} Level;

typedef struct {
    Level *levels;
    size_t count;
} Lane;

/* The faults that are one primitive, once a cycle on the row's other cell counts as a read. */
typedef struct {
    SpotOhmRanges own;     /* those without such a cycle */
    SpotOhmRanges with[2]; /* the others, by that cell's data */
    SpotOhmRange said;     /* of the last half-selected one that was kept */
    bool is_said;
} Form;

typedef struct {
    size_t lane, level, form;
    SpotValue data; /* that the row's other cell is read or written with; SPOT_NONE for no one */
    bool writes;
} Entry;

typedef struct {
    SpotNames lane_keys, form_keys;
    Lane *lanes;
    Form *forms;
} Survey;

/* SPOT_BENCH_CELLS unless the text begins with a cell's name. */
static size_t cell_named(const char *text) {
    bool is_cell = text[0] == 'C' && text[1] >= '1' && text[1] < '1' + SPOT_BENCH_CELLS;
    return is_cell ? (size_t)(text[1] - '1') : SPOT_BENCH_CELLS;
}

SpotBearing spot_fault_bearing(const SpotFault *fault, size_t part) {
    const char *name = part == 0 ? fault->victim : fault->aggressor;
    for (size_t i = 1; i < part; i++) {
        name += strcspn(name, "+|");
        name = *name == '+' ? name + 1 : "";
    }
    size_t victim = cell_named(fault->victim);
    size_t cell = cell_named(name);
    return victim < SPOT_BENCH_CELLS && cell < SPOT_BENCH_CELLS ? (SpotBearing)(victim ^ cell)
                                                                : SPOT_ANYWHERE;
}

static SpotOhmRange range_of(const SpotFault *fault) {
    return (SpotOhmRange){fault->min_ohms, fault->max_ohms};
}

static Effort effort_of(const SpotFault *fault, const SpotPrimitive *primitive) {
    const SpotPart *victim = primitive->parts;
    SpotValue good = spot_part_state(victim, victim->step_count);
    bool is_certain = (primitive->final < SPOT_UNKNOWN && primitive->final != good) ||
                      (primitive->read < SPOT_UNKNOWN && primitive->read != good);
    unsigned ports = spot_primitive_operations(primitive);
    unsigned cycles = spot_primitive_cycles(primitive);
    return (Effort){ports > 0 ? ports : 1, cycles > 0 ? cycles : 1,
                    primitive->when == SPOT_WHEN_RETAINED, fault->history, !is_certain};
}

static bool is_no_harder(Effort one, Effort other) {
    return one.ports <= other.ports && one.cycles <= other.cycles &&
           one.needs_pause <= other.needs_pause && one.needs_history <= other.needs_history &&
           one.needs_luck <= other.needs_luck;
}

static bool is_easier(Effort one, Effort other) {
    return is_no_harder(one, other) && !one.needs_pause &&
           one.ports + one.cycles < other.ports + other.cycles;
}

static size_t level_for(Lane *lane, Effort effort) {
    for (size_t i = 0; i < lane->count; i++) {
        Effort known = lane->levels[i].effort;
        if (is_no_harder(known, effort) && is_no_harder(effort, known)) {
            return i;
        }
    }
    SPOT_PUSH(lane->levels, lane->count, (Level){.effort = effort});
    return lane->count - 1;
}

/* Turns one cycle on the row's other cell into reads of the victim, and takes that cell out. */
static void fold_row(const SpotFault *fault, SpotPrimitive *primitive, Entry *entry) {
    SpotPart *victim = primitive->parts;
    for (size_t i = 1; i < primitive->part_count && victim->step_count <= 1; i++) {
        SpotPart *part = &primitive->parts[i];
        if (spot_fault_bearing(fault, i) != SPOT_IN_ROW || part->step_count != 1) {
            continue;
        }
        SpotStep step = part->steps[0];
        entry->writes = step.write != SPOT_NONE;
        if (entry->writes && part->initial != SPOT_NONE) {
            return;
        }
        entry->data = entry->writes ? (SpotValue)step.write : part->initial;
        SpotStep own = spot_part_step(victim, 0);
        victim->steps[0] = (SpotStep){own.write, (uint8_t)(own.reads + spot_step_operations(step))};
        victim->step_count = 1;
        *part = (SpotPart){.initial = SPOT_NONE};
        return;
    }
}

/* It leaves out what the victim's read returns, since nobody reads a half-selected cell, and what
 * the row's other cell or a written aggressor held. Only a single operation's port tells forms
 * apart. */
static char *form_key(const SpotFault *fault, const SpotPrimitive *primitive, size_t lane) {
    SpotText key = {0};
    spot_text_printf(&key, "%zu %d %d %d %s", lane, primitive->when, primitive->final,
                     fault->history, spot_primitive_operations(primitive) == 1 ? fault->ports : "");
    for (SpotBearing bearing = SPOT_AT_VICTIM; bearing <= SPOT_ANYWHERE; bearing++) {
        for (size_t i = 0; i < primitive->part_count; i++) {
            const SpotPart *part = &primitive->parts[i];
            if (spot_fault_bearing(fault, i) != bearing ||
                (bearing == SPOT_IN_ROW && part->step_count == 0)) {
                continue;
            }
            bool is_overwritten = i > 0 && spot_part_step(part, 0).write != SPOT_NONE;
            spot_text_printf(&key, ";%d=%d", bearing, is_overwritten ? SPOT_NONE : part->initial);
            for (size_t k = 0; k < part->step_count; k++) {
                spot_text_printf(&key, ",%d+%d", part->steps[k].write, part->steps[k].reads);
            }
        }
    }
    return spot_text_take(&key);
}

/* False for a fault that cannot be set beside others. */
static bool enter(Survey *survey, const SpotFault *fault, Entry *entry) {
    SpotPrimitive primitive;
    if (fault->defect[0] == '\0' || !(fault->min_ohms <= fault->max_ohms) ||
        !spot_primitive_read(fault->fp, &primitive)) {
        return false;
    }
    SPOT_AUTO_FREE char *lane_key =
        spot_format("%zu %s%s", strlen(fault->defect), fault->defect, fault->corner);
    *entry = (Entry){.lane = spot_names_add(&survey->lane_keys, lane_key), .data = SPOT_NONE};
    Lane *lane = &survey->lanes[entry->lane];
    entry->level = level_for(lane, effort_of(fault, &primitive));
    SpotOhmRanges *level = &lane->levels[entry->level].own;
    SPOT_PUSH(level->items, level->count, range_of(fault));

    fold_row(fault, &primitive, entry);
    SPOT_AUTO_FREE char *key = form_key(fault, &primitive, entry->lane);
    entry->form = spot_names_add(&survey->form_keys, key);
    Form *form = &survey->forms[entry->form];
    SpotOhmRanges *ranges = entry->data < SPOT_UNKNOWN ? &form->with[entry->data] : &form->own;
    SPOT_PUSH(ranges->items, ranges->count, range_of(fault));
    return true;
}

static void find_easier(Lane *lane) {
    Level *end = lane->levels + lane->count;
    for (Level *level = lane->levels; level < end; level++) {
        spot_ranges_unite(&level->own);
    }
    for (Level *level = lane->levels; level < end; level++) {
        for (const Level *other = lane->levels; other < end; other++) {
            for (size_t i = 0; is_easier(other->effort, level->effort) && i < other->own.count;
                 i++) {
                SPOT_PUSH(level->easier.items, level->easier.count, other->own.items[i]);
            }
        }
        spot_ranges_unite(&level->easier);
    }
}

static void judge(Survey *survey, const Entry *entry, SpotFault *fault) {
    SpotOhmRange range = range_of(fault);
    Form *form = &survey->forms[entry->form];
    bool has_own = spot_ranges_cover(&form->own, range);
    fault->is_half_selected =
        entry->data < SPOT_UNKNOWN &&
        ((has_own && !entry->writes) || spot_ranges_cover(&form->with[!entry->data], range));
    bool is_said = spot_ranges_cover(&(SpotOhmRanges){&form->said, form->is_said}, range);
    if (spot_ranges_cover(&survey->lanes[entry->lane].levels[entry->level].easier, range)) {
        fault->standing = SPOT_IMPLIED_HARDER;
    } else if (fault->is_half_selected && (has_own || is_said)) {
        fault->standing = SPOT_IMPLIED_REPEAT;
    } else if (fault->is_half_selected) {
        form->said = range;
        form->is_said = true;
    }
}

static void survey_free(Survey *survey) {
    for (Lane *lane = survey->lanes; lane < survey->lanes + survey->lane_keys.count; lane++) {
        for (size_t i = 0; i < lane->count; i++) {
            free(lane->levels[i].own.items);
            free(lane->levels[i].easier.items);
        }
        free(lane->levels);
    }
    for (Form *form = survey->forms; form < survey->forms + survey->form_keys.count; form++) {
        free(form->own.items);
        free(form->with[0].items);
        free(form->with[1].items);
    }
    free(survey->lanes);
    free(survey->forms);
    spot_names_free(&survey->lane_keys);
    spot_names_free(&survey->form_keys);
}

void spot_catalog_mark_essential(SpotCatalog *catalog) {
    size_t count = catalog->fault_count;
    SPOT_AUTO(survey_free)
    Survey survey = {.lanes = spot_alloc(count, sizeof(Lane)),
                     .forms = spot_alloc(count, sizeof(Form))};
    SPOT_AUTO_FREE Entry *entries = spot_alloc(count, sizeof *entries);
    SPOT_AUTO_FREE bool *entered = spot_alloc(count, sizeof *entered);
    for (size_t i = 0; i < count; i++) {
        catalog->faults[i].standing = SPOT_ESSENTIAL;
        catalog->faults[i].is_half_selected = false;
        entered[i] = enter(&survey, &catalog->faults[i], &entries[i]);
    }
    for (size_t i = 0; i < survey.lane_keys.count; i++) {
        find_easier(&survey.lanes[i]);
    }
    for (Form *form = survey.forms; form < survey.forms + survey.form_keys.count; form++) {
        spot_ranges_unite(&form->own);
        spot_ranges_unite(&form->with[0]);
        spot_ranges_unite(&form->with[1]);
    }
    for (size_t i = 0; i < count; i++) {
        if (entered[i]) {
            judge(&survey, &entries[i], &catalog->faults[i]);
        }
    }
}
