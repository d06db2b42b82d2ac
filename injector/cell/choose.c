/* Picks the bit cell out of a netlist. */
#include "base/text.h"
#include "injector/cell/periphery.h"
#include "injector/cell/recognise.h"
#include "injector/cell/symmetry/colours.h"
#include "injector/cell/words.h"
#include "injector/netlist/flatten/flatten.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_LISTED = 12 };

/* How much a candidate's refusal tells the user, least first. */
typedef enum { MISS_NONE, MISS_NO_LATCH, MISS_LATCH, MISS_UNREADABLE } Miss;

typedef struct {
    SpotCell **cells;
    size_t cell_count;
    Miss miss;
    SpotError reason; /* of the first candidate with that miss */
} Survey;

size_t spot_candidate_find(const SpotNetlist *netlist, const char *name) {
    for (size_t i = 0; i < spot_netlist_candidate_count(netlist); i++) {
        if (strcasecmp(spot_netlist_candidate_name(netlist, i), name) == 0) {
            return i;
        }
    }
    return SPOT_NO_INDEX;
}

/* A deck is stripped of its periphery only as a `last_resort`: else it would offer a second time,
 * perhaps without its dummies, the cell that it instantiates. */
static SpotStatus try_candidate(const SpotNetlist *netlist, size_t index, const SpotHints *hints,
                                bool last_resort, SpotCell **cell, Miss *miss, SpotError *error) {
    SpotCircuit *circuit = NULL;
    bool has_latch = false;
    *miss = MISS_UNREADABLE;
    SPOT_TRY(spot_netlist_flatten(netlist, index, &circuit, error));
    if (last_resort) {
        spot_circuit_drop_periphery(circuit, true);
    }
    bool is_deck = last_resort && !circuit->has_pin_list;
    SpotStatus status = spot_cell_recognise(circuit, hints, cell, &has_latch, error);
    *miss = has_latch ? MISS_LATCH : MISS_NO_LATCH;
    /* The wider rule could take a part of a cell for a driver, so it comes second. */
    SPOT_AUTO(spot_error_clear) SpotError ignored = {0};
    if (status != SPOT_OK && is_deck &&
        spot_netlist_flatten(netlist, index, &circuit, &ignored) == SPOT_OK) {
        spot_circuit_drop_periphery(circuit, false);
        if (spot_cell_recognise(circuit, hints, cell, &has_latch, &ignored) == SPOT_OK) {
            spot_error_clear(error);
            return SPOT_OK;
        }
    }
    return status;
}

/* Equal for a cell and its wrappers, whose transistors come from the same lines. */
static uint64_t origin(const SpotCell *cell) {
    uint64_t sum = 0;
    for (size_t i = 0; i < cell->circuit->element_count; i++) {
        const SpotElement *element = &cell->circuit->elements[i];
        if (spot_element_is_transistor(element)) {
            sum +=
                spot_colour_mix(spot_colour_mix(spot_colour_of_text(element->file), element->line),
                                spot_colour_of_text(element->signature[0]));
        }
    }
    return sum;
}

/* Element names carry their instance path, so they are longer in a wrapper. */
static size_t name_length(const SpotCell *cell) {
    size_t length = 0;
    for (size_t i = 0; i < cell->circuit->element_count; i++) {
        length += strlen(cell->circuit->elements[i].name);
    }
    return length;
}

static void add_cell(Survey *survey, SpotCell *cell) {
    for (size_t i = 0; i < survey->cell_count; i++) {
        SpotCell *known = survey->cells[i];
        if (origin(known) == origin(cell)) {
            bool is_inner = name_length(cell) < name_length(known);
            survey->cells[i] = is_inner ? cell : known;
            spot_cell_free(is_inner ? known : cell);
            return;
        }
    }
    SPOT_PUSH(survey->cells, survey->cell_count, cell);
}

/* A latch on a footer, behind PMOS pass gates, is a cell only if the file has no better one. */
static bool is_like_sense_amplifier(const SpotCell *cell) {
    bool has_footer = false;
    for (size_t i = 0; i < cell->device_count; i++) {
        has_footer |=
            cell->devices[i].role == SPOT_DEVICE_POWER_SWITCH && !cell->devices[i].is_pmos;
    }
    return has_footer && cell->port_count == 1 && cell->ports[0].word_lines[0].active_low;
}

static SpotStatus pick(Survey *survey, const char *path, SpotCell **cell, SpotError *error) {
    size_t plain = 0;
    size_t chosen = 0;
    SPOT_AUTO(spot_text_free) SpotText list = {0};
    for (size_t i = 0; i < survey->cell_count; i++) {
        if (!is_like_sense_amplifier(survey->cells[i])) {
            plain++;
            chosen = i;
        }
        SPOT_AUTO_FREE char *summary = spot_cell_summary(survey->cells[i]);
        spot_text_printf(&list, "\n  %s (%s)", survey->cells[i]->circuit->name, summary);
    }
    if (plain == 1 || survey->cell_count == 1) {
        *cell = survey->cells[chosen];
        survey->cells[chosen] = NULL;
    } else {
        return SPOT_REFUSE_AT(error, path, 0, "%zu bit cells; choose one with --subckt:%s",
                              survey->cell_count, spot_text_get(&list));
    }
    return SPOT_OK;
}

/* Ends the message with the candidates' names. */
static SpotStatus refuse_with_names(const SpotNetlist *netlist, SpotError *error) {
    size_t count = spot_netlist_candidate_count(netlist);
    SPOT_AUTO(spot_text_free) SpotText names = {0};
    for (size_t i = 0; i < count && i < MAX_LISTED; i++) {
        spot_text_join(&names, ", ", spot_netlist_candidate_name(netlist, i));
    }
    if (count > MAX_LISTED) {
        spot_text_printf(&names, " and %zu more", count - MAX_LISTED);
    }
    return SPOT_REFUSE(error, "%s %s", error->message, spot_text_get(&names));
}

static SpotStatus search(const SpotNetlist *netlist, const char *path, const SpotHints *hints,
                         SpotCell **cell, SpotError *error) {
    Survey survey = {0};
    bool has_plain = false;
    for (size_t i = 0; i < spot_netlist_candidate_count(netlist); i++) {
        SpotCell *found = NULL;
        Miss miss = MISS_NONE;
        SPOT_AUTO(spot_error_clear) SpotError reason = {0};
        if (try_candidate(netlist, i, hints, !has_plain, &found, &miss, &reason) == SPOT_OK) {
            has_plain |= !is_like_sense_amplifier(found);
            add_cell(&survey, found);
        } else if (miss > survey.miss) {
            survey.miss = miss;
            spot_error_set(&survey.reason, "%s", reason.message);
        }
    }
    SpotStatus status = SPOT_BAD_INPUT;
    if (survey.cell_count) {
        status = pick(&survey, path, cell, error);
    } else if (survey.miss > MISS_NO_LATCH || hints->net_count ||
               spot_netlist_candidate_count(netlist) == 1) {
        spot_error_set(error, "%s", survey.reason.message);
    } else {
        spot_error_set_at(error, path, 0,
                          "no bit cell found; to learn why a subcircuit is none, name it with "
                          "--subckt. There are:");
        status = refuse_with_names(netlist, error);
    }
    for (size_t i = 0; i < survey.cell_count; i++) {
        spot_cell_free(survey.cells[i]);
    }
    free(survey.cells);
    spot_error_clear(&survey.reason);
    return status;
}

SpotStatus spot_cell_choose(const SpotNetlist *netlist, const char *path, const char *subckt,
                            const SpotHints *hints, SpotCell **cell, SpotError *error) {
    size_t count = spot_netlist_candidate_count(netlist);
    if (count == 0) {
        return SPOT_REFUSE_AT(error, path, 0,
                              "no transistors found; name the cell's netlist, and give model files "
                              "with -m");
    }
    if (!subckt) {
        return search(netlist, path, hints, cell, error);
    }
    size_t index = spot_candidate_find(netlist, subckt);
    if (index != SPOT_NO_INDEX) {
        Miss miss = MISS_NONE;
        return try_candidate(netlist, index, hints, true, cell, &miss, error);
    }
    SpotNearest nearest = {.typed = subckt};
    for (size_t i = 0; i < count; i++) {
        spot_nearest_offer(&nearest, spot_netlist_candidate_name(netlist, i));
    }
    if (nearest.name) {
        return SPOT_REFUSE_AT(error, path, 0, "no subcircuit '%s'; did you mean '%s'?", subckt,
                              nearest.name);
    }
    spot_error_set_at(error, path, 0, "no subcircuit '%s'; there are:", subckt);
    return refuse_with_names(netlist, error);
}
