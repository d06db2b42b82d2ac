/* The faults that a random test is checked against: those of the march simulator, and neighbourhood
 * pattern faults, which have more cells than a primitive can. */
#ifndef SPOT_MARCH_RANDOM_SUBJECT_H
#define SPOT_MARCH_RANDOM_SUBJECT_H

#include "march/pattern/pattern.h"
#include "march/random/forecast.h"

/* With a pattern, only the fault's name and model are set. */
typedef struct {
    SpotMarchFault fault;
    SpotPatternFault pattern; /* none if it has no cells */
} SpotRandomSubject;

/* Start from {0}. The list owns its faults' names. */
typedef struct {
    SpotRandomSubject *items;
    size_t count;
} SpotRandomSubjects;

/* As spot_fault_set_load, and also pattern faults of 5 to 9 cells and the sets snpsfK, pnpsfK and
 * anpsfK for K = 3, 4 or 5 cells. Release the list whatever the status. */
SPOT_CHECKED SpotStatus spot_subjects_load(const char *argument, const SpotMemory *memory,
                                           SpotRandomSubjects *subjects, SpotError *error);
void spot_subjects_free(SpotRandomSubjects *subjects);

/* A DRAM restores what it reads, so a read of an aggressor couples as a write to it does. Links
 * that read, from either state, to each primitive that only writes one aggressor. */
SPOT_CHECKED SpotStatus spot_subject_read_destructively(SpotRandomSubject *subject,
                                                        SpotError *error);

/* The fewest read-write ports that can sensitize it. */
size_t spot_subject_ports(const SpotRandomSubject *subject);

/* Adds the subject's places to a forecast, which then has a case. Where addresses are biased they
 * are on the rarest ones. */
SPOT_CHECKED SpotStatus spot_subject_forecast(const SpotRandomSubject *subject,
                                              SpotForecast *forecast, SpotError *error);

#endif
