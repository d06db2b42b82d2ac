#include "fp_db/behaviour/ports.h"

#include "base/text.h"

bool spot_ports_have_column_lines(const SpotPorts *ports) {
    bool found = false;
    for (size_t k = 0; k < ports->count; k++) {
        found |= ports->port[k].has_column_line;
    }
    return found;
}

uint8_t spot_ports_with_rivals(const SpotPorts *ports, uint8_t mask) {
    uint8_t all = mask;
    for (size_t k = 0; mask >> k; k++) {
        all |= spot_bit(mask, k) ? ports->port[k].rivals : 0;
    }
    return all;
}

bool spot_ports_are_restricted(const SpotPorts *ports) {
    bool found = ports->excluded_count > 0;
    for (size_t k = 0; k < ports->count; k++) {
        found |= ports->port[k].rivals != 0;
    }
    return found;
}

SpotCombination spot_combination_canonical(const SpotPorts *ports, SpotCombination combination) {
    SpotCombination result = {SPOT_NO_PORT, 0};
    if (combination.writer != SPOT_NO_PORT) {
        result.writer = ports->port[combination.writer].twin;
    }
    for (size_t k = 0; k < ports->count; k++) {
        for (size_t to = 0; spot_bit(combination.open, k) && to < ports->count; to++) {
            if (ports->port[to].twin == ports->port[k].twin && to != result.writer &&
                !spot_bit(result.open, to)) {
                spot_bit_set(&result.open, to);
                break;
            }
        }
    }
    return result;
}

bool spot_combination_is_excluded(const SpotPorts *ports, SpotCombination combination) {
    if (ports->excluded_count == 0) {
        return false;
    }
    SpotCombination key = spot_combination_canonical(ports, combination);
    for (size_t i = 0; i < ports->excluded_count; i++) {
        if (ports->excluded[i].writer == key.writer && ports->excluded[i].open == key.open) {
            return true;
        }
    }
    return false;
}

char *spot_combination_text(SpotCombination combination) {
    SPOT_AUTO(spot_text_free) SpotText open = {0};
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        if (spot_bit(combination.open, k)) {
            char letter[] = {spot_port_letter(k), '\0'};
            spot_text_join(&open, combination.open >> (k + 1) ? ", " : " and ", letter);
        }
    }
    SpotText text = {0};
    if (combination.writer == SPOT_NO_PORT) {
        spot_text_printf(&text, "an access to its row through %s", spot_text_get(&open));
    } else {
        spot_text_printf(&text, "a write through %c", spot_port_letter(combination.writer));
        if (combination.open) {
            spot_text_printf(&text, " with an access to its row through %s", spot_text_get(&open));
        }
    }
    return spot_text_take(&text);
}

char *spot_ports_text(const SpotPorts *ports) {
    static const char *const kinds[] = {"RW", "W", "R", " unusable"};
    size_t counts[SPOT_COUNT(kinds)] = {0};
    for (size_t k = 0; k < ports->count; k++) {
        counts[(ports->port[k].can_write ? 0 : 2) + (ports->port[k].can_read ? 0 : 1)]++;
    }
    SpotText text = {0};
    for (size_t i = 0; i < SPOT_COUNT(kinds); i++) {
        if (counts[i] > 0) {
            spot_text_printf(&text, "%s%zu%s", text.length ? " + " : "", counts[i], kinds[i]);
        }
    }
    return spot_text_take(&text);
}
