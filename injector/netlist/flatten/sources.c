/* Voltage sources and .connect. None of them reaches the bench. */
#include "injector/netlist/flatten/flat.h"

#include <math.h>
#include <strings.h>

/* NAN unless it is a plain number. A waveform after it, as in "dc=0 pulse(...)", makes it none. */
static double constant_volts(const SpotWords *line) {
    double volts = 0;
    const char *text = spot_words_setting(line, "dc");
    size_t words =
        line->word_count - (line->word_count > 3 && spot_word_is_in(line->words[3], "dc"));
    if (!text && words == 4) {
        text = line->words[line->word_count - 1];
    }
    if (line->stray || words > 4) {
        return NAN;
    }
    return !text || !*spot_expression_number(text, &volts) ? volts : NAN;
}

static bool is_zero_source(const SpotWords *line) {
    return constant_volts(line) == 0;
}

/* Whether a deck's source stands on a rail: a supply, or a net that other sources stand on. At
 * 0 V it then holds a line off, and is no ammeter. */
static bool stands_on_rail(const SpotElementCard *source) {
    const SpotSubcircuit *deck = source->owner;
    const char *foot = source->line.words[2];
    bool found = spot_net_has_supply_name(foot);
    for (size_t i = 0; i < deck->device_count && !found; i++) {
        const SpotWords *other = &deck->devices[i].line;
        found = deck->devices[i].letter == 'v' && other->word_count >= 3 &&
                strcasecmp(other->words[2], foot) == 0 && !is_zero_source(other);
    }
    return found;
}

/* A body bias or a second supply would otherwise be lost without a word. */
static void note_second_level(SpotFlat *flat, const char *name, double volts) {
    if (isnan(volts) || volts == 0) {
        return;
    }
    if (!flat->first_source) {
        flat->first_source = name;
        flat->first_source_volts = volts;
    } else if (volts != flat->first_source_volts) {
        spot_flat_note(flat,
                       "the sources %s (%g V) and %s (%g V) differ, but the bench holds every "
                       "supply and well at --vdd or ground",
                       flat->first_source, flat->first_source_volts, name, volts);
    }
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
    if (device->letter == '.' ||
        (!grounded && is_zero_source(line) && (device->owner->outer || !stands_on_rail(device)))) {
        spot_net_join(flat, ends[0], ends[1]);
        return SPOT_OK;
    }
    if (device->owner->outer) {
        if (!grounded && !spot_net_has_supply_name(line->words[2])) {
            return SPOT_REFUSE_PLACE(flat->error, device->place,
                                     "the source %s is inside the cell; remove it", line->words[0]);
        }
        spot_flat_note(flat, "the source %s is left out, and its node is taken to be a pin",
                       line->words[0]);
    }
    double sign = flat->nets[ends[0]].is_ground ? -1 : 1;
    note_second_level(flat, line->words[0], sign * constant_volts(line));
    flat->nets[ends[0]].is_pin = flat->nets[ends[1]].is_pin = true;
    return SPOT_OK;
}
