#include "cli/march_options.h"

#include "march/catalog/geometry.h"
#include "march/faults/sets.h"
#include "march/memory/walk.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

const SpotOption spot_memory_options[] = {
    {"ports", 0, "PORTS", "read-write ports (2), counts (1w4r) or kinds in order (rw,r,w)"},
    {"rows", 0, "N", "rows of the array"},
    {"columns", 0, "N", "words in a row"},
    {"word-bits", 0, "W", "bits in a word (default 1)"},
    {"fast", 0, "columns|rows",
     "which of them consecutive addresses step through (default columns)"},
    {"scramble-rows", 0, "ORDER",
     "physical rows in address order, as a repeating pattern: 0,1,3,2"},
    {"scramble-columns", 0, "ORDER", "the same for columns"},
    {"addressing", 0, "logical|topological",
     "the marching order (default logical, without guards)"},
    {"edge", 0, "drop|push-back", "a guard beyond the edge idles (default) or reads the base word"},
    {"no-read-while-write", 0, NULL, "a word cannot be read while it is being written"},
    {0},
};

const SpotOption spot_test_options[] = {
    {"through", 0, "PORT", "run a single-port test through this port (from 1), or 'each' in turn"},
    {"background", 0, "NAME,...",
     "repeat the test on solid, checkerboard, row-stripes, column-stripes, word1..10, standard"},
    {0},
};

const SpotOption spot_fault_options[] = {
    {"faults", 0, "SET_OR_FILE",
     "static48, dynamic126, linked, hamdioui, ramses, a file or primitives; may be repeated"},
    {"fault-ports", 0, "any|each",
     "a primitive responds to any ports (default, unless its row names some), or to each choice"},
    SPOT_AGGRESSORS_OPTION,
    {0},
};

static SpotStatus read_size(const SpotArgs *args, const char *name, size_t max, uint32_t *size,
                            SpotError *error) {
    size_t value = *size;
    SPOT_TRY(spot_args_count(args, name, 1, max, &value, error));
    *size = (uint32_t)value;
    return SPOT_OK;
}

static SpotStatus read_scramble(const SpotArgs *args, const char *name, SpotScramble *scramble,
                                SpotError *error) {
    const char *text = spot_args_value(args, name);
    if (text && spot_scramble_parse(text, scramble, error) != SPOT_OK) {
        return SPOT_REFUSE(error, "--%s: %s", name, error->message);
    }
    return SPOT_OK;
}

SpotStatus spot_args_memory(const SpotArgs *args, SpotMemory *memory, SpotError *error) {
    const char *ports = spot_args_value(args, "ports");
    if (ports && spot_memory_parse_ports(ports, memory, error) != SPOT_OK) {
        return SPOT_REFUSE(error, "--ports: %s", error->message);
    }
    SPOT_TRY(read_size(args, "rows", SPOT_MAX_SIDE, &memory->rows, error));
    SPOT_TRY(read_size(args, "columns", SPOT_MAX_SIDE, &memory->columns, error));
    SPOT_TRY(read_size(args, "word-bits",
                       args->takes_wide_words ? SPOT_WIDEST_WORD_BITS : SPOT_MAX_WORD_BITS,
                       &memory->word_bits, error));
    memory->rows_first = spot_args_choice(args, "fast", memory->rows_first);
    memory->topological = spot_args_choice(args, "addressing", memory->topological);
    memory->push_back = spot_args_choice(args, "edge", memory->push_back);
    SPOT_TRY(read_scramble(args, "scramble-rows", &memory->row_scramble, error));
    SPOT_TRY(read_scramble(args, "scramble-columns", &memory->column_scramble, error));
    memory->senses_randomly = spot_args_choice(args, "sense", memory->senses_randomly);
    SPOT_TRY(spot_args_number(args, "cycle-time", (SpotLimits){"s", 1e-12, 1},
                              &memory->cycle_seconds, error));
    memory->exclusive |= spot_args_has(args, "no-read-while-write");
    return spot_memory_check(memory, error);
}

SpotStatus spot_args_tests(const SpotArgs *args, SpotMarchList *tests, SpotError *error) {
    for (size_t i = 0; i < args->operand_count; i++) {
        SPOT_TRY(spot_march_list_load(args->operands[i], tests, error));
    }
    return SPOT_OK;
}

/* 1 << port for each. */
static SpotStatus read_through(const SpotArgs *args, const SpotMemory *memory, uint32_t *ports,
                               SpotError *error) {
    const char *through = spot_args_value(args, "through");
    bool is_each = through && strcasecmp(through, "each") == 0;
    size_t number = spot_memory_default_port(memory) + 1;
    if (!is_each && spot_args_count(args, "through", 1, memory->ports, &number, error) != SPOT_OK) {
        return SPOT_REFUSE(error, "--through must be 'each' or a port from 1 to %zu, not '%s'",
                           memory->ports, through);
    }
    *ports = is_each ? UINT32_MAX : 1U << (number - 1);
    return SPOT_OK;
}

/* The backgrounds that a name stands for, 1 << SpotBackground each; 0 for an unknown name. */
static unsigned backgrounds_named(const char *name, const SpotMemory *memory) {
    if (strcasecmp(name, "stripes") == 0) {
        return 1U << SPOT_ROW_STRIPES | 1U << SPOT_COLUMN_STRIPES;
    }
    if (strcasecmp(name, "standard") == 0) {
        return spot_standard_backgrounds(memory);
    }
    for (unsigned i = 0; i < SPOT_BACKGROUND_COUNT; i++) {
        if (strcasecmp(name, spot_background_names[i]) == 0) {
            return 1U << i;
        }
    }
    return 0;
}

static SpotStatus read_backgrounds(const SpotArgs *args, const SpotMemory *memory, unsigned *chosen,
                                   SpotError *error) {
    const char *list = spot_args_value(args, "background");
    SPOT_AUTO_FREE char *copy = list ? spot_strdup(list) : NULL;
    for (char *rest = copy; rest;) {
        const char *name = spot_trim(strsep(&rest, ","));
        unsigned named = backgrounds_named(name, memory);
        *chosen |= named;
        if (!named) {
            return SPOT_REFUSE(error,
                               "--background: '%s' is not solid, checkerboard, stripes, "
                               "row-stripes, column-stripes, word1 to word10 or standard",
                               name);
        }
    }
    return SPOT_OK;
}

SpotStatus spot_args_apply_tests(const SpotArgs *args, SpotMemory *memory, SpotMarchList *tests,
                                 SpotError *error) {
    unsigned backgrounds = 0;
    bool has_single_port = false;
    SPOT_TRY(read_backgrounds(args, memory, &backgrounds, error));
    for (size_t i = 0; i < tests->count; i++) {
        has_single_port |= spot_march_ports(&tests->items[i].test) == 1;
        if (spot_march_traits(&tests->items[i].test).guards && !spot_args_has(args, "addressing")) {
            memory->topological = true;
        }
    }
    if (!has_single_port && spot_args_has(args, "through")) {
        return SPOT_REFUSE(error, "--through is for single-port tests; this one names its ports");
    }
    uint32_t ports = 0;
    SPOT_TRY(read_through(args, memory, &ports, error));
    for (SpotNamedMarch *it = tests->items; it < tests->items + tests->count; it++) {
        spot_march_apply_ports(&it->test, memory, ports);
        if (backgrounds && spot_march_traits(&it->test).backgrounds) {
            return SPOT_REFUSE(error, "%s: it names its own backgrounds; leave --background out",
                               it->name);
        }
        if (backgrounds) {
            spot_march_apply_backgrounds(&it->test, backgrounds);
        }
        if (spot_march_check(&it->test, memory, error) != SPOT_OK) {
            return SPOT_REFUSE(error, "%s: %s", it->name, error->message);
        }
    }
    return SPOT_OK;
}

void spot_args_real_geometry(const SpotArgs *args, const SpotCatalog *catalog, SpotMemory *memory) {
    if (catalog->macro.name) {
        spot_print_lines("note: ", spot_macro_geometry(&catalog->macro, memory));
        memory->row_scramble =
            spot_args_has(args, "rows") ? (SpotScramble){0} : memory->row_scramble;
        memory->column_scramble =
            spot_args_has(args, "columns") ? (SpotScramble){0} : memory->column_scramble;
    }
}

SpotStatus spot_args_fit_tests(const SpotArgs *args, const SpotCatalog *catalog, uint32_t side,
                               SpotMemory *memory, SpotMarchList *tests, SpotError *error) {
    size_t ports = 0;
    for (size_t i = 0; i < tests->count; i++) {
        size_t used = spot_march_ports(&tests->items[i].test);
        ports = used > ports ? used : ports;
    }
    *memory = spot_default_memory(catalog, side, ports);
    if (catalog && side == SPOT_DEFAULT_SIDE) {
        spot_args_real_geometry(args, catalog, memory);
    }
    SPOT_TRY(spot_args_memory(args, memory, error));
    SPOT_TRY(catalog ? spot_catalog_check_memory(catalog, memory, error) : SPOT_OK);
    SPOT_TRY(spot_args_apply_tests(args, memory, tests, error));
    for (size_t i = 0; catalog && i < tests->count; i++) {
        if (spot_catalog_check_test(catalog, &tests->items[i].test, memory, error) != SPOT_OK) {
            return SPOT_REFUSE(error, "%s: %s", tests->items[i].name, error->message);
        }
    }
    return SPOT_OK;
}

SpotStatus spot_args_place_fault(const SpotArgs *args, SpotMarchFault *fault, bool *is_noted,
                                 SpotError *error) {
    fault->linked.names_ports &= !spot_args_has(args, "fault-ports");
    fault->each_port = spot_args_choice(args, "fault-ports", fault->each_port);
    if (!fault->is_listed || !spot_linked_shares_aggressor(&fault->linked)) {
        return SPOT_OK;
    }
    if (!spot_args_has(args, "aggressors") && !*is_noted) {
        fprintf(stderr,
                "spotfp: note: linked primitives such as %s share one aggressor; '--aggressors "
                "each' gives each its own, as lists of three-cell faults mean it\n",
                fault->name);
        *is_noted = true;
    }
    return spot_args_choice(args, "aggressors", 0) ? spot_fault_separate_aggressors(fault, error)
                                                   : SPOT_OK;
}

SpotStatus spot_args_fault_ports(const SpotArgs *args, SpotFaultSet *faults, SpotError *error) {
    bool is_noted = false;
    for (size_t i = 0; i < faults->count; i++) {
        SPOT_TRY(spot_args_place_fault(args, &faults->items[i], &is_noted, error));
    }
    return SPOT_OK;
}

SpotStatus spot_args_faults(const SpotArgs *args, const SpotMemory *memory, SpotFaultSet *faults,
                            SpotError *error) {
    const char *source = NULL;
    for (size_t i = 0; (source = spot_args_nth(args, "faults", i)); i++) {
        SPOT_TRY(spot_fault_set_load(source, memory, faults, error));
    }
    return spot_args_fault_ports(args, faults, error);
}

void spot_note_wide_words(const SpotMarch *test, SpotMemory memory) {
    if (memory.word_bits > SPOT_MAX_WORD_BITS &&
        spot_march_head(test, 1, &memory).element_count < test->element_count) {
        spot_print_lines("note: ",
                         "in words of over 64 bits, shorts, stuck-open cells and a catalog's "
                         "defects are judged by the elements before the first on word2 or "
                         "later; the rest can only detect more");
    }
}

void spot_march_print_heading(const SpotNamedMarch *test, const SpotMemory *memory) {
    if (test) {
        SPOT_AUTO_FREE char *length = spot_march_length_text(&test->test);
        printf("Test:    %s (%s)\n", test->name, length);
    }
    SPOT_AUTO(spot_text_free) SpotText text = {0};
    spot_memory_describe(memory, &text);
    printf("Memory:  %s\n\n", text.data);
}
