#include "tests/support/cell_loading.h"

#include "base/names.h"
#include "injector/inject/inject.h"

#include <stdlib.h>
#include <string.h>

const TestCell *test_cell_try(const char *setup_text) {
    static TestCell loaded;
    spot_defects_free(&loaded.defects);
    spot_design_free(&loaded.design);
    spot_setup_free(&loaded.setup);
    spot_error_clear(&loaded.error);
    const char *path = test_scratch_file("setup.ini", setup_text);
    SpotStatus status = spot_setup_read(path, &loaded.setup, &loaded.error);
    if (status == SPOT_OK) {
        status = spot_design_load(&loaded.setup, false, &loaded.design, &loaded.error);
    }
    if (status == SPOT_OK) {
        status = spot_setup_defects(&loaded.setup, loaded.design.corners[0].cell, &loaded.defects,
                                    &loaded.error);
    }
    CU_ASSERT(status == SPOT_OK || status == SPOT_BAD_INPUT);
    loaded.cell = status == SPOT_OK ? loaded.design.corners[0].cell : NULL;
    return &loaded;
}

const TestCell *test_cell_try_fixture(const char *subckt, const char *more) {
    char *text = spot_format("[cell]\nfile = \"%s\"\nmodels = \"%s\"\nsubckt = %s\nvdd = 1\n%s",
                             test_source_path("tests/cell/cells.sp"),
                             test_source_path("netlists/reference_models.sp"), subckt, more);
    const TestCell *loaded = test_cell_try(text);
    free(text);
    return loaded;
}

const TestCell *test_cell_load(const char *subckt, const char *more) {
    const TestCell *loaded = test_cell_try_fixture(subckt, more);
    REQUIRE_OK(loaded->cell ? SPOT_OK : SPOT_BAD_INPUT, &loaded->error);
    return loaded;
}

const SpotDefect *test_cell_defect(const TestCell *loaded, const char *name) {
    for (size_t i = 0; i < loaded->defects.count; i++) {
        if (strcmp(loaded->defects.items[i].name, name) == 0) {
            return &loaded->defects.items[i];
        }
    }
    test_stop(name, __FILE__, __LINE__);
}

static void add_change(SpotNames *changes, char *line) {
    char *rest = line;
    const char *words[6];
    for (size_t i = 0; i < SPOT_COUNT(words); i++) {
        words[i] = rest ? strsep(&rest, " ") : "";
    }
    const char *ends[] = {words[1], words[*line == 'm' ? 3 : 2]};
    bool turn = strcmp(ends[0], ends[1]) > 0;
    char *change = *line == 'm'
                       ? spot_format("%c gate %s: %s %s%s", strstr(words[5], "ref_p") ? 'p' : 'n',
                                     words[2], ends[turn], ends[!turn],
                                     strcmp(words[4], SPOT_NODE_CUT) == 0 ? " and its well" : "")
                       : spot_format("%c %s %s %s", *line, ends[turn], ends[!turn], words[3]);
    spot_names_add(changes, change);
    free(change);
}

const char *test_cell_changes(const SpotCell *cell, const SpotDefect *defect) {
    static char *text;
    SpotFixture good = spot_fixture_new(cell, NULL);
    SpotFixture bad = spot_fixture_new(cell, defect);
    SpotNames changes = {0};
    for (size_t position = 0; position < SPOT_BENCH_CELLS; position++) {
        char *before = good.cells[position];
        char *after = bad.cells[position];
        while (before && after) {
            char *line = strsep(&after, "\n");
            if (strcmp(strsep(&before, "\n"), line) != 0) {
                add_change(&changes, line);
            }
        }
        CU_ASSERT(!before && !after);
    }
    SpotNames sorted = spot_names_sorted(&changes);
    free(text);
    text = spot_names_join(&sorted, "; ");
    spot_names_free(&sorted);
    spot_names_free(&changes);
    spot_fixture_free(&bad);
    spot_fixture_free(&good);
    return text;
}
