/* The headings of the columns that several tables have, so that every reader knows the same ones.
 * Each is the inside of a SpotCsvColumn's braces. */
#ifndef SPOT_FP_DB_CSV_COLUMNS_H
#define SPOT_FP_DB_CSV_COLUMNS_H

#define SPOT_COLUMN_FP                                                                             \
    .names = "fp|fps|primitive|primitives|fault primitive|fault primitives|fault primitive fp",    \
    .required = true, .bare_start = "<"
#define SPOT_COLUMN_MODEL .names = "model|fault model|ffm"
#define SPOT_COLUMN_PORTS .names = "ports|port"
#define SPOT_DEFECT_HEADINGS "defect|defects|defect name|spot defect|defect id"
#define SPOT_LIKELIHOOD_HEADINGS                                                                   \
    "likelihood|likelihoods|weight|weights|probability|share|count|critical area"
#define SPOT_COLUMN_MIN_OHMS                                                                       \
    .names = "r_min_ohm|r min|min r|min|r low|r from|from|min resistance|resistance min|"          \
             "minimum resistance",                                                                 \
    .unit = "Ω"
#define SPOT_COLUMN_MAX_OHMS                                                                       \
    .names = "r_max_ohm|r max|max r|max|r high|r to|to|max resistance|resistance max|"             \
             "maximum resistance",                                                                 \
    .unit = "Ω"
#define SPOT_COLUMN_OHMS .names = "r_ohm|r|resistance|ohms", .unit = "Ω"

#endif
