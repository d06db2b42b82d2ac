/* Files that must be refused and left alone. */
#include "base/file.h"
#include "base/random.h"
#include "fp_db/store/store.h"
#include "tests/support/harness.h"
#include "tests/support/random_catalog.h"

#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void run_sql(const char *path, const char *sql) {
    sqlite3 *db = NULL;
    REQUIRE(sqlite3_open(path, &db) == SQLITE_OK);
    CU_ASSERT_EQUAL(sqlite3_exec(db, sql, NULL, NULL, NULL), SQLITE_OK);
    sqlite3_close(db);
}

static SpotText bytes_of(const char *path) {
    SpotText bytes = {0};
    FILE *file = fopen(path, "rb");
    REQUIRE(file != NULL);
    char block[4096];
    for (size_t count = 0; (count = fread(block, 1, sizeof block, file)) > 0;) {
        spot_text_add_bytes(&bytes, block, count);
    }
    fclose(file);
    return bytes;
}

static void put_bytes(const char *path, const char *bytes, size_t length) {
    FILE *file = fopen(path, "wb");
    REQUIRE(file != NULL);
    CU_ASSERT_EQUAL(fwrite(bytes, 1, length, file), length);
    fclose(file);
}

static void check_refused(const char *path, const char *cause) {
    SpotError error = {0};
    SpotCatalog catalog;
    SpotText before = bytes_of(path);
    CU_ASSERT_EQUAL(spot_catalog_load(path, SPOT_LOAD_ALL, &catalog, &error), SPOT_BAD_INPUT);
    CHECK_CONTAINS(error.message ? error.message : "loaded", cause);
    SpotText after = bytes_of(path);
    CU_ASSERT(before.length == after.length &&
              memcmp(spot_text_get(&before), spot_text_get(&after), after.length) == 0);
    spot_text_free(&before);
    spot_text_free(&after);
    spot_catalog_free(&catalog);
    spot_error_clear(&error);
}

static void edited_and_foreign_files_are_refused(void) {
    static const char *const cases[][2] = {
        {"PRAGMA user_version = 3", "format version 3, and this spotfp reads up to version 2"},
        {"PRAGMA application_id = 0", "not a spotfp catalog"},
        {"DROP TABLE faults", "damaged"},
        {"DELETE FROM catalog; DELETE FROM versions", "table catalog"},
        {"DELETE FROM defects WHERE id = 1", "table defects"},
        {"DELETE FROM bands WHERE id = 2", "table bands"},
        {"UPDATE bands SET code = '0101:?' WHERE id = 1", "table bands"},
        {"UPDATE studies SET defect = 99", "table studies"},
        {"UPDATE figures SET value = 0", "table figures"},
        {"UPDATE model_parameters SET number = number + 1", "table model_parameters"},
        {"DELETE FROM pins WHERE id = (SELECT max(id) FROM pins)", "table pins"},
    };
    const char *path = test_scratch_path("edited/catalog.db");
    SpotCatalog catalog = test_random_catalog(5, 4);
    for (size_t i = 0; i < SPOT_COUNT(cases); i++) {
        test_catalog_save(&catalog, test_scratch_path("edited"));
        run_sql(path, cases[i][0]);
        check_refused(path, cases[i][1]);
    }
    test_catalog_save(&catalog, test_scratch_path("edited"));
    SpotText whole = bytes_of(path);
    put_bytes(path, whole.data, whole.length / 2);
    check_refused(path, "damaged");
    check_refused(test_scratch_file("empty.db", ""), "empty");
    check_refused(test_source_path("tests/catalog/data/primitives.csv"), "not a spotfp catalog");
    spot_text_free(&whole);
    spot_catalog_free(&catalog);
}

/* These have sound checksums, as if a faulty program had written them. */
static void values_out_of_range_are_refused(void) {
    static const char *const tables[] = {"studies", "bands", "ports", "faults", "studies"};
    for (size_t i = 0; i < SPOT_COUNT(tables); i++) {
        SpotCatalog catalog = test_random_catalog(6, 3);
        SpotResponse *response = &catalog.responses[catalog.response_count - 1];
        response->corner += i == 0 ? 9 : 0;
        response->behaviour.results[0].bands[0].first += i == 1;
        catalog.ports.port[0].twin = i == 2;
        catalog.faults[0].has_witness = true;
        catalog.faults[0].witness_point += i == 3 ? SPOT_MAX_POINTS : 0;
        response->planned -= i == 4;
        test_catalog_save(&catalog, test_scratch_path("faulty"));
        check_refused(test_scratch_path("faulty/catalog.db"), tables[i]);
        spot_catalog_free(&catalog);
    }
}

static void no_stored_text_can_add_to_a_deck(void) {
    static const char *const texts[] = {"a\n.control", "1} w={2", "v(n9)", "v(vdd)",
                                        "i(vvdd)",     "(1",      "1;",    "a b"};
    for (size_t i = 0; i < 5 * SPOT_COUNT(texts); i++) {
        SpotCatalog catalog = test_random_catalog(6, 1);
        const SpotNetwork *cell = &catalog.corners[0].cell;
        char **places[] = {&cell->options.items[0].name, &cell->models[0].name,
                           &cell->models[0].parameters.items[0].formula,
                           &cell->devices[1].parameters.items[0].name,
                           &cell->devices[2].parameters.items[0].formula};
        free(*places[i % 5]);
        *places[i % 5] = spot_strdup(texts[i / 5]);
        test_catalog_save(&catalog, test_scratch_path("faulty"));
        check_refused(test_scratch_path("faulty/catalog.db"), "table corners");
        spot_catalog_free(&catalog);
    }
}

static void a_flipped_bit_is_refused_or_harmless(void) {
    const char *path = test_scratch_path("flipped/catalog.db");
    SpotCatalog catalog = test_random_catalog(7, 6);
    test_catalog_save(&catalog, test_scratch_path("flipped"));
    SpotText bytes = bytes_of(path);
    REQUIRE(bytes.data);
    SpotRandom random = {1};
    size_t refused = 0;
    for (size_t trial = 0; trial < 300;) {
        size_t at = spot_random_below(&random, bytes.length);
        char old = bytes.data[at];
        if (old == 0) {
            continue; /* mostly unused room */
        }
        trial++;
        bytes.data[at] = (char)(old ^ 1 << spot_random_below(&random, 7));
        put_bytes(path, bytes.data, bytes.length);
        bytes.data[at] = old;
        SpotError error = {0};
        SpotCatalog loaded;
        SpotStatus status = spot_catalog_load(path, SPOT_LOAD_ALL, &loaded, &error);
        if (status == SPOT_OK) {
            /* Checksums cover real numbers to single precision. */
            test_check_close_catalog(&loaded, &catalog, 4);
        }
        refused += status == SPOT_BAD_INPUT;
        spot_catalog_free(&loaded);
        spot_error_clear(&error);
    }
    CU_ASSERT(refused > 0);
    spot_text_free(&bytes);
    spot_catalog_free(&catalog);
}

TEST_MAIN(TEST(edited_and_foreign_files_are_refused), TEST(values_out_of_range_are_refused),
          TEST(no_stored_text_can_add_to_a_deck), TEST(a_flipped_bit_is_refused_or_harmless))
