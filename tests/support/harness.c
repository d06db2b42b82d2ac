#include "tests/support/harness.h"

#include "base/file.h"

#include <CUnit/Basic.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SKIPPED = 77 };

static char *scratch;
static char **paths;
static size_t path_count;

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *walk) {
    (void)facts, (void)kind, (void)walk;
    return remove(path);
}

static void remove_scratch(void) {
    if (scratch) {
        nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    }
}

int test_run(const char *suite, const Test *tests, size_t count) {
    if (CU_initialize_registry() != CUE_SUCCESS) {
        return 1;
    }
    CU_pSuite added = CU_add_suite(suite, NULL, NULL);
    for (size_t i = 0; i < count; i++) {
        CU_add_test(added, tests[i].name, tests[i].run);
    }
    CU_basic_set_mode(CU_BRM_VERBOSE);
    CU_basic_run_tests();
    bool passed = CU_get_number_of_failures() == 0 && CU_get_number_of_tests_run() == count;
    CU_cleanup_registry();
    remove_scratch();
    return passed ? 0 : 1;
}

void test_check_text(const char *actual, const char *expected, bool whole, const char *file,
                     unsigned line) {
    bool holds = actual && (whole ? strcmp(actual, expected) == 0 : !!strstr(actual, expected));
    char *message = spot_format("got \"%s\", expected %s\"%s\"", actual ? actual : "(null)",
                                whole ? "" : "it to contain ", expected);
    CU_assertImplementation(holds, line, message, file, "", CU_FALSE);
    free(message);
}

void test_stop(const char *why, const char *file, unsigned line) {
    CU_assertImplementation(CU_FALSE, line, why ? why : "no message", file, "", CU_TRUE);
    abort();
}

static const char *keep_path(const char *folder, const char *name) {
    char *path = spot_format("%s/%s", folder, name);
    SPOT_PUSH(paths, path_count, path);
    return path;
}

const char *test_scratch_path(const char *name) {
    if (!scratch) {
        const char *base = getenv("TMPDIR");
        scratch = spot_format("%s/spotfp-test-XXXXXX", base ? base : "/tmp");
        REQUIRE(mkdtemp(scratch));
    }
    return keep_path(scratch, name);
}

const char *test_scratch_file(const char *name, const char *text) {
    const char *path = test_scratch_path(name);
    char *folder = spot_strndup(path, (size_t)(strrchr(path, '/') - path));
    SpotError error = {0};
    SpotStatus status = spot_folder_create(folder, &error);
    free(folder);
    REQUIRE_OK(status, &error);
    REQUIRE_OK(spot_file_write(path, text, strlen(text), &error), &error);
    return path;
}

const char *test_source_path(const char *name) {
    return keep_path(SPOTFP_SOURCE_DIR, name);
}

const char *test_shared_path(const char *name) {
    const char *shared = getenv("SPOTFP_SHARED");
    if (!shared || !shared[0]) {
        puts("skipped: SPOTFP_SHARED is not set");
        remove_scratch();
        fflush(stdout);
        _Exit(SKIPPED);
    }
    return keep_path(shared, name);
}
