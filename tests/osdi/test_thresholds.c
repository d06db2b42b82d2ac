/* A threshold shift means the same on every model, whose own parameters differ in sign. */
#include "injector/mismatch/draw.h"
#include "injector/spice/deck.h"
#include "tests/support/harness.h"

#include <math.h>

static void each_model_gets_its_own_parameter(void) {
    static const struct {
        const char *compiled;
        SpotPartKind kind;
        const char *line;
    } cases[] = {
        {NULL, SPOT_PART_NMOS, "m1 0 0 0 0 kit delvto=0.03\n"},
        {NULL, SPOT_PART_PMOS, "m1 0 0 0 0 kit delvto=0.03\n"},
        {"psp103va", SPOT_PART_NMOS, "n1 0 0 0 0 kit delvto=0.03\n"},
        {"pspnqs103va", SPOT_PART_PMOS, "n1 0 0 0 0 kit delvto=-0.03\n"},
        /* These add to the card's 0.1. */
        {"bsimcmg_va", SPOT_PART_NMOS, "n1 0 0 0 0 kit delvtrand=0.07\n"},
        {"bsimcmg", SPOT_PART_PMOS, "n1 0 0 0 0 kit delvtrand=0.13\n"},
    };
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        SpotNetworkParameter on_card = {(char[]){"delvtrand"}, 0.1, NULL};
        SPOT_AUTO_FREE char *compiled = cases[i].compiled ? spot_strdup(cases[i].compiled) : NULL;
        SpotNetworkModel model = {.name = (char[]){"kit"},
                                  .kind = cases[i].kind,
                                  .parameters = {&on_card, 1},
                                  .compiled = compiled};
        SpotNetworkDevice device = {
            .kind = cases[i].kind, .value = NAN, .pin_count = 4, .terminal_count = 4};
        SpotNetwork network = {.models = &model,
                               .model_count = 1,
                               .nodes = &SPOT_NODE(GROUND),
                               .node_count = 1,
                               .devices = &device,
                               .device_count = 1};
        SPOT_AUTO(spot_text_free) SpotText deck = {0};
        spot_deck_add_devices(&network, &(double){0.03}, &deck);
        CHECK_CONTAINS(deck.data, cases[i].line);
    }
}

static void the_area_counts_fins_fingers_and_multiples(void) {
    SpotNetworkParameter card[] = {{(char[]){"hfin"}, 32e-9, NULL},
                                   {(char[]){"tfin"}, 6e-9, NULL},
                                   {(char[]){"l"}, 21e-9, NULL}};
    SpotNetworkParameter line[] = {{(char[]){"l"}, 20e-9, NULL}, {(char[]){"nfin"}, 3, NULL},
                                   {(char[]){"nf"}, 2, NULL},    {(char[]){"m"}, 5, NULL},
                                   {(char[]){"w"}, 1e-6, NULL},  {(char[]){"mult"}, 7, NULL}};
    SpotNetworkModel model = {.parameters = {card, 3}, .compiled = (char[]){"bsimcmg_va"}};
    SpotNetworkDevice device = {.parameters = {line, 5}};
    SpotNetwork network = {.models = &model, .model_count = 1};
    CU_ASSERT_DOUBLE_EQUAL(spot_gate_square_microns(&network, &device), 0.07 * 0.02 * 30, 1e-12);
    model.compiled = (char[]){"psp103va"};
    device.parameters.count = 6;
    CU_ASSERT_DOUBLE_EQUAL(spot_gate_square_microns(&network, &device), 0.02 * 35, 1e-12);
}

TEST_MAIN(TEST(each_model_gets_its_own_parameter), TEST(the_area_counts_fins_fingers_and_multiples))
