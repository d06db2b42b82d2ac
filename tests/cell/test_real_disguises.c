/* The third-party cells are recognised alike in any disguise. */
#include "base/file.h"
#include "tests/support/cell_loading.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* `arguments` are a file, then options with their values. */
static void check(char *arguments, uint64_t seed) {
    SpotSetup setup = spot_setup_empty();
    setup.cell_path = spot_strdup(strsep(&arguments, " "));
    while (arguments) {
        const char *option = strsep(&arguments, " ");
        const char *value = strsep(&arguments, " ");
        if (strcmp(option, "-m") == 0) {
            spot_corner_add_model(&setup.base, value);
        }
    }
    SpotDesign design;
    SpotError error = {0};
    REQUIRE_OK(spot_design_load(&setup, false, &design, &error), &error);
    test_cell_check_disguises(design.corners[0].cell, seed, 9, true);
    spot_design_free(&design);
    spot_setup_free(&setup);
}

static void disguises_change_nothing(void) {
    const char *cells = test_shared_path("cells");
    char *table = NULL;
    SpotError error = {0};
    REQUIRE_OK(
        spot_file_read(test_source_path("tests/cell/real_cells.txt"), 1 << 16, &table, &error),
        &error);
    REQUIRE(chdir(cells) == 0);
    uint64_t count = 0;
    for (char *rest = table; rest;) {
        char *line = strsep(&rest, "\n");
        if (*line && *line != '#') {
            check(strrchr(line, '|') + 1, count++);
        }
    }
    CU_ASSERT_EQUAL(count, 9);
    free(table);
}

TEST_MAIN(TEST(disguises_change_nothing))
