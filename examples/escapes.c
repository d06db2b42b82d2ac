/* Characterizes defects of the reference cell, and prints the ranges that a march test may miss.
 *
 *   cc escapes.c $(pkg-config --cflags --libs spotfp) -o escapes
 *   ./escapes out OC3,SC2 'March C-' */
#include <spotfp.h>

#include <stdio.h>
#include <string.h>

/* Prints the result's message, and returns its status. */
static int finish(SpotfpResult *result) {
    SpotfpStatus status = spotfp_result_status(result);
    if (spotfp_result_message(result)[0] != '\0') {
        fprintf(stderr, "%s\n", spotfp_result_message(result));
    }
    spotfp_result_free(result);
    return (int)status;
}

int main(int argc, char **argv) {
    if (argc != 4) {
        fputs("usage: escapes DIR DEFECTS TEST\n", stderr);
        return SPOTFP_BAD_INPUT;
    }
    SpotfpResult *faults = spotfp_campaign_run(argv[1], NULL, argv[2], 1, 0, NULL, NULL);
    if (spotfp_result_status(faults) != SPOTFP_OK) {
        return finish(faults);
    }
    printf("%zu faults\n", spotfp_result_rows(faults));
    spotfp_result_free(faults);

    SpotfpResult *ranges = spotfp_simulate_catalog(argv[3], argv[1]);
    for (size_t row = 0; row < spotfp_result_rows(ranges); row++) {
        const char *verdict = spotfp_result_text(ranges, row, "verdict");
        if (strcmp(verdict, "detected") != 0) {
            printf("%s from %g to %g ohms: %s\n", spotfp_result_text(ranges, row, "defect"),
                   spotfp_result_number(ranges, row, "r_min_ohm"),
                   spotfp_result_number(ranges, row, "r_max_ohm"), verdict);
        }
    }
    return finish(ranges);
}
