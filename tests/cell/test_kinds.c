/* What is recognised in each kind of cell, also in disguise. */
#include "injector/cell/words.h"
#include "injector/inject/inject.h"
#include "tests/support/cell_loading.h"

#include <stdlib.h>
#include <string.h>

#define SIX "wl bl blb: read-write, differential"
#define STACK "rwl rbl: read-only, single-ended, buffered"
#define GATE_WRITE "d: read-write, single-ended"

/* Word lines, bit lines and abilities, as the topology proposes them. */
static const struct {
    const char *subckt;
    bool mirrored;
    const char *ports;
} kinds[] = {
    {"six", true, SIX},
    {"read_stack", false, SIX "; " STACK},
    {"inverting_stack", false, SIX "; rwl rbl: read-only, single-ended, inverting, buffered"},
    {"select_at_foot", false, SIX "; " STACK},
    {"own_read_ground", false, SIX "; " STACK},
    {"pmos_stack", false,
     SIX "; rwlb rbl: read-only, single-ended, buffered, active-low word line"},
    {"word_line_as_foot", false,
     SIX "; rwlb rbl: read-only, single-ended, buffered, active-low word line"},
    {"differential_buffer", true, SIX "; rwl rbl rblb: read-only, differential, buffered"},
    {"shared_foot", true, SIX "; rwl rbl rblb: read-only, differential, buffered"},
    {"inverter_and_gate", false,
     SIX "; rwl rwlb rbl: read-only, single-ended, buffered, complementary word lines"},
    {"tristate_buffer", false, SIX "; " STACK},
    {"stack_with_keeper", false, SIX "; " STACK},
    {"shared_read_inverter", false,
     SIX "; w1 r1: read-only, single-ended, buffered; w2 r2: read-only, single-ended, buffered"},
    {"interleaving", true,
     "wl bl blb: write-only, differential, column line; "
     "wl vgnd blb bl: read-only, differential, buffered, complementary word lines"},
    {"cross_point", true, SIX ", column line"},
    {"cross_point_read", false, SIX "; " STACK ", column line"},
    {"shared_bit_lines", true,
     "wwl bl blb: write-only, differential; rwl bl blb: read-only, differential, buffered"},
    {"one_shared_bit_line", false,
     "wwl bl blb: write-only, differential; rwl bl: read-only, single-ended, buffered"},
    {"shared_word_line", false,
     "wl bl blb: write-only, differential; wl rbl: read-only, single-ended, buffered"},
    {"two_pairs_on_one", true,
     "wl1 bl blb: read-write, differential; wl2 bl blb: read-write, differential"},
    {"pmos_access", true, "wlb bl blb: read-write, differential, active-low word line"},
    {"gate_write", false, "wwl wwlb " GATE_WRITE ", complementary word lines; " STACK},
    {"gate_write_local_inverter", false, "wwl " GATE_WRITE "; " STACK},
    {"single_ended_write", false, "wwl wbl: write-only, single-ended; " STACK},
    {"pull_down_write", false, "wwl d db: write-only, differential; " STACK},
    {"clocked_feedback", false, "wwl wwlb " GATE_WRITE ", complementary word lines; " STACK},
    {"feedback_gate", false,
     "wwl " GATE_WRITE "; rwl rbl: read-only, single-ended, inverting, buffered"},
    {"switched_pull_down", false, "wwl cut " GATE_WRITE ", complementary word lines; " STACK},
    {"supply_feedback", false, SIX "; " STACK},
    {"gated_supply", false, SIX "; " STACK},
    {"gated_ground", true, SIX},
    {"stacked_pull_downs", true, SIX},
    {"schmitt_trigger", true, SIX},
    {"unequal_ports", true, "wl3 bl3 blb3: read-write, differential"},
    {"register_file", false, "w3 r3: read-only, single-ended, buffered"},
    {"split_word_line", true, "wll bl blb: read-write, differential"},
    {"line_at_two_pins", false, "wl bl_top blb: read-write, differential"},
    {"two_grounds", true, SIX},
    {"sleep", true, SIX},
    {"storage_pins", true, SIX},
    {"misleading_names", true, "q vss vdd: read-write, differential"},
    {"fingers_and_dummies", true, SIX},
    {"extracted", false, SIX},
    {"coupling_resistors", true, SIX},
};

static char *ports_text(const SpotCell *cell) {
    SpotText text = {0};
    for (size_t i = 0; i < cell->port_count; i++) {
        const SpotPort *port = &cell->ports[i];
        for (size_t k = 0; k < port->word_line_count; k++) {
            spot_text_join(&text, k ? " " : "; ",
                           spot_cell_net_name(cell, port->word_lines[k].net));
        }
        for (size_t k = 0; k < port->bit_line_count; k++) {
            spot_text_join(&text, " ", spot_cell_net_name(cell, port->bit_lines[k].net));
        }
        char *description = spot_port_describe(port);
        spot_text_printf(&text, ": %s", description);
        free(description);
    }
    return spot_text_take(&text);
}

static void ports_are_found(void) {
    for (size_t i = 0; i < SPOT_COUNT(kinds); i++) {
        const SpotCell *cell = test_cell_load(kinds[i].subckt, "")->cell;
        char *ports = ports_text(cell);
        if (strstr(kinds[i].ports, "3:")) { /* one port of many */
            CHECK_CONTAINS(ports, kinds[i].ports);
        } else {
            CHECK_TEXT(ports, kinds[i].ports);
        }
        CU_ASSERT_EQUAL(cell->mirrored, kinds[i].mirrored);
        free(ports);
    }
}

static void disguises_change_nothing(void) {
    for (size_t i = 0; i < SPOT_COUNT(kinds); i++) {
        /* Only a name can say which end of one transistor is the word line, or that the column
         * line is the outer one of two. */
        bool rename = strcmp(kinds[i].subckt, "word_line_as_foot") != 0 &&
                      strcmp(kinds[i].subckt, "cross_point") != 0;
        test_cell_check_disguises(test_cell_load(kinds[i].subckt, "")->cell, i, 9, rename);
    }
}

static SpotNetRole role_of(const SpotCell *cell, const char *name) {
    size_t net = spot_cell_find_net(cell, name);
    REQUIRE(net != SPOT_NO_INDEX);
    return cell->nets[net].role;
}

static void other_pins_are_tied_off(void) {
    static const struct {
        const char *subckt;
        const char *net;
        SpotNetRole role;
    } pins[] = {
        {"sleep", "sleep", SPOT_NET_TIE_LOW},     {"sleep", "sleepb", SPOT_NET_TIE_HIGH},
        {"sleep", "vdd", SPOT_NET_VDD},           {"sleep", "vvdd", SPOT_NET_INNER},
        {"extracted", "nw", SPOT_NET_TIE_HIGH},   {"extracted", "pw", SPOT_NET_TIE_LOW},
        {"extracted", "q:5", SPOT_NET_TRUE},      {"own_read_ground", "rvss", SPOT_NET_TIE_LOW},
        {"two_grounds", "vss2", SPOT_NET_VSS},    {"misleading_names", "wl", SPOT_NET_VDD},
        {"misleading_names", "bl", SPOT_NET_VSS}, {"storage_pins", "qb", SPOT_NET_FALSE},
    };
    for (size_t i = 0; i < SPOT_COUNT(pins); i++) {
        CHECK_TEXT(
            spot_net_role_name(role_of(test_cell_load(pins[i].subckt, "")->cell, pins[i].net)),
            spot_net_role_name(pins[i].role));
    }
}

static void names_say_which_state_is_one(void) {
    static const char *const pairs[][2] = {
        {"q", "qb"},     {"Q", "Q_bar"},    {"BL<0>", "BL_N<0>"}, {"bl0", "br0"}, {"blt", "blc"},
        {"bit", "nbit"}, {"bl_a", "blb_a"}, {"Q", "Q'"},          {"q", "q_"},    {"bl", "/bl"}};
    for (size_t i = 0; i < SPOT_COUNT(pairs); i++) {
        CU_ASSERT(spot_name_is_complement(pairs[i][0], pairs[i][1]));
        CU_ASSERT(!spot_name_is_complement(pairs[i][1], pairs[i][0]));
    }
    CU_ASSERT(!spot_name_is_complement("net1", "net2"));
    const SpotCell *cell = test_cell_load("inverting_stack", "[nets]\ntrue = qb\n")->cell;
    CHECK_TEXT(spot_cell_net_name(cell, cell->ports[0].bit_lines[0].net), "blb");
    CU_ASSERT(!cell->ports[1].bit_lines[0].inverted);
}

static void hints_override_guesses(void) {
    const SpotCell *cell =
        test_cell_load("split_word_line", "[ports]\nread_write = wll\nwrite = wlr\n")->cell;
    char *ports = ports_text(cell);
    CHECK_TEXT(ports,
               "wll bl: read-write, single-ended; wlr blb: write-only, single-ended, inverting");
    free(ports);
    cell = test_cell_load("cross_point", "[nets]\ncolumn_lines = wl\n")->cell;
    CHECK_TEXT(spot_cell_net_name(cell, cell->ports[0].word_lines[0].net), "cs");
    cell = test_cell_load("interleaving", "[nets]\nword_lines = wl wwl\n")->cell;
    CU_ASSERT(!cell->ports[0].has_column_line && cell->ports[0].word_line_count == 2);
    cell = test_cell_load("read_stack", "[nets]\nlow = rwl\n")->cell;
    CU_ASSERT_EQUAL(cell->port_count, 1);
    cell = test_cell_load("switched_pull_down", "[nets]\nhigh = cut\n")->cell;
    CU_ASSERT_EQUAL(cell->ports[0].word_line_count, 1);
}

static void lines_start_away_from_where_the_cell_pulls_them(void) {
    static const char *const low[] = {"pmos_access", "pmos_stack", "source_follower"};
    static const char *const high[] = {"six", "read_stack", "stack_with_keeper",
                                       "word_line_as_foot"};
    for (size_t i = 0; i < SPOT_COUNT(low) + SPOT_COUNT(high); i++) {
        bool is_low = i < SPOT_COUNT(low);
        SpotPorts ports =
            spot_cell_ports(test_cell_load(is_low ? low[i] : high[i - SPOT_COUNT(low)], "")->cell);
        CU_ASSERT_EQUAL(ports.port[ports.count - 1].precharge_low, is_low);
    }
}

static void a_loose_end_stays_loose(void) {
    const char *lines = test_cell_lines(test_cell_load("fingers_and_dummies", "")->cell, NULL, 0);
    CU_ASSERT_PTR_NULL(strstr(lines, "c1_t wl_a1 0"));
    CHECK_CONTAINS(lines, "c1_t wl_a1 c1_n");
}

TEST_MAIN(TEST(ports_are_found), TEST(disguises_change_nothing), TEST(other_pins_are_tied_off),
          TEST(names_say_which_state_is_one), TEST(hints_override_guesses),
          TEST(lines_start_away_from_where_the_cell_pulls_them), TEST(a_loose_end_stays_loose))
