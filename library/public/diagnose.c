/* The public function that explains a fail log, with the defaults of `spotfp diagnose`. */
#include "fp_db/store/store.h"
#include "library/public/result.h"
#include "march/catalog/apply.h"
#include "march/notation/library.h"
#include "report/diagnosis/tables.h"

#include <stdlib.h>

/* Keeps the table of a log with a great many sites within bounds. */
enum { MOST_ROWS = 200000 };

typedef struct {
    unsigned rows, columns, word_bits;
} Shape;

static SpotStatus fit(const SpotCatalog *catalog, Shape shape, SpotMarch *test, SpotMemory *memory,
                      SpotError *error) {
    if (catalog->imported) {
        return SPOT_REFUSE(error, "an imported catalog does not say how its defects behave");
    }
    if (shape.rows > SPOT_MAX_SIDE || shape.columns > SPOT_MAX_SIDE ||
        shape.word_bits > SPOT_MAX_WORD_BITS) {
        return SPOT_REFUSE(error, "`rows` and `columns` must be at most %d, and `word_bits` %d",
                           SPOT_MAX_SIDE, SPOT_MAX_WORD_BITS);
    }
    *memory = spot_march_apply_defaults(test, catalog);
    if (shape.rows > 0) {
        memory->rows = shape.rows;
        memory->row_scramble = (SpotScramble){0};
    }
    if (shape.columns > 0) {
        memory->columns = shape.columns;
        memory->column_scramble = (SpotScramble){0};
    }
    memory->word_bits = shape.word_bits > 0 ? shape.word_bits : memory->word_bits;
    SPOT_TRY(spot_memory_check(memory, error));
    SPOT_TRY(spot_catalog_check_memory(catalog, memory, error));
    SPOT_TRY(spot_march_check(test, memory, error));
    return spot_catalog_check_test(catalog, test, memory, error);
}

static SpotStatus present(SpotfpResult *result, const SpotDiagnosis *diagnosis, SpotText *notes) {
    size_t sites = diagnosis->sites.count;
    size_t explained = sites - diagnosis->unexplained;
    result->table =
        spot_candidates_data(diagnosis, 0, sites, MOST_ROWS / (explained + !explained) + 1);
    if (diagnosis->unexplained > 0) {
        spot_text_printf(notes, "the log is unexplained at %zu of its %zu sites\n",
                         diagnosis->unexplained, sites);
    }
    if (diagnosis->seems_cut) {
        spot_text_add(notes, "the log fits better if it was cut short, and is ranked so\n");
    }
    SpotStatus status = spot_result_qualify(result, diagnosis->request.catalog);
    spot_result_note(result, spot_text_get(notes));
    return status;
}

static SpotStatus diagnose(SpotfpResult *result, const char *path, const char *text,
                           const char *folder, Shape shape) {
    SpotError *error = &result->error;
    SPOT_AUTO(spot_march_free) SpotMarch test = {0};
    SPOT_AUTO(spot_catalog_free) SpotCatalog catalog = {0};
    SpotMemory memory;
    SPOT_TRY(spot_result_require(result, path, "log_file"));
    SPOT_TRY(spot_result_require(result, text, "test"));
    SPOT_TRY(spot_result_require(result, folder, "folder"));
    SPOT_TRY(spot_march_load(text, &test, error));
    SPOT_TRY(spot_catalog_load(folder, SPOT_LOAD_BEHAVIOUR, &catalog, error));
    SPOT_TRY(fit(&catalog, shape, &test, &memory, error));
    SPOT_AUTO(spot_likelihoods_free)
    SpotLikelihoods likelihoods = spot_likelihoods_default(&catalog);
    SPOT_AUTO(spot_test_reads_free) SpotTestReads reads = spot_test_reads_new(&test, &memory);
    SPOT_AUTO(spot_text_free) SpotText notes = {0};
    SpotDiagnosisRequest request = {
        .catalog = &catalog, .likelihoods = &likelihoods, .reads = &reads};
    SpotFailLog log = {0};
    SpotStatus status = spot_fail_log_read(path, &reads, &request.watcher, &log, &notes, error);
    if (status == SPOT_OK) {
        SpotDiagnosis *diagnosis = spot_diagnose(&request, &log);
        status = present(result, diagnosis, &notes);
        spot_diagnosis_free(diagnosis);
    }
    free(log.items);
    return status;
}

SpotfpResult *spotfp_diagnose(const char *log_file, const char *test, const char *folder,
                              unsigned rows, unsigned columns, unsigned word_bits) {
    SpotfpResult *result = spot_result_begin();
    Shape shape = {rows, columns, word_bits};
    return spot_result_end(result, diagnose(result, log_file, test, folder, shape));
}
