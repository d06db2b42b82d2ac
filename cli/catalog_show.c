#include "cli/catalog_read.h"
#include "report/catalog/claims.h"
#include "report/catalog/digest.h"
#include "report/catalog/listing.h"

static const SpotOption options[] = {
    {"defects", 0, "NAME,...", "only these defects; SC2 includes SC2.1"},
    {"model", 0, "NAME,...", "only these fault models, such as RDF or 'wRDF&wRDF'"},
    {"class", 0, "NAME,...",
     "only these classes, such as 1PF1 or 2PF2av; 2PF is every two-port one"},
    {"corner", 0, "NAME,...", "only these corners"},
    {"ohms", 0, "R", "only the faults at this resistance, such as 7.5k, 0 or inf"},
    {"all", 0, NULL,
     "also the primitives that others imply, as with --model, --class, CSV or JSON"},
    {"essential", 0, NULL, "only the essential faults, in any view or format"},
    {"by", 0, "fault|defect|model|band",
     "what a row stands for (default fault); a band is a range of the fault map"},
    {"list", 0, NULL, "print each primitive once, like <0w1/0/->, for other march tools"},
    {"tables", 0, NULL, "print the Hamdioui paper's tables, rebuilt for this cell"},
    {0},
};

static const SpotOptionRule rules[] = {
    {"list", SPOT_EXCLUDES, "by", NULL},          {"tables", SPOT_EXCLUDES, "by", NULL},
    {"tables", SPOT_EXCLUDES, "list", NULL},      {"model", SPOT_EXCLUDES, "tables", NULL},
    {"class", SPOT_EXCLUDES, "tables", NULL},     {"essential", SPOT_EXCLUDES, "all", NULL},
    {"essential", SPOT_EXCLUDES, "tables", NULL}, {0},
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
    bool is_overview = request->by <= BY_DEFECT && request->format != SPOT_FORMAT_CSV &&
                       !filter->models && !filter->classes && !spot_args_has(args, "list") &&
                       !spot_args_has(args, "tables") && !spot_args_has(args, "all");
    filter->only_essential = is_overview || spot_args_has(args, "essential");
    if (spot_args_has(args, "tables") && request->format == SPOT_FORMAT_CSV) {
        return SPOT_REFUSE(error,
                           "--tables prints several tables, which do not make one file of data; "
                           "use `spotfp catalog paper --format csv`");
    }
    if (spot_args_has(args, "list") && spot_args_want_json(args)) {
        return SPOT_REFUSE(error, "--list prints plain lines; leave it out for JSON");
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

static size_t count_faults(const SpotCatalog *catalog, const SpotFaultFilter *filter) {
    size_t count = 0;
    for (size_t i = 0; i < catalog->fault_count; i++) {
        count += spot_filter_passes(filter, catalog, &catalog->faults[i]);
    }
    return count;
}

/* Each defect under its description. */
static void print_digests(const SpotCatalog *catalog, const SpotFaultFilter *filter) {
    SPOT_AUTO(spot_map_free) SpotMap map = spot_map_new(catalog, filter);
    const char *gap = "";
    for (const SpotMapLane *lane = map.lanes; lane < map.lanes + map.lane_count; lane++) {
        SpotTable table = spot_digest_table(&map, lane, filter);
        if (spot_table_rows(&table) == 0) {
            spot_table_free(&table);
            continue;
        }
        SPOT_AUTO_FREE char *title = spot_digest_title(&map, lane);
        printf("%s%s\n", gap, title);
        spot_print_table(table, NULL, SPOT_FORMAT_TABLE, stdout);
        SPOT_AUTO(spot_text_free) SpotText remark = {0};
        spot_digest_half_select(&map, lane, filter, &remark);
        printf("%s%s", spot_text_get(&remark), remark.length > 0 ? "\n" : "");
        gap = "\n";
    }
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

static SpotTable listing(const SpotCatalog *catalog, const Request *request) {
    const SpotFaultFilter *filter = &request->filter;
    switch (request->by) {
    case BY_DEFECT:
        return spot_listing_by_defect(catalog, filter, request->format);
    case BY_MODEL:
        return spot_listing_by_model(catalog, filter);
    case BY_BAND:
        return spot_map_table(catalog, filter, request->format);
    default:
        return request->format == SPOT_FORMAT_CSV ? spot_listing_data(catalog, filter)
                                                  : spot_listing_faults(catalog, filter);
    }
}

static void print(const SpotArgs *args, const SpotCatalog *catalog, const Request *request) {
    SpotFaultFilter filter = request->filter;
    if (spot_args_has(args, "list")) {
        print_list(catalog, &filter);
    } else if (spot_args_has(args, "tables")) {
        print_tables(catalog, request);
    } else if (request->by == BY_FAULT && request->format == SPOT_FORMAT_TABLE &&
               filter.only_essential) {
        print_digests(catalog, &filter);
    } else {
        spot_print_defect_table(listing(catalog, request), NULL, catalog, request->format);
    }
    fflush(stdout);
    size_t shown = count_faults(catalog, &filter);
    filter.only_essential = false;
    size_t implied = count_faults(catalog, &filter) - shown;
    if (shown + implied == 0) {
        explain_nothing(catalog, &filter);
    } else if (implied > 0 && !spot_args_has(args, "essential")) {
        fprintf(stderr, "spotfp: --all adds %zu implied primitive%s\n", implied,
                implied == 1 ? "" : "s");
    }
}

static SpotStatus run(const SpotArgs *args, SpotError *error) {
    Request request = {0};
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = {0};
    SPOT_TRY(read_request(args, &request, error));
    SPOT_TRY(spot_catalog_read(args->operands[0], SPOT_LOAD_BEHAVIOUR, &catalog, error));
    SPOT_TRY(spot_filter_check(&request.filter, &catalog, error));
    print(args, &catalog, &request);
    return spot_catalog_status(&catalog, SPOT_OK);
}

const SpotCommand spot_catalog_show_command = {
    .name = "catalog show",
    .operands = "DIR",
    .summary = "List a catalog's faults, or export them",
    .example = "spotfp catalog show out --defects OC3\n"
               "spotfp catalog show out --defect OC3 --ohms 7.5k --all\n"
               "spotfp catalog show out --by model --class 2PF\n"
               "spotfp catalog show out --list --class 1PF > primitives.txt\n"
               "spotfp catalog show out --tables --format latex",
    .options = {options, spot_document_format_options},
    .rules = rules,
    .run = run,
};
