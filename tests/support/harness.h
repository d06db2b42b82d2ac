/* What every C test needs: a main function over CUnit, and places for files. */
#ifndef SPOT_TESTS_HARNESS_H
#define SPOT_TESTS_HARNESS_H

#include "base/text.h"

#include <CUnit/CUnit.h>

typedef struct {
    const char *name;
    void (*run)(void);
} Test;

#define TEST(function)                                                                             \
    { #function, function }

/* TEST_MAIN(TEST(first), TEST(second)) defines main. */
#define TEST_MAIN(...)                                                                             \
    int main(void) {                                                                               \
        static const Test tests[] = {__VA_ARGS__};                                                 \
        return test_run(__FILE__, tests, SPOT_COUNT(tests));                                       \
    }

int test_run(const char *suite, const Test *tests, size_t count);

/* Assertions that print what they got. REQUIRE and REQUIRE_OK end the test when they fail. */
#define CHECK_TEXT(actual, expected) test_check_text(actual, expected, true, __FILE__, __LINE__)
#define CHECK_CONTAINS(actual, part) test_check_text(actual, part, false, __FILE__, __LINE__)
#define REQUIRE(condition) ((condition) ? TEST_PASSED : test_stop(#condition, __FILE__, __LINE__))
#define REQUIRE_OK(call, error)                                                                    \
    ((call) == SPOT_OK ? TEST_PASSED : test_stop((error)->message, __FILE__, __LINE__))
#define TEST_PASSED (void)CU_assertImplementation(CU_TRUE, __LINE__, "", __FILE__, "", CU_FALSE)

void test_check_text(const char *actual, const char *expected, bool whole, const char *file,
                     unsigned line);
_Noreturn void test_stop(const char *why, const char *file, unsigned line);

/* Paths stay valid until the program ends. */

/* A path in a private folder that is removed at the end. */
const char *test_scratch_path(const char *name);

/* Writes a scratch file, creating its folders, and returns its path. */
const char *test_scratch_file(const char *name, const char *text);

/* A path in the source tree. */
const char *test_source_path(const char *name);

/* A path below $SPOTFP_SHARED. If that is unset, the program says so and ends as skipped, so keep
 * such tests in a file of their own. */
const char *test_shared_path(const char *name);

#endif
