/* Cycles as CSV that a test bench or a tester can play. There is a row for each cycle and port:
 *
 *     cycle,port,operation,address,data,compare,row,column,element
 *
 * docs/generate.md describes the columns. Rows are streamed, so their number costs no memory. */
#ifndef SPOT_MARCH_EXPORT_CYCLE_CSV_H
#define SPOT_MARCH_EXPORT_CYCLE_CSV_H

#include "march/memory/walk.h"

#include <stdio.h>

typedef struct {
    const SpotMemory *memory;
    FILE *out;
    uint64_t cycle; /* the next one; the first is 0 */
} SpotCycleCsv;

/* Writes the header. The memory must outlive the writer. Check ferror(out) at the end. */
SpotCycleCsv spot_cycle_csv_begin(const SpotMemory *memory, FILE *out);

/* One cycle, with an access for each of the memory's ports. `element` counts from 1. */
void spot_cycle_csv_add(SpotCycleCsv *csv, const SpotAccess *accesses, size_t element);

/* A word as the `data` column spells it. */
void spot_cycle_csv_data(const SpotMemory *memory, uint64_t data, FILE *out);

/* The rows of a march test that passed spot_march_check, without the header. */
uint64_t spot_march_export_rows(const SpotMarch *test, const SpotMemory *memory);

/* The header and those rows. ⇕ elements ascend. It stops early if `out` fails. */
void spot_march_export(const SpotMarch *test, const SpotMemory *memory, FILE *out);

#endif
