#include "injector/netlist/flatten/sources.h"

#include "injector/netlist/flatten/nets.h"
#include "injector/netlist/flatten/parts.h"

#include <math.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

enum { MAX_LISTED = 12 };

/* Where a waveform's levels stand among its numbers. */
static const struct {
    const char *name;
    size_t first, last, step;
} waveforms[] = {{"pulse", 0, 1, 1}, {"exp", 0, 1, 1}, {"pwl", 1, SIZE_MAX, 2}};

/* A deck's stimulus may use what the cell does not need, so a fault in it is no error. */
static double volts_of(SpotFlat *flat, SpotParamScope *scope, const SpotElementCard *source,
                       const char *text) {
    SPOT_AUTO(spot_error_clear) SpotError ignored = {0};
    SpotEvaluator evaluator = {.arena = flat->arena,
                               .error = &ignored,
                               .work = flat->evaluator.work,
                               .notes = &flat->notes,
                               .used = flat->evaluator.used};
    SpotQuantity value = {0};
    SpotStatus status = spot_expression_evaluate(&evaluator, scope, text, source->place, &value);
    flat->evaluator.work = evaluator.work;
    return status == SPOT_OK && !value.formula ? value.number : NAN;
}

static SpotSwing read_swing(SpotFlat *flat, SpotParamScope *scope, const SpotElementCard *source) {
    SpotSwing swing = {source->line.words[0], NAN, NAN};
    char *text = spot_arena_format(flat->arena, "%s", source->text);
    for (char *at = text; (at = strpbrk(at, "=({'")); at++) {
        if (*at == '{' || *at == '\'') { /* an expression stays whole */
            at = strchrnul(at + 1, *at == '{' ? '}' : '\'') - 1;
            at += at[1] != '\0';
        } else {
            *at = ' ';
        }
    }
    SpotWords line = spot_words_split(flat->arena, text);
    for (size_t at = 3; at < line.word_count; at++) {
        for (size_t i = 0; i < SPOT_COUNT(waveforms); i++) {
            if (strcasecmp(line.words[at], waveforms[i].name) != 0) {
                continue;
            }
            for (size_t k = waveforms[i].first;
                 k <= waveforms[i].last && at + 1 + k < line.word_count; k += waveforms[i].step) {
                double volts = volts_of(flat, scope, source, line.words[at + 1 + k]);
                swing = (SpotSwing){swing.name, fmin(swing.low_volts, volts),
                                    fmax(swing.high_volts, volts)};
            }
            return swing;
        }
    }
    size_t at = line.word_count > 3 && spot_word_is_in(line.words[3], "dc") ? 4 : 3;
    if (at + 1 >= line.word_count || spot_word_is_in(line.words[at + 1], "ac")) {
        swing.low_volts = swing.high_volts =
            at < line.word_count ? volts_of(flat, scope, source, line.words[at]) : 0;
    }
    return swing;
}

static bool is_zero(SpotSwing swing) {
    return swing.low_volts == 0 && swing.high_volts == 0;
}

/* Whether a deck's source stands on a rail: a supply, or a net that other sources stand on. At
 * 0 V it then holds a line off, and is no ammeter. */
static bool stands_on_rail(SpotFlat *flat, const SpotElementCard *source) {
    const SpotSubcircuit *deck = source->owner;
    const char *foot = source->line.words[2];
    bool found = spot_net_has_supply_name(foot);
    for (size_t i = 0; i < deck->device_count && !found; i++) {
        const SpotElementCard *other = &deck->devices[i];
        found = other->letter == 'v' && other->line.word_count >= 3 &&
                strcasecmp(other->line.words[2], foot) == 0 &&
                !is_zero(read_swing(flat, flat->frame->scope, other));
    }
    return found;
}

static void leave_out(SpotFlat *flat, const SpotElementCard *source, SpotSwing swing) {
    if (spot_word_is_in(source->line.words[1], "0 gnd gnd!")) {
        swing = (SpotSwing){swing.name, 0 - swing.high_volts, 0 - swing.low_volts};
    }
    SPOT_PUSH(flat->sources, flat->source_count, swing);
}

static SpotStatus refuse_source(SpotFlat *flat, const char *name, SpotCardPlace place) {
    return SPOT_REFUSE_PLACE(flat->error, place,
                             "the source %s is inside the cell; remove it, or to shift a "
                             "threshold, put a constant one in series with the transistor in a "
                             "subcircuit that has pins for drain, gate, source and bulk",
                             name);
}

static void add_series_source(SpotFlat *flat, const SpotElementCard *device, double volts) {
    SpotElement part = spot_part_start(flat, device, SPOT_PART_SOURCE, 2);
    part.parts->value = spot_flat_round(volts);
    part.signature[0] = spot_arena_format(flat->arena, "%.15g", volts);
    SPOT_PUSH(flat->circuit->elements, flat->circuit->element_count, part);
}

/* .connect and an ammeter join their nodes. A source against ground is the bench's job, and only
 * shows that its node is a pin. */
SpotStatus spot_source_add(SpotFlat *flat, const SpotElementCard *device) {
    const SpotWords *line = &device->line;
    if (line->word_count < 3) {
        return SPOT_REFUSE_PLACE(flat->error, device->place, "%s needs two nodes", line->words[0]);
    }
    size_t ends[2];
    bool grounded = false;
    for (size_t i = 0; i < 2; i++) {
        ends[i] = spot_net_root(flat, spot_net_find(flat, flat->frame, line->words[i + 1]));
        grounded |= flat->nets[ends[i]].is_ground;
    }
    SpotSwing swing = read_swing(flat, flat->frame->scope, device);
    bool is_constant = swing.low_volts == swing.high_volts;
    bool is_wrapped = flat->frame->outer && device->owner->flat_transistors == 1 &&
                      !spot_net_has_supply_name(line->words[2]);
    if (device->letter == '.' || ((!grounded || is_wrapped) && is_zero(swing) &&
                                  (device->owner->outer || !stands_on_rail(flat, device)))) {
        spot_net_join_inner(flat, spot_net_find(flat, flat->frame, line->words[1]),
                            spot_net_find(flat, flat->frame, line->words[2]));
        return SPOT_OK;
    }
    if (is_wrapped && is_constant) {
        add_series_source(flat, device, swing.low_volts);
        return SPOT_OK;
    }
    if (device->owner->outer) {
        if (!grounded && !spot_net_has_supply_name(line->words[2])) {
            return refuse_source(flat, line->words[0], device->place);
        }
        SPOT_FLAT_NOTE(flat, "the source %s is left out, and its node is taken to be a pin",
                       line->words[0]);
    }
    leave_out(flat, device, swing);
    flat->nets[ends[0]].is_pin = flat->nets[ends[1]].is_pin = true;
    return SPOT_OK;
}

/* Whether the sources have a level besides ground and one supply. */
static bool has_other_level(const SpotFlat *flat) {
    double supply_volts = 0;
    bool found = false;
    for (size_t i = 0; i < 2 * flat->source_count; i++) {
        double volts = i % 2 ? flat->sources[i / 2].high_volts : flat->sources[i / 2].low_volts;
        supply_volts = supply_volts == 0 && volts > 0 ? volts : supply_volts;
        found |= volts < 0 || (volts > 0 && fabs(volts - supply_volts) > 1e-9);
    }
    return found;
}

SpotStatus spot_sources_finish(SpotFlat *flat, SpotParamScope *top) {
    for (size_t i = 0; i < flat->circuit->element_count; i++) {
        const SpotElement *element = &flat->circuit->elements[i];
        if (element->kind == SPOT_PART_SOURCE) {
            return refuse_source(flat, element->name,
                                 (SpotCardPlace){element->file, element->line, 0});
        }
    }
    const SpotSubcircuit *deck = flat->netlist->top;
    for (size_t i = 0; i < deck->device_count && flat->root->subcircuit != deck; i++) {
        const SpotElementCard *source = &deck->devices[i];
        if (source->letter == 'v' && source->line.word_count >= 3) {
            leave_out(flat, source, read_swing(flat, top, source));
        }
    }
    SPOT_AUTO(spot_text_free) SpotText list = {0};
    for (size_t i = 0; i < flat->source_count && i < MAX_LISTED; i++) {
        const SpotSwing *source = &flat->sources[i];
        spot_text_join(&list, ", ", source->name);
        if (source->low_volts == source->high_volts) {
            spot_text_printf(&list, " (%g V)", source->low_volts);
        } else if (source->low_volts < source->high_volts) {
            spot_text_printf(&list, " (%g to %g V)", source->low_volts, source->high_volts);
        }
    }
    if (flat->source_count > 0) {
        SPOT_FLAT_NOTE(flat, "the sources are left out: %s%s; %s", spot_text_get(&list),
                       flat->source_count > MAX_LISTED ? " and more" : "",
                       has_other_level(flat) ? "their levels differ, and are not applied: --vdd "
                                               "sets the supply, and [assist] in a set-up "
                                               "file a word line's, a written bit line's and the "
                                               "array's level; a body bias cannot be set"
                                             : "--vdd sets the supply");
    }
    return SPOT_OK;
}
