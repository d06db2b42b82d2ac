/* Resuming the fast simulator after a prefix of a test. */
#include "march/notation/library.h"
#include "march/simulate/fast.h"
#include "tests/support/harness.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    SpotMemory memory;
    SpotFaultSet faults;
    SpotMarch test;
    SpotSimulator *simulator;
} Setting;

static void set_up(Setting *setting, const char *test, const char *faults) {
    SpotError error = {0};
    *setting = (Setting){.memory = spot_memory_new(64, 64, 2)};
    REQUIRE_OK(spot_fault_set_load(faults, &setting->memory, &setting->faults, &error), &error);
    REQUIRE_OK(spot_march_load(test, &setting->test, &error), &error);
    REQUIRE_OK(spot_simulator_new(&setting->memory, &setting->faults,
                                  spot_march_traits(&setting->test), &setting->simulator, &error),
               &error);
}

static void tear_down(Setting *setting) {
    spot_simulator_free(setting->simulator);
    spot_march_free(&setting->test);
    spot_fault_set_free(&setting->faults);
}

static void every_prefix_matches_a_fresh_run(void) {
    Setting setting;
    set_up(&setting, "any(w0); up(r0:rN,w1:rS); any(r1:rE,w0); down(r0,w1:rN); any(n:r1)",
           "ramses");
    size_t count = setting.faults.count;
    SpotCoverage *resumed = spot_alloc(count, sizeof *resumed);
    SpotCoverage *fresh = spot_alloc(count, sizeof *fresh);
    SpotProgress *now = spot_progress_new(setting.simulator);

    for (size_t i = 0; i < setting.test.element_count; i++) {
        SpotError error = {0};
        SpotMarch prefix = {setting.test.elements, i + 1};
        spot_progress_run(now, &setting.test.elements[i], 1);
        spot_progress_coverage(now, resumed);
        REQUIRE_OK(spot_simulate(&prefix, &setting.memory, &setting.faults, fresh, &error), &error);
        CU_ASSERT(memcmp(resumed, fresh, count * sizeof *fresh) == 0);
    }
    spot_progress_free(now);

    free(resumed);
    free(fresh);
    tear_down(&setting);
}

TEST_MAIN(TEST(every_prefix_matches_a_fresh_run))
