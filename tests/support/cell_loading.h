/* Short ways to load the cells of tests/cell, and to disguise a cell. */
#ifndef SPOT_TESTS_CELL_LOADING_H
#define SPOT_TESTS_CELL_LOADING_H

#include "fp_db/network/injection.h"
#include "injector/setup/setup.h"
#include "tests/support/harness.h"

typedef struct {
    SpotSetup setup;
    SpotDesign design;
    SpotDefects defects;
    const SpotCell *cell; /* NULL after a refusal */
    SpotError error;
} TestCell;

/* Loads what a set-up file's text, saved as setup.ini, describes. The result lasts until the next
 * call of any of these three. */
const TestCell *test_cell_try(const char *setup_text);

/* A subcircuit of tests/cell/cells.sp, with `more` after the [cell] section's five lines. */
const TestCell *test_cell_try_fixture(const char *subckt, const char *more);

/* The same, but a refusal ends the test. */
const TestCell *test_cell_load(const char *subckt, const char *more);

/* The test ends if there is none of that name. */
const SpotDefect *test_cell_defect(const TestCell *loaded, const char *name);

/* The deck lines of one cell of the bench, with a defect unless that is NULL. The text lasts until
 * the next call. */
const char *test_cell_lines(const SpotCell *cell, const SpotDefect *defect, size_t position);

/* The two nodes of a defect's resistor, as in "c1_t cut". The text lasts until the next call. */
const char *test_cell_resistor(const SpotCell *cell, const SpotDefect *defect);

/* The lines that a defect changes in the four cells, without element names: "p gate c1_f: c1_t cut"
 * for a transistor, "r c1_t cut 21" for a resistor. They are sorted and joined by "; ". The text
 * lasts until the next call. */
const char *test_cell_changes(const SpotCell *cell, const SpotDefect *defect);

/* Writes the cell out again `rounds` times, in ways that `seed` picks: nets renamed, lines and pins
 * reordered, drain and source swapped, devices wrapped, and case, line ends and encoding changed.
 * Each must be recognised as the same cell. `rename` is false for a cell that only names explain.
 */
void test_cell_check_disguises(const SpotCell *cell, uint64_t seed, size_t rounds, bool rename);

#endif
