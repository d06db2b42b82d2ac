#include "tests/support/cell_loading.h"

#include "base/names.h"
#include "injector/inject/inject.h"
#include "injector/spice/deck.h"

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
                                     strcmp(words[4], "cut") == 0 ? " and its well" : "")
                       : spot_format("%c %s %s %s", *line, ends[turn], ends[!turn], words[3]);
    spot_names_add(changes, change);
    free(change);
}

const char *test_cell_lines(const SpotCell *cell, const SpotDefect *defect, size_t position) {
    static SpotText text;
    SpotError error = {0};
    SpotNetwork good;
    REQUIRE_OK(spot_cell_network(cell, &good, &error), &error);
    SpotInjectedDefect injection =
        defect ? spot_injection_new(cell, defect) : (SpotInjectedDefect){0};
    SpotNetwork network = spot_network_new(&good);
    spot_network_add_cell(&network, &good, position, &injection);
    spot_text_reset(&text);
    spot_deck_add_devices(&network, NULL, &text);
    spot_network_free(&network);
    spot_network_free(&good);
    free(injection.contacts);
    return text.data;
}

const char *test_cell_resistor(const SpotCell *cell, const SpotDefect *defect) {
    static SpotText text;
    SpotInjectedDefect injection = spot_injection_new(cell, defect);
    spot_text_reset(&text);
    spot_text_printf(&text, "%s %s", spot_node_name(injection.ends[0]).text,
                     spot_node_name(injection.ends[1]).text);
    free(injection.contacts);
    return text.data;
}

const char *test_cell_changes(const SpotCell *cell, const SpotDefect *defect) {
    static char *text;
    SpotNames changes = {0};
    for (size_t position = 0; position < SPOT_BENCH_CELLS; position++) {
        char *good = spot_strdup(test_cell_lines(cell, NULL, position));
        char *bad = spot_strdup(test_cell_lines(cell, defect, position));
        char *before = good;
        char *after = bad;
        while (before && after) {
            char *line = strsep(&after, "\n");
            if (strcmp(strsep(&before, "\n"), line) != 0) {
                add_change(&changes, line);
            }
        }
        CU_ASSERT(!before && !after);
        free(good);
        free(bad);
    }
    SpotNames sorted = spot_names_sorted(&changes);
    free(text);
    text = spot_names_join(&sorted, "; ");
    spot_names_free(&sorted);
    spot_names_free(&changes);
    return text;
}
