#include "fp_db/store/store.h"
#include "tests/support/harness.h"
#include "tests/support/random_catalog.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static void check_stored(const char *folder, const SpotCatalog *expected) {
    SpotError error = {0};
    SpotCatalog loaded = {0};
    REQUIRE_OK(spot_catalog_load(folder, SPOT_LOAD_ALL, &loaded, &error), &error);
    test_check_same_catalog(&loaded, expected);
    spot_catalog_free(&loaded);
}

static size_t count_files(const char *folder) {
    DIR *entries = opendir(folder);
    REQUIRE(entries != NULL);
    size_t count = 0;
    for (struct dirent *entry = readdir(entries); entry; entry = readdir(entries)) {
        count += entry->d_name[0] != '.';
    }
    closedir(entries);
    return count;
}

/* Saves the catalog with no results in its first response. */
static SpotStore *start_campaign(const char *folder, SpotCatalog *catalog) {
    SpotError error = {0};
    SpotStore *store = NULL;
    REQUIRE_OK(spot_store_open(folder, &store, &error), &error);
    catalog->responses[0].behaviour.count = 0;
    REQUIRE_OK(spot_store_save(store, catalog, &error), &error);
    catalog->responses[0].behaviour.count = catalog->responses[0].planned;
    return store;
}

static void random_catalogs_come_back_unchanged(void) {
    const char *folder = test_scratch_path("file:round trip?mode=ro");
    for (uint64_t seed = 0; seed < 25; seed++) {
        SpotCatalog catalog = test_random_catalog(seed, seed % 7);
        catalog.shard_count = seed % 4;
        catalog.shard = catalog.shard_count / 2;
        catalog.shard_planned = seed;
        test_catalog_save(&catalog, folder);
        check_stored(folder, &catalog);
        spot_catalog_free(&catalog);
    }
    CU_ASSERT_EQUAL(count_files(folder), 1);
}

static void results_arrive_in_any_order_and_count_once(void) {
    const char *folder = test_scratch_path("added");
    SpotError error = {0};
    SpotCatalog catalog = test_random_catalog(1, 12);
    const SpotBehaviour *behaviour = &catalog.responses[0].behaviour;
    SpotStore *store = start_campaign(folder, &catalog);
    for (size_t i = behaviour->count - 1; i-- > 0;) {
        REQUIRE_OK(spot_store_add_results(store, 0, behaviour->results + i, 2, &catalog,
                                          SPOT_NO_FAULT_CHANGED, &error),
                   &error);
    }
    check_stored(folder, &catalog);
    spot_store_close(store);
    CU_ASSERT_EQUAL(count_files(folder), 1);
    spot_catalog_free(&catalog);
}

static void a_folder_has_one_writer(void) {
    const char *folder = test_scratch_path("locked");
    SpotError error = {0};
    SpotStore *first = NULL;
    SpotStore *second = NULL;
    test_scratch_file("locked/catalog.db.partial", "a save that was cut short");
    REQUIRE_OK(spot_store_open(folder, &first, &error), &error);
    CU_ASSERT_FALSE(spot_store_has_catalog(first));
    for (int attempt = 0; attempt < 2; attempt++) {
        CU_ASSERT_EQUAL(spot_store_open(folder, &second, &error), SPOT_FAILED);
        CHECK_CONTAINS(error.message, "another spotfp is writing");
    }
    spot_store_close(first);
    REQUIRE_OK(spot_store_open(folder, &second, &error), &error);
    spot_store_close(second);
    CU_ASSERT_EQUAL(count_files(folder), 0);
    spot_error_clear(&error);
}

/* Lets no file grow beyond the catalog's present size. Returns the old limit. */
static struct rlimit limit_growth(const char *folder) {
    char *path = spot_store_path(folder);
    struct stat facts;
    struct rlimit old;
    REQUIRE(stat(path, &facts) == 0 && getrlimit(RLIMIT_FSIZE, &old) == 0);
    REQUIRE(setrlimit(RLIMIT_FSIZE, &(struct rlimit){(rlim_t)facts.st_size, old.rlim_max}) == 0);
    free(path);
    return old;
}

static void a_write_without_room_loses_nothing(void) {
    const char *folder = test_scratch_path("full");
    SpotError errors[2] = {{0}};
    SpotCatalog catalog = test_random_catalog(2, 300);
    SpotResponse *response = &catalog.responses[0];
    SpotStore *store = start_campaign(folder, &catalog);
    signal(SIGXFSZ, SIG_IGN);
    struct rlimit old = limit_growth(folder);
    SpotStatus added =
        spot_store_add_results(store, 0, response->behaviour.results, response->planned, &catalog,
                               SPOT_NO_FAULT_CHANGED, &errors[0]);
    SpotStatus saved = spot_store_save(store, &catalog, &errors[1]);
    REQUIRE(setrlimit(RLIMIT_FSIZE, &old) == 0);
    REQUIRE(added == SPOT_FAILED && saved == SPOT_FAILED);
    for (size_t i = 0; i < 2; i++) {
        CHECK_CONTAINS(errors[i].message, "catalog.db: File too large");
        spot_error_clear(&errors[i]);
    }
    response->behaviour.count = 0;
    check_stored(folder, &catalog);
    response->behaviour.count = response->planned;
    REQUIRE_OK(spot_store_add_results(store, 0, response->behaviour.results, response->planned,
                                      &catalog, SPOT_NO_FAULT_CHANGED, errors),
               errors);
    check_stored(folder, &catalog);
    spot_store_close(store);
    CU_ASSERT_EQUAL(count_files(folder), 1);
    spot_catalog_free(&catalog);
}

static void kill_self(int number) {
    (void)number;
    raise(SIGKILL);
}

/* The child commits one result, and dies when its second commit has half written the file. */
static void die_in_a_commit(const char *folder, SpotCatalog *catalog) {
    pid_t child = fork();
    if (child == 0) {
        SpotError error = {0};
        const SpotBehaviour *all = &catalog->responses[0].behaviour;
        SpotStore *store = start_campaign(folder, catalog);
        SpotStatus first = spot_store_add_results(store, 0, all->results, 1, catalog,
                                                  SPOT_NO_FAULT_CHANGED, &error);
        signal(SIGXFSZ, kill_self);
        limit_growth(folder);
        _exit((int)(first + spot_store_add_results(store, 0, all->results, all->count, catalog,
                                                   SPOT_NO_FAULT_CHANGED, &error)));
    }
    int status = 0;
    REQUIRE(waitpid(child, &status, 0) == child && WIFSIGNALED(status));
    CU_ASSERT_EQUAL(count_files(folder), 3); /* with the lock and the journal */
}

static void a_killed_writer_leaves_its_last_commit(void) {
    const char *folder = test_scratch_path("killed");
    SpotCatalog catalog = test_random_catalog(3, 300);
    die_in_a_commit(folder, &catalog);
    catalog.responses[0].behaviour.count = 1;
    check_stored(folder, &catalog);
    catalog.responses[0].behaviour.count = catalog.responses[0].planned;

    die_in_a_commit(folder, &catalog);
    SpotCatalog other = test_random_catalog(4, 5);
    test_catalog_save(&other, folder);
    CU_ASSERT_EQUAL(count_files(folder), 1);
    check_stored(folder, &other);
    spot_catalog_free(&other);
    spot_catalog_free(&catalog);
}

/* Stops in the middle of the query, as under a pager. */
static sqlite3_stmt *hold_query(const char *folder, const char *sql) {
    SPOT_AUTO_FREE char *path = spot_store_path(folder);
    sqlite3 *reader = NULL;
    sqlite3_stmt *query = NULL;
    REQUIRE(sqlite3_open(path, &reader) == SQLITE_OK);
    REQUIRE(sqlite3_prepare_v2(reader, sql, -1, &query, NULL) == SQLITE_OK);
    REQUIRE(sqlite3_step(query) == SQLITE_ROW);
    return query;
}

static void no_reader_holds_up_a_write(void) {
    static const char *const queries[] = {"SELECT (SELECT count(*) FROM experiments) FROM figures",
                                          "PRAGMA locking_mode = EXCLUSIVE"};
    const char *folder = test_scratch_path("read");
    SpotError error = {0};
    SpotCatalog catalog = test_random_catalog(5, 12);
    SpotBehaviour *behaviour = &catalog.responses[0].behaviour;
    SpotStore *store = start_campaign(folder, &catalog);
    sqlite3_stmt *held[SPOT_COUNT(queries)] = {0};
    for (size_t i = 0; i < catalog.responses[0].planned; i++) {
        if (i < SPOT_COUNT(queries)) {
            held[i] = hold_query(folder, queries[i]);
            sqlite3_exec(sqlite3_db_handle(held[i]), "SELECT * FROM notes", NULL, NULL, NULL);
        }
        behaviour->count = i + 1;
        REQUIRE_OK(spot_store_add_results(store, 0, behaviour->results + i, 1, &catalog,
                                          SPOT_NO_FAULT_CHANGED, &error),
                   &error);
        check_stored(folder, &catalog);
    }
    int seen = sqlite3_column_int(held[0], 0);
    CU_ASSERT(sqlite3_step(held[0]) == SQLITE_ROW && sqlite3_column_int(held[0], 0) == seen);
    for (size_t i = 0; i < SPOT_COUNT(held); i++) {
        sqlite3 *reader = sqlite3_db_handle(held[i]);
        sqlite3_finalize(held[i]);
        sqlite3_close(reader);
    }
    spot_store_close(store);
    spot_catalog_free(&catalog);
}

static size_t refused_locks;

static int fcntl_without_locks(int file, int command, ...) {
    (void)file;
    refused_locks += command == F_SETLK;
    errno = ENOLCK;
    return -1;
}

static void without_locks_a_catalog_is_read_but_not_written(void) {
    const char *folder = test_scratch_path("no locks");
    SpotError error = {0};
    SpotStore *store = NULL;
    SpotCatalog catalog = test_random_catalog(6, 3);
    test_catalog_save(&catalog, folder);
    sqlite3_vfs *system = sqlite3_vfs_find(NULL);
    system->xSetSystemCall(system, "fcntl", (sqlite3_syscall_ptr)fcntl_without_locks);
    check_stored(folder, &catalog);
    REQUIRE_OK(spot_store_open(folder, &store, &error), &error);
    CU_ASSERT_EQUAL(spot_store_save(store, &catalog, &error), SPOT_FAILED);
    system->xSetSystemCall(system, "fcntl", NULL);
    CHECK_CONTAINS(error.message, "gives no locks");
    CU_ASSERT(refused_locks > 0 && refused_locks < 20); /* waiting would ask thousands of times */
    check_stored(folder, &catalog);
    spot_error_clear(&error);
    spot_store_close(store);
    spot_catalog_free(&catalog);
}

static int sqlite_version = SQLITE_VERSION_NUMBER;

/* Stands in for the library's. */
int sqlite3_libversion_number(void) {
    return sqlite_version;
}

static void sqlite_3_31_is_the_least(void) {
    const char *folder = test_scratch_path("old sqlite");
    SpotError error = {0};
    SpotCatalog loaded = {0};
    SpotCatalog catalog = test_random_catalog(6, 3);
    sqlite_version = 3031000;
    test_catalog_save(&catalog, folder);
    check_stored(folder, &catalog);
    sqlite_version = 3030001;
    CU_ASSERT_EQUAL(spot_catalog_load(folder, SPOT_LOAD_ALL, &loaded, &error), SPOT_FAILED);
    sqlite_version = SQLITE_VERSION_NUMBER;
    CHECK_CONTAINS(error.message, "needs 3.31 or later");
    spot_error_clear(&error);
    spot_catalog_free(&catalog);
}

TEST_MAIN(TEST(sqlite_3_31_is_the_least), TEST(random_catalogs_come_back_unchanged),
          TEST(results_arrive_in_any_order_and_count_once), TEST(a_folder_has_one_writer),
          TEST(a_write_without_room_loses_nothing), TEST(a_killed_writer_leaves_its_last_commit),
          TEST(no_reader_holds_up_a_write), TEST(without_locks_a_catalog_is_read_but_not_written))
