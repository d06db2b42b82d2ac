/* From hand-built waveforms to outcomes. */
#include "classifier/reading.h"
#include "tests/support/harness.h"
#include "tests/support/made_up_defect.h"

/* Levels of T, F, BL and /BL at 0, 1 (sensing), 2 (judging) and 3 seconds, with a 2 V supply. */
typedef const double Levels[4][4];

static const SpotExperiment read_0 = {
    .cells = 1, .observed = 1, .depth = 1, .cycles = {{{{.active = 1}}}}};

static SpotReading take(const SpotPorts *ports, const SpotExperiment *experiment, Levels levels,
                        double sense_seconds) {
    const SpotNodeRole roles[] = {spot_node_storage(0, false), spot_node_storage(0, true),
                                  spot_node_bit_line(0, 0, 0), spot_node_bit_line(0, 0, 1)};
    SpotWaves waves = spot_waves_new(4, 4);
    for (size_t i = 0; i < 16; i++) {
        waves.roles[i / 4] = roles[i / 4];
        waves.seconds[i % 4] = (double)(i % 4);
        waves.volts[i] = levels[i / 4][i % 4];
    }
    waves.sense_seconds = sense_seconds;
    waves.final_seconds = 2;
    SpotSimParams params = {
        .value = {[SPOT_SENSE_MARGIN_VOLTS] = 0.125, [SPOT_STATE_MARGIN] = 0.25}};
    SpotSensing sensing = spot_sensing_new(ports, &params, 2);
    SpotReading reading = spot_reading_take(&sensing, experiment, &waves);
    spot_waves_free(&waves);
    return reading;
}

static void check(const SpotPorts *ports, const SpotExperiment *experiment, Levels levels,
                  const char *expected) {
    SpotReading reading = take(ports, experiment, levels, 1);
    SpotText text = {0};
    spot_outcome_describe(experiment, &reading.outcome, &text);
    CHECK_TEXT(text.data, expected);
    spot_text_free(&text);
}

static void reads_and_states_are_judged_at_their_own_instants(void) {
    SpotPorts ports = made_up_ports(1);
    check(&ports, &read_0, (Levels){{0, 1.2, 0, 2}, {2, 1, 2, 0}, {2, 1, 2, 2}, {2, 2, 2, 0}},
          "C1=0; a read 0 from C1");
    check(&ports, &read_0, (Levels){{0, 0.5, 2, 2}, {2, 2, 0, 0}, {2, 1.5, 2, 2}, {2, 2, 1, 1}},
          "C1=1; a read 0 from C1");
    check(&ports, &read_0, (Levels){{0, 2, 2, 2}, {2, 0, 0, 0}, {2, 2, 2, 2}, {2, 1, 2, 2}},
          "C1=1; a read 1 from C1");
}

static void signals_within_their_margins_are_unknown(void) {
    SpotPorts ports = made_up_ports(1);
    check(&ports, &read_0, (Levels){{0, 0, 1.4}, {2, 2, 1}, {2, 1}, {2, 1.12}},
          "C1=?; a read ? from C1");
    check(&ports, &read_0, (Levels){{0, 0, 1.5}, {2, 2, 1}, {2, 1}, {2, 1.125}},
          "C1=1; a read 0 from C1");
}

static void one_bit_line_is_compared_with_half_the_supply(void) {
    SpotPorts ports = made_up_ports(1);
    ports.port[0].bit_line_count = 1;
    check(&ports, &read_0, (Levels){{0}, {2, 2, 2}, {2, 0.8}}, "C1=0; a read 0 from C1");
    check(&ports, &read_0, (Levels){{0}, {2, 2, 2}, {2, 0.9}}, "C1=0; a read ? from C1");
    ports.port[0].inverted[0] = true;
    check(&ports, &read_0, (Levels){{0}, {2, 2, 2}, {2, 0.8}}, "C1=0; a read 1 from C1");
}

static void a_read_beside_a_write_is_discarded(void) {
    SpotPorts ports = made_up_ports(2);
    SpotExperiment both = read_0;
    both.cycles[0].port[1] = (SpotAction){.active = 1, .drives = 1, .data = 1};
    check(&ports, &both, (Levels){{0, 2, 2}, {2}, {2, 1}, {2, 1}}, "C1=1");
}

static void instants_between_samples_are_interpolated(void) {
    SpotPorts ports = made_up_ports(1);
    SpotReading reading = take(&ports, &read_0, (Levels){{0}, {2, 2, 2}, {2, 1}, {2, 2}}, 0.25);
    CU_ASSERT_DOUBLE_EQUAL(reading.read_volts[0][0], -0.25, 1e-12);
}

TEST_MAIN(TEST(reads_and_states_are_judged_at_their_own_instants),
          TEST(signals_within_their_margins_are_unknown),
          TEST(one_bit_line_is_compared_with_half_the_supply),
          TEST(a_read_beside_a_write_is_discarded), TEST(instants_between_samples_are_interpolated))
