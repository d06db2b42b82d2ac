/* A mutation fuzzer for the netlist and set-up readers. Whatever the files hold, a reader accepts
 * them or refuses them with a message, and a deck gets only the reader's own words.
 * SPOTFP_FUZZ_SEED and SPOTFP_FUZZ_RUNS choose the runs; scripts/fuzz makes many. */
#include "base/file.h"
#include "base/random.h"
#include "injector/netlist/flatten/flatten.h"
#include "injector/setup/setup.h"
#include "tests/support/netlist_reading.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { DEFAULT_RUNS = 1500, MAX_MUTATIONS = 6, MAX_SPAN = 60, HANG_SECONDS = 120 };

enum { CELL, FLAT, KIT, SETUP };

/* The files in tests/netlist/seeds. */
static const char *const seed_names[] = {"cell.sp", "flat.sp", "kit.lib", "setup.ini"};

static const char *const splices[] = {"\n",
                                      "\n+",
                                      " ",
                                      "=",
                                      "{",
                                      "}",
                                      "(",
                                      ")",
                                      "'",
                                      "\"",
                                      ",",
                                      "\\\\\n",
                                      "$",
                                      ";",
                                      "*",
                                      "**",
                                      "?",
                                      ":",
                                      "!",
                                      "`",
                                      "[",
                                      "]",
                                      "#",
                                      "0",
                                      "-1",
                                      "1e308",
                                      "1e-320",
                                      "99999999999999999999",
                                      "\u03bc",
                                      "\xff\xfe",
                                      " gnd ",
                                      " vdd! ",
                                      " q ",
                                      " m=",
                                      "temper",
                                      "v(d,g)",
                                      "agauss(",
                                      "\n.ends\n",
                                      "\n.subckt fet a\n",
                                      "\n.if (",
                                      "\n.else\n",
                                      "\n.endif\n",
                                      "\n.control\n",
                                      "\n.endc\n",
                                      "\n.endl\n",
                                      "\n.end\n",
                                      "\n.lib kit.lib ",
                                      "\n.include cell.sp\n",
                                      "\n.global ",
                                      "\n.connect ",
                                      "\n.param ",
                                      "\n*# echo\n"};

static SpotRandom random_source;

static size_t below(size_t bound) {
    return spot_random_below(&random_source, bound);
}

static void replace(SpotText *text, size_t at, size_t length, const char *with,
                    size_t with_length) {
    SpotText result = {0};
    spot_text_add_bytes(&result, text->data, at);
    spot_text_add_bytes(&result, with, with_length);
    spot_text_add_bytes(&result, text->data + at + length, text->length - at - length);
    spot_text_free(text);
    *text = result;
}

/* A random stretch between two of the `bounds`: a word or a line. */
static size_t pick(const SpotText *text, const char *bounds, size_t *length) {
    size_t at = below(text->length + 1);
    while (at > 0 && !strchr(bounds, text->data[at - 1])) {
        at--;
    }
    *length = strcspn(text->data + at, bounds);
    return at;
}

static void mutate(SpotText *text) {
    size_t kind = below(8);
    const char *bounds = kind < 3 ? " =\n" : "\n";
    size_t length = 0;
    size_t other_length = 0;
    size_t at = pick(text, bounds, &length);
    size_t other = pick(text, bounds, &other_length);
    size_t anywhere = below(text->length + 1);
    size_t left = text->length - anywhere;
    char byte = (char)below(256);
    const char *splice = splices[below(SPOT_COUNT(splices))];
    if (kind < 4) { /* one word or line in place of another, or in place of nothing */
        replace(text, at, length, text->data + other, below(4) ? other_length : 0);
    } else if (kind == 4) {
        replace(text, anywhere, below(1 + (left < MAX_SPAN ? left : MAX_SPAN)), "", 0);
    } else if (kind == 5) {
        replace(text, anywhere, left > 0, &byte, 1);
    } else {
        replace(text, anywhere, 0, splice, strlen(splice));
    }
}

static void check_deck_text(const char *text) {
    static const char allowed[] = "abcdefghijklmnopqrstuvwxyz0123456789_ .+-*/^%=<>!&|?:,(){}\n";
    REQUIRE(text[strspn(text, allowed)] == '\0');
}

static void check_circuit(const SpotCircuit *circuit) {
    const char *models = test_netlist_models(circuit);
    check_deck_text(models);
    for (const char *line = models; *line; line = strchr(line, '\n') + 1) {
        REQUIRE(*line == '+' || spot_starts_with(line, ".model kit_") ||
                spot_starts_with(line, ".option "));
    }
    for (size_t i = 0; i < circuit->element_count; i++) {
        const SpotElement *element = &circuit->elements[i];
        const char *lines = test_netlist_lines(circuit, element);
        size_t line_count = 0;
        check_deck_text(lines);
        for (; (lines = strchr(lines, '\n')); lines++) {
            line_count++;
        }
        REQUIRE(line_count == element->part_count);
        for (size_t j = 0; j < element->node_count; j++) {
            REQUIRE(element->nodes[j] < circuit->node_count);
        }
    }
}

static bool accepted(SpotStatus status, SpotError *error) {
    REQUIRE(status == SPOT_OK || (status == SPOT_BAD_INPUT && error->message && *error->message));
    spot_error_clear(error);
    return status == SPOT_OK;
}

static bool read_netlist(const char *name) {
    SpotSource cell = {.path = name};
    SpotSource kit = {.path = seed_names[KIT], .section = "tt"};
    SpotNetlist *netlist = NULL;
    SpotError error = {0};
    bool good = accepted(spot_netlist_read(&cell, &kit, 1, &netlist, &error), &error);
    for (size_t i = 0; netlist && i < spot_netlist_candidate_count(netlist); i++) {
        SpotCircuit *circuit = NULL;
        if (accepted(spot_netlist_flatten(netlist, i, &circuit, &error), &error)) {
            check_circuit(circuit);
        } else {
            good = false;
        }
        spot_circuit_free(circuit);
    }
    spot_netlist_free(netlist);
    return good;
}

/* With `cell`, that file replaces the set-up's. */
static bool load_design(const char *cell) {
    SpotSetup setup = spot_setup_empty();
    SpotDesign design = {0};
    SpotError error = {0};
    bool good = true;
    if (cell) {
        setup.cell_path = spot_strdup(cell);
        spot_corner_add_model(&setup.base, "kit.lib:tt");
    } else {
        good = accepted(spot_setup_read(seed_names[SETUP], &setup, &error), &error);
    }
    good = good && accepted(spot_design_load(&setup, false, &design, &error), &error);
    if (good) {
        SpotDefects defects = {0};
        good =
            accepted(spot_setup_defects(&setup, design.corners[0].cell, &defects, &error), &error);
        spot_defects_free(&defects);
    }
    spot_design_free(&design);
    spot_setup_free(&setup);
    return good;
}

static bool read_all(size_t changed) {
    if (changed == SETUP) {
        return load_design(NULL);
    }
    const char *cell = seed_names[changed == FLAT ? FLAT : CELL];
    bool read = read_netlist(cell);
    return load_design(cell) && read;
}

static void save(size_t index, const char *bytes, size_t length) {
    FILE *file = fopen(seed_names[index], "wb");
    REQUIRE(file != NULL);
    bool written = fwrite(bytes, 1, length, file) == length;
    REQUIRE(fclose(file) == 0 && written);
}

static void mutated_files_are_read_or_refused(void) {
    char *seeds[SPOT_COUNT(seed_names)] = {0};
    SpotError error = {0};
    /* A crash leaves the files that caused it in this folder. */
    const char *kept = getenv("SPOTFP_FUZZ_FOLDER");
    REQUIRE(chdir(kept ? kept : test_scratch_path(".")) == 0);
    for (size_t i = 0; i < SPOT_COUNT(seeds); i++) {
        char *path = spot_format("tests/netlist/seeds/%s", seed_names[i]);
        REQUIRE_OK(spot_file_read(test_source_path(path), 1 << 20, &seeds[i], &error), &error);
        free(path);
        save(i, seeds[i], strlen(seeds[i]));
    }
    REQUIRE(read_all(CELL) && read_all(FLAT) && read_all(SETUP));
    random_source = (SpotRandom){test_fuzz_setting("SPOTFP_FUZZ_SEED", 1)};
    uint64_t runs = test_fuzz_setting("SPOTFP_FUZZ_RUNS", DEFAULT_RUNS);
    uint64_t good = 0;
    for (uint64_t run = 0; run < runs; run++) {
        size_t index = below(SPOT_COUNT(seeds));
        SpotText text = {0};
        spot_text_add(&text, seeds[index]);
        for (size_t left = 1 + below(1 + below(MAX_MUTATIONS)); left > 0; left--) {
            mutate(&text);
        }
        save(index, text.data, text.length);
        spot_text_free(&text);
        alarm(HANG_SECONDS);
        good += read_all(index);
        save(index, seeds[index], strlen(seeds[index]));
    }
    alarm(0);
    printf("%" PRIu64 " of %" PRIu64 " mutated inputs were accepted ", good, runs);
    CU_ASSERT(runs < DEFAULT_RUNS || (good > runs / 20 && good < runs - runs / 20));
    for (size_t i = 0; i < SPOT_COUNT(seeds); i++) {
        free(seeds[i]);
    }
}

TEST_MAIN(TEST(mutated_files_are_read_or_refused))
