/* libspotfp: SRAM spot defects to fault primitives and march tests.
 *
 * Every job returns a result: a status, a message, and a table with the columns of the matching
 * command's CSV. A result is never NULL, never changes, and is released with spotfp_result_free.
 * Text is UTF-8, and numbers have a decimal point whatever the locale.
 *
 * The library prints nothing, and leaves the caller's signal handlers, locale, environment and
 * working directory alone. Calls may overlap in several threads. If memory runs out, it says so on
 * standard error and ends the process. */
#ifndef SPOTFP_H
#define SPOTFP_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* The program's exit statuses. */
typedef enum {
    SPOTFP_OK = 0,
    SPOTFP_FAILED = 1,    /* the work could not be done; the table is empty */
    SPOTFP_BAD_INPUT = 2, /* an argument or a file needs mending; the table is empty */
    SPOTFP_UNRESOLVED = 3 /* the table may lack faults: simulations failed, or are still to run */
} SpotfpStatus;

typedef struct SpotfpResult SpotfpResult;

/* Called in the calling thread. `share` goes from 0 to 1 in each stage. */
typedef void SpotfpProgress(void *context, const char *stage, double share);

/* Such as "0.1.0". */
const char *spotfp_version(void);

/* Runs or resumes a campaign in `folder`, as `spotfp characterize` does, and gives its faults.
 * `setup_file` names the cell, models and corners; NULL is the reference cell. `defects` is a list
 * such as "OC3,SC2"; NULL is all. `depth` is 1, or 2 for dynamic faults. `jobs` 0 uses all cores.
 * `progress` may be NULL. ngspice runs in forked processes, which have ended on return. */
SpotfpResult *spotfp_campaign_run(const char *folder, const char *setup_file, const char *defects,
                                  unsigned depth, unsigned jobs, SpotfpProgress *progress,
                                  void *context);

/* The faults of the catalog in `folder`: defect, corner, r_min_ohm, r_max_ohm, fp, model, class,
 * in_paper and the other columns of faults.csv. */
SpotfpResult *spotfp_catalog_read(const char *folder);

/* Only its essential faults, which imply the others. Two more columns have words: description, of
 * the defect, and sentence, of the fault. */
SpotfpResult *spotfp_catalog_essential(const char *folder);

/* Where faults begin under mismatch, once `spotfp mismatch` has sampled the catalog: defect,
 * corner, ports, r_p05_ohm, r_p50_ohm, r_p95_ohm and the command's other columns. */
SpotfpResult *spotfp_mismatch_read(const char *folder);

/* One row for a primitive in any spelling: fp (in the standard one), model, class, in_paper. */
SpotfpResult *spotfp_primitive_parse(const char *text);

/* `test` is a march test's name, a file or the notation; `faults` a set's name, a file or
 * primitives. A row a fault: fp, model, detected, a_below_v, a_above_v, possible. */
SpotfpResult *spotfp_simulate_faults(const char *test, const char *faults);

/* A row for each faulty range: defect, corner, r_min_ohm, r_max_ohm, verdict. */
SpotfpResult *spotfp_simulate_catalog(const char *test, const char *folder);

/* As `spotfp march stress`: a row for each corner alone, and last for the recommended set. The
 * columns begin with corners, detected, possible and escaped. */
SpotfpResult *spotfp_simulate_stress(const char *test, const char *folder);

/* As `spotfp diagnose`: rank, defect, r_min_ohm, r_max_ohm, row, column and more. A size of 0 is
 * the command's default. The sites share about 200,000 rows; the message counts unexplained ones.
 */
SpotfpResult *spotfp_diagnose(const char *log_file, const char *test, const char *folder,
                              unsigned rows, unsigned columns, unsigned word_bits);

SpotfpStatus spotfp_result_status(const SpotfpResult *result);

/* Why it failed, or what the catalog lacks, which may be something even with SPOTFP_OK; or "". */
const char *spotfp_result_message(const SpotfpResult *result);

size_t spotfp_result_rows(const SpotfpResult *result);

/* Rows count from 0. The text belongs to the result. NULL if there is no such row or column. */
const char *spotfp_result_text(const SpotfpResult *result, size_t row, const char *column);

/* The same as a number, which may be infinite. NaN if there is none. */
double spotfp_result_number(const SpotfpResult *result, size_t row, const char *column);

/* Accepts NULL. */
void spotfp_result_free(SpotfpResult *result);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
