/* The first 49 rows are Tables 1 and 2 of Hamdioui, van de Goor, Eastwick and Rodgers, "Realistic
 * Fault Models and Test Procedure for Multi-Port SRAMs". Those named X are for what their cell
 * lacks. */
#include "injector/defects/groups.h"

#include "base/memory.h"

#include <strings.h>

enum { C1, C2, C3, C4 };

#define TERMINAL(role, end)                                                                        \
    .form = SPOT_AT_TERMINAL, .device = SPOT_DEVICE_##role, .terminal = SPOT_##end
#define OPEN(at, role, where)                                                                      \
    .form = SPOT_AT_##at, .roles = {SPOT_NET_##role}, .place = SPOT_PLACE_##where
#define PAIR(one, other, cell, sides, ports)                                                       \
    .form = SPOT_AT_PAIR, .roles = {SPOT_NET_##one, SPOT_NET_##other}, .neighbour = (cell),        \
    .side = SPOT_##sides, .port = SPOT_##ports

const SpotGroup spot_groups[] = {
    {"OC1", TERMINAL(PULL_UP, SOURCE)},
    {"OC2", TERMINAL(PULL_UP, DRAIN)},
    {"OC3", TERMINAL(PULL_DOWN, DRAIN)},
    {"OC4", TERMINAL(PULL_DOWN, SOURCE)},
    {"OC5", TERMINAL(PULL_UP, GATE)},
    {"OC6", OPEN(COUPLING, TRUE, CONTACTS)},
    {"OC7", TERMINAL(PULL_DOWN, GATE)},
    {"OC8", OPEN(PASSES, TRUE, CONTACTS)},
    {"OC9", TERMINAL(PASS, DRAIN)},
    {"OC10", TERMINAL(PASS, SOURCE)},
    {"OC11", TERMINAL(PASS, GATE)},
    {"OC12", OPEN(SUPPLY, VDD, CONTACTS)},
    {"OC13", OPEN(SUPPLY, VSS, CONTACTS)},
    {"OC14", OPEN(SUPPLY, VDD, SHARED)},
    {"OC15", OPEN(SUPPLY, VSS, SHARED)},
    {"OBw", OPEN(LINE, BIT_LINE, WRITE_SIDE)},
    {"OBr", OPEN(LINE, BIT_LINE, READ_SIDE)},
    {"OW", OPEN(LINE, WORD_LINE, WORD_DRIVER)},

    /* The two nets, the second one's cell, how their sides and how their ports compare. */
    {"SC1", PAIR(TRUE, VDD, C1, EITHER, EITHER)},
    {"SC2", PAIR(TRUE, VSS, C1, EITHER, EITHER)},
    {"SB1", PAIR(BIT_LINE, VDD, C1, EITHER, EITHER)},
    {"SB2", PAIR(BIT_LINE, VSS, C1, EITHER, EITHER)},
    {"SW1", PAIR(WORD_LINE, VDD, C1, EITHER, EITHER)},
    {"SW2", PAIR(WORD_LINE, VSS, C1, EITHER, EITHER)},

    {"BC1", PAIR(TRUE, TRUE, C1, OTHER, EITHER)},
    {"BC2", PAIR(TRUE, BIT_LINE, C1, SAME, EITHER)},
    {"BC3", PAIR(TRUE, BIT_LINE, C1, OTHER, EITHER)},
    {"BC4", PAIR(TRUE, WORD_LINE, C1, EITHER, EITHER)},
    {"BC5", PAIR(BIT_LINE, BIT_LINE, C1, OTHER, SAME)},
    {"BC6", PAIR(BIT_LINE, BIT_LINE, C1, SAME, OTHER)},
    {"BC7", PAIR(BIT_LINE, BIT_LINE, C1, OTHER, OTHER)},
    {"BC8", PAIR(BIT_LINE, WORD_LINE, C1, EITHER, SAME)},
    {"BC9", PAIR(BIT_LINE, WORD_LINE, C1, EITHER, OTHER)},
    {"BC10", PAIR(WORD_LINE, WORD_LINE, C1, EITHER, OTHER)},

    {"rBCC1", PAIR(TRUE, TRUE, C3, SAME, EITHER)},
    {"rBCC2", PAIR(TRUE, TRUE, C3, OTHER, EITHER)},
    {"rBCC3", PAIR(TRUE, BIT_LINE, C3, SAME, EITHER)},
    {"rBCC4", PAIR(TRUE, BIT_LINE, C3, OTHER, EITHER)},
    {"rBCC5", PAIR(BIT_LINE, BIT_LINE, C3, SAME, SAME)},
    {"rBCC6", PAIR(BIT_LINE, BIT_LINE, C3, SAME, OTHER)},
    {"rBCC7", PAIR(BIT_LINE, BIT_LINE, C3, OTHER, SAME)},
    {"rBCC8", PAIR(BIT_LINE, BIT_LINE, C3, OTHER, OTHER)},

    {"cBCC1", PAIR(TRUE, TRUE, C2, SAME, EITHER)},
    {"cBCC2", PAIR(TRUE, TRUE, C2, OTHER, EITHER)},
    {"cBCC3", PAIR(TRUE, WORD_LINE, C2, EITHER, EITHER)},
    {"cBCC4", PAIR(WORD_LINE, WORD_LINE, C2, EITHER, SAME)},
    {"cBCC5", PAIR(WORD_LINE, WORD_LINE, C2, EITHER, OTHER)},

    {"dBCC1", PAIR(TRUE, TRUE, C4, SAME, EITHER)},
    {"dBCC2", PAIR(TRUE, TRUE, C4, OTHER, EITHER)},

    {"XO1", TERMINAL(READ_SELECT, DRAIN)},
    {"XO2", TERMINAL(READ_SELECT, SOURCE)},
    {"XO3", TERMINAL(READ_SELECT, GATE)},
    {"XO4", TERMINAL(READ_DRIVER, DRAIN)},
    {"XO5", TERMINAL(READ_DRIVER, SOURCE)},
    {"XO6", TERMINAL(READ_DRIVER, GATE)},
    {"XO7", TERMINAL(WRITE_DRIVER, DRAIN)},
    {"XO8", TERMINAL(WRITE_DRIVER, SOURCE)},
    {"XO9", TERMINAL(WRITE_DRIVER, GATE)},
    {"XO10", TERMINAL(POWER_SWITCH, DRAIN)},
    {"XO11", TERMINAL(POWER_SWITCH, GATE)},
    {"XO12", TERMINAL(FEEDBACK_SWITCH, DRAIN)},
    {"XO13", TERMINAL(FEEDBACK_SWITCH, GATE)},
    {"XO14", TERMINAL(HYSTERESIS, DRAIN)},
    {"XO15", TERMINAL(HYSTERESIS, GATE)},
    {"XO16", OPEN(LINE, COLUMN_LINE, WORD_DRIVER)},
    {"XS1", PAIR(INNER, VDD, C1, EITHER, EITHER)},
    {"XS2", PAIR(INNER, VSS, C1, EITHER, EITHER)},
    {"XS3", PAIR(COLUMN_LINE, VDD, C1, EITHER, EITHER)},
    {"XS4", PAIR(COLUMN_LINE, VSS, C1, EITHER, EITHER)},
    {"XB1", PAIR(TRUE, INNER, C1, EITHER, EITHER)},
    {"XB2", PAIR(INNER, BIT_LINE, C1, EITHER, SAME)},
    {"XB3", PAIR(INNER, WORD_LINE, C1, EITHER, SAME)},
    {"XB4", PAIR(WORD_LINE, WORD_LINE, C1, EITHER, SAME)},
    {"XB5", PAIR(TRUE, COLUMN_LINE, C1, EITHER, EITHER)},
    {"XB6", PAIR(INNER, COLUMN_LINE, C1, EITHER, SAME)},
    {"XB7", PAIR(BIT_LINE, COLUMN_LINE, C1, EITHER, EITHER)},
    {"XB8", PAIR(WORD_LINE, COLUMN_LINE, C1, EITHER, EITHER)},
    {"XB9", PAIR(COLUMN_LINE, COLUMN_LINE, C1, EITHER, OTHER)},
    {"XB10", PAIR(BIT_LINE, COLUMN_LINE, C3, EITHER, EITHER)},
    {"XB11", PAIR(COLUMN_LINE, COLUMN_LINE, C3, EITHER, EITHER)},
};

const size_t spot_group_count = SPOT_COUNT(spot_groups);

bool spot_defect_name_is_taken(const char *name) {
    for (size_t i = 0; i < spot_group_count; i++) {
        if (strcasecmp(spot_groups[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}
