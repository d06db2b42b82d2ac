/* An assessment's numbers and conclusions, in words. */
#ifndef SPOT_REPORT_RANDOM_WORDS_H
#define SPOT_REPORT_RANDOM_WORDS_H

#include "march/random/assessment.h"

/* Appends lines that describe the memory and the test. */
void spot_random_heading(const SpotRandomQuestion *question, SpotText *text);

/* Appends a line for each goal that names the hardest entry, and lines on those without an answer.
 */
void spot_random_summary(const SpotAssessment *assessment, SpotText *text);

/* Appends a line. */
void spot_random_false_alarms(SpotFalseAlarms alarms, SpotText *text);

/* The fault, or the defect and its range. The caller frees it. */
char *spot_random_entry_name(const SpotRandomEntry *entry);

/* A whole number or "never", with an exponent where a double no longer holds every digit. */
SpotNumberText spot_random_count_text(double count);

/* With enough digits to tell it from 1. */
SpotNumberText spot_random_quality_text(double quality);

/* "2.46 s", "31.5 h", "12.1 years". */
SpotNumberText spot_random_time_text(double seconds);

#endif
