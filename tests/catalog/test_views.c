/* The paper's claims, the plain list and differences, on catalogs made for the purpose. */
#include "fp_db/catalog/import.h"
#include "fp_db/paper/paper.h"
#include "fp_db/primitive_forms.h"
#include "fp_db/primitive_model.h"
#include "report/catalog/claims.h"
#include "report/catalog/diff.h"
#include "report/catalog/listing.h"
#include "tests/support/harness.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* As if simulated: the faults of "defect,r_min,r_max,fp" rows, with a finished response a defect.
 */
static SpotCatalog catalog_of(const char *rows, size_t ports, bool mirrored) {
    SpotError error = {0};
    SpotText notes = {0};
    SpotCatalog catalog;
    char *text = spot_format("defect,r_min,r_max,fp\n%s", rows);
    const char *path = test_scratch_file("faults.csv", text);
    REQUIRE_OK(spot_catalog_import(path, (SpotImportOptions){0}, &catalog, &notes, &error), &error);
    SpotNames names = spot_catalog_defect_names(&catalog);
    for (size_t i = 0; i < names.count; i++) {
        SPOT_PUSH(catalog.defects, catalog.defect_count,
                  (SpotCatalogDefect){.name = spot_strdup(names.items[i])});
        SPOT_PUSH(catalog.responses, catalog.response_count, (SpotResponse){.defect = i});
    }
    SPOT_PUSH(catalog.corners, catalog.corner_count, (SpotCatalogCorner){.name = spot_strdup("")});
    catalog.imported = false;
    catalog.ports = (SpotPorts){.count = ports, .mirrored = mirrored};
    for (size_t k = 0; k < ports; k++) {
        catalog.ports.port[k] = (SpotPortInfo){.can_read = true, .can_write = true};
    }
    spot_names_free(&names);
    spot_text_free(&notes);
    free(text);
    return catalog;
}

static char *text_of(SpotTable table) {
    SpotText text = {0};
    for (size_t i = 0; i < table.cell_count; i++) {
        spot_text_printf(&text, "%s%c", table.cells[i], (i + 1) % table.columns ? ',' : '\n');
    }
    spot_table_free(&table);
    return spot_text_take(&text);
}

static void check_claims(const SpotCatalog *catalog, const char *const *rows) {
    SpotClaims claims = spot_claims_judge(catalog, &(SpotFaultFilter){0});
    char *text = text_of(spot_claims_table(&claims));
    for (; *rows; rows++) {
        CHECK_CONTAINS(text, *rows);
    }
    free(text);
    spot_claims_free(&claims);
}

#define CHECK_CLAIMS(catalog, ...) check_claims(catalog, (const char *[]){__VA_ARGS__, NULL})

static void the_tables_have_the_papers_sizes_and_the_classifiers_names(void) {
    size_t sizes[SPOT_PAPER_EXTENSION + 1] = {0};
    SpotPaperModels models = spot_paper_models(4);
    for (const SpotPaperModel *model = models.items; model < models.items + models.count; model++) {
        sizes[model->table] += model->count;
        for (size_t i = 0; i < model->count && !strstr("NAF USF", model->model); i++) {
            SpotModel named = spot_primitive_model(&model->primitives[i]);
            CHECK_TEXT(named.model, model->model);
            CU_ASSERT(named.in_paper);
        }
    }
    CU_ASSERT(sizes[3] == 24 && sizes[4] == 32 && sizes[5] == 34 && sizes[6] == 20);
    CU_ASSERT_EQUAL(sizes[SPOT_PAPER_EXTENSION], 20);
    spot_paper_models_free(&models);
    /* The defects that the paper names as causes of two-port faults are exactly its MFDs. */
    for (size_t d = 0; d < SPOT_PAPER_DEFECT_COUNT; d++) {
        bool is_cause = false;
        for (size_t c = 0; c < SPOT_PAPER_CAUSE_COUNT; c++) {
            is_cause |=
                spot_name_is_listed(spot_paper_causes[c].defects, spot_paper_defects[d].name);
        }
        CU_ASSERT_EQUAL(is_cause, spot_paper_defects[d].multi_port);
    }
}

static void claims_get_their_verdicts(void) {
    SpotCatalog catalog = catalog_of("OC1,1,2,<1_T/↓/->\nOC3,1,2,<r0/↑/?>\nOC13,1,2,<r0:r0/↑/1>\n"
                                     "SC2.1,1,2,<∀/0/->\nSC2.2,1,2,<r1:r1/↓/1>\n"
                                     "rBCC1,1,2,<w↑;0/↑/->\n",
                                     2, true);
    CHECK_CLAIMS(&catalog, "class,OC1,SFD,confirmed,1PF1\n", "class,OC3,MFD,not seen",
                 "class,OC13,SFD,new", "class,SC2,MFD,confirmed,1PF1 2PF1\n",
                 "class,OC4,MFD,not simulated", "cause,wDRDF&wDRDF,SC2,confirmed",
                 "cause,wRDF&wRDF,SC2,not seen", "cause,wRDF&wRDF,OC13,new",
                 "cause,2PF2av,BC6,not simulated", "SAF,<∀/1/->,confirmed,SC2.1\n",
                 "CFds,<w0;1/↓/->,confirmed,rBCC1\n", "CFds,<w1;1/↓/->,not seen",
                 "<r0:r0:r0/↑/0>,not applicable", "<r1/↓/?>,new,OC3\n");
    catalog.ports.mirrored = false;
    CHECK_CLAIMS(&catalog, "SAF,<∀/0/->,confirmed", "SAF,<∀/1/->,not seen");
    catalog.ports.port[1].can_read = false;
    CHECK_CLAIMS(&catalog, "cause,wRDF&wRDF,OC3,not applicable", "<r0:w↑/0/->,not seen");
    catalog.responses[0].planned = 1;
    CHECK_CLAIMS(&catalog, "class,OC1,SFD,undecided", "SAF,<∀/1/->,undecided");
    catalog.ports.count = 1;
    CHECK_CLAIMS(&catalog, "class,OC3,MFD,not applicable");
    spot_catalog_free(&catalog);
}

static void the_plain_list_spells_out_every_state(void) {
    SpotCatalog catalog = catalog_of("A,,,<w↑/0/->\nA,,,<∀/0/->\nA,,,<w1;0/↑/->\nA,,,<r0:r0/↑/0>\n"
                                     "A,,,<w0:r1/1/0>av\nA,,,<1_T/↓/->\nB,,,<0w1/0/->\n",
                                     2, false);
    SpotNames plain = spot_listing_plain(&catalog, &(SpotFaultFilter){0});
    char *text = spot_names_join(&plain, " ");
    CHECK_TEXT(text, "<0w1/0/-> <1/0/-> <0w1;0/1/-> <1w1;0/1/-> <0r0:r0/1/0> <0w0;1r1/1/0> "
                     "<1w0;1r1/1/0> <1_T/0/->");
    free(text);
    spot_names_free(&plain);
    catalog.ports.mirrored = true;
    plain = spot_listing_plain(&catalog, &(SpotFaultFilter){.defects = "b"});
    CU_ASSERT(plain.count == 2 && spot_names_has(&plain, "<1w0/1/->"));
    spot_names_free(&plain);
    spot_catalog_free(&catalog);
}

/* Frees both catalogs. */
static void check_diff(SpotCatalog a, SpotCatalog b, const char *rows, const char *notes) {
    SpotError error = {0};
    SpotDiff diff = {0};
    SpotDiffRequest request = {.sides = {{&a, "A", NULL}, {&b, "B", NULL}}};
    REQUIRE_OK(spot_catalog_diff(&request, &diff, &error), &error);
    char *text = text_of(spot_diff_table(&diff, true));
    CHECK_TEXT(strchr(text, '\n') + 1, rows);
    CHECK_TEXT(spot_text_get(&diff.notes), notes);
    free(text);
    spot_diff_free(&diff);
    spot_catalog_free(&a);
    spot_catalog_free(&b);
}

static void a_diff_pairs_ranges_and_leaves_out_what_was_not_simulated(void) {
    SpotCatalog b = catalog_of("OC3,10,20,<r0/↑/1>\nOC3,1500,inf,<r0/↑/1>\nOC3,5,6,<r0/↑/?>\n"
                               "OC4,1,2,<r0/↑/0>\nSC1,0,9,<∀/1/->\n",
                               2, true);
    b.responses[1].planned = 1;
    check_diff(catalog_of("OC3,1000,2000,<r0/↑/1>\nOC3,2019,inf,<r0/↑/1>\nOC3,7,8,<r0/↑/0>\n"
                          "OC4,1,2,<r0/↑/1>\n",
                          2, true),
               b,
               "OC3,,<r0/↑/1>,RDF,range gained,,,10,20,,\n"
               "OC3,,<r0/↑/1>,RDF,moved,1000,inf,1500,inf,50.0,0.0\n"
               "OC3,,<r0/↑/0>,DRDF,lost,7,8,,,,\n"
               "OC3,,<r0/↑/?>,RRDF,gained,,,5,6,,\n",
               "not compared, since missing or unfinished in A: SC1\n"
               "not compared, since missing or unfinished in B: OC4\n");
}

static void a_group_that_splits_is_compared_whole(void) {
    check_diff(catalog_of("SC2,0,100,<∀/0/->\n", 2, true),
               catalog_of("SC2.1,0,100,<∀/0/->\nSC2.2,0,80,<∀/1/->\n", 2, false),
               "SC2,,<∀/1/->,SAF,moved,0,100,0,80,0.0,-20.0\n", "");
}

static void plain_ohms_name_their_scale_point(void) {
    SpotSimParams params = {.value = {[SPOT_MIN_OHMS] = 0.01, [SPOT_MAX_OHMS] = 1e12}};
    SpotOhmScale scale = spot_ohm_scale_of(&params);
    for (int point = 0; point <= scale.last; point++) {
        SpotNumberText ohms = spot_ohms_plain(spot_scale_ohms(scale, point));
        REQUIRE(!strchr(ohms.text, 'e') && strlen(ohms.text) <= 13);
        REQUIRE(spot_scale_point(scale, strtod(ohms.text, NULL)) == point);
    }
    CHECK_TEXT(spot_ohms_plain(INFINITY).text, "inf");
    CHECK_TEXT(spot_ohms_plain(0).text, "0");
}

TEST_MAIN(TEST(the_tables_have_the_papers_sizes_and_the_classifiers_names),
          TEST(claims_get_their_verdicts), TEST(the_plain_list_spells_out_every_state),
          TEST(a_diff_pairs_ranges_and_leaves_out_what_was_not_simulated),
          TEST(a_group_that_splits_is_compared_whole), TEST(plain_ohms_name_their_scale_point))
