#include "cli/catalog_read.h"
#include "report/catalog/claims.h"
#include "report/catalog/listing.h"
#include "report/map/map.h"

#include <stdlib.h>

static const SpotOption options[] = {
    {"defects", 0, "NAME,...", "only these defects; SC2 includes SC2.1"},
    {"model", 0, "NAME,...", "only these fault models, such as RDF or 'wRDF&wRDF'"},
    {"class", 0, "NAME,...",
     "only these classes, such as 1PF1 or 2PF2av; 2PF is every two-port one"},
    {"corner", 0, "NAME,...", "only these corners"},
    {"ohms", 0, "R", "only the faults at this resistance, such as 7.5k, 0 or inf"},
    {"by", 0, "fault|defect|model|band",
     "what a row stands for (default fault); a band is a range of the fault map"},
    {"list", 0, NULL, "print each primitive once, like <0w1/0/->, for other march tools"},
    {"tables", 0, NULL, "print the Hamdioui paper's tables, rebuilt for this cell"},
    {0},
};

static const SpotOptionRule rules[] = {
    {"list", SPOT_EXCLUDES, "by", NULL},      {"tables", SPOT_EXCLUDES, "by", NULL},
    {"tables", SPOT_EXCLUDES, "list", NULL},  {"model", SPOT_EXCLUDES, "tables", NULL},
    {"class", SPOT_EXCLUDES, "tables", NULL}, {0},
};

enum { BY_FAULT, BY_DEFECT, BY_MODEL, BY_BAND };

typedef struct {
    SpotFaultFilter filter;
    SpotFormat format;
    size_t by;
} Request;

static SpotStatus read_request(const SpotArgs *args, Request *request, SpotError *error) {
    SpotFaultFilter *filter = &request->filter;
    *filter = (SpotFaultFilter){.defects = spot_args_value(args, "defects"),
                                .models = spot_args_value(args, "model"),
                                .classes = spot_args_value(args, "class"),
                                .corners = spot_args_value(args, "corner"),
                                .has_ohms = spot_args_has(args, "ohms")};
    SPOT_TRY(spot_args_number(args, "ohms", SPOT_ANY_OHMS, &filter->ohms, error));
    request->format = spot_args_format(args);
    request->by = spot_args_choice(args, "by", BY_FAULT);
    if (spot_args_has(args, "tables") && request->format == SPOT_FORMAT_CSV) {
        return SPOT_REFUSE(error, "--tables prints several tables, which do not make one CSV file; "
                                  "use `spotfp catalog paper --format csv`");
    }
    if (request->by == BY_BAND && (filter->models || filter->classes || filter->has_ohms)) {
        return SPOT_REFUSE(error, "a band depends on all of a defect's faults; use --by band with "
                                  "--defects and --corner only");
    }
    return SPOT_OK;
}

static void print_list(const SpotCatalog *catalog, const SpotFaultFilter *filter) {
    SPOT_AUTO(spot_names_free) SpotNames spellings = spot_listing_plain(catalog, filter);
    for (size_t i = 0; i < spellings.count; i++) {
        puts(spellings.items[i]);
    }
}

static void print_tables(const SpotCatalog *catalog, const Request *request) {
    SPOT_AUTO(spot_claims_free) SpotClaims claims = spot_claims_judge(catalog, &request->filter);
    size_t count = 0;
    SPOT_AUTO_FREE SpotPaperTable *tables = spot_paper_tables(&claims, &count);
    for (size_t i = 0; i < count; i++) {
        fputs(i > 0 ? "\n" : "", stdout);
        spot_print_table(tables[i].table, tables[i].title, request->format, stdout);
    }
}

/* A catalog of just the faults that pass. The caller frees `faults`, and nothing in it. */
static SpotCatalog borrow_faults(const SpotCatalog *catalog, const SpotFaultFilter *filter) {
    SpotCatalog part = {0};
    for (size_t i = 0; i < catalog->fault_count; i++) {
        if (spot_filter_passes(filter, catalog, &catalog->faults[i])) {
            SPOT_PUSH(part.faults, part.fault_count, catalog->faults[i]);
        }
    }
    return part;
}

static void explain_nothing(const SpotCatalog *catalog, const SpotFaultFilter *filter) {
    SPOT_AUTO(spot_names_free) SpotNames known = {0};
    for (size_t i = 0; (filter->models || filter->classes) && i < catalog->fault_count; i++) {
        const SpotFault *fault = &catalog->faults[i];
        spot_names_add(&known, filter->models ? fault->model : fault->fault_class);
    }
    SPOT_AUTO_FREE char *names = spot_names_join(&known, ", ");
    fprintf(stderr, "spotfp: no fault matches%s%s\n", names[0] ? "; the catalog has " : "", names);
}

static void print(const SpotArgs *args, const SpotCatalog *catalog, const Request *request) {
    static SpotTable (*const listings[])(const SpotCatalog *, const SpotFaultFilter *) = {
        [BY_FAULT] = spot_listing_faults,
        [BY_DEFECT] = spot_listing_by_defect,
        [BY_MODEL] = spot_listing_by_model,
        [BY_BAND] = spot_map_table,
    };
    SpotCatalog part = borrow_faults(catalog, &request->filter);
    if (spot_args_has(args, "list")) {
        print_list(catalog, &request->filter);
    } else if (spot_args_has(args, "tables")) {
        print_tables(catalog, request);
    } else if (request->by == BY_FAULT && request->format == SPOT_FORMAT_CSV) {
        spot_print_table(spot_listing_data(catalog, &request->filter), NULL, request->format,
                         stdout);
    } else {
        spot_print_table(listings[request->by](catalog, &request->filter), NULL, request->format,
                         stdout);
    }
    if (part.fault_count == 0) {
        explain_nothing(catalog, &request->filter);
    }
    free(part.faults);
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    Request request = {0};
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = {0};
    SPOT_TRY(read_request(args, &request, error));
    SPOT_TRY(spot_catalog_read(args->operands[0], SPOT_LOAD_FAULTS, &catalog, error));
    SPOT_TRY(spot_filter_check(&request.filter, &catalog, error));
    print(args, &catalog, &request);
    return spot_catalog_status(&catalog, SPOT_OK);
}

const SpotCommand spot_catalog_show_command = {
    .name = "catalog show",
    .operands = "DIR",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "List a catalog's faults, or export them",
    .example = "spotfp catalog show out --defect OC3 --ohms 7.5k\n"
               "spotfp catalog show out --by model --class 2PF\n"
               "spotfp catalog show out --list --class 1PF > primitives.txt\n"
               "spotfp catalog show out --tables --format latex",
    .options = {options, spot_document_format_options},
    .rules = rules,
    .run = run,
};
