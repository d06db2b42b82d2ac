/* Short ways to put text through the netlist reader, and to check it against ngspice. */
#ifndef SPOT_TESTS_NETLIST_READING_H
#define SPOT_TESTS_NETLIST_READING_H

#include "injector/netlist/netlist.h"
#include "tests/support/harness.h"

#include <stdint.h>

/* Defines the models n and p. */
extern const char test_plain_models[];

/* The six transistors of a cell on bl, br, wl, vdd and vss, with the models n and p. */
#define TEST_SIX_TRANSISTORS                                                                       \
    "m1 q qb vss vss n w=2u l=1u\nm2 qb q vss vss n w=2u l=1u\n"                                   \
    "m3 q qb vdd vdd p w=1u l=1u\nm4 qb q vdd vdd p w=1u l=1u\n"                                   \
    "m5 bl wl q vss n w=1u l=1u\nm6 br wl qb vss n w=1u l=1u\n"

/* Subcircuit "cell": those transistors on lines 2 to 7, and `extra` from line 8. */
#define TEST_CELL(extra) ".subckt cell bl br wl vdd vss\n" TEST_SIX_TRANSISTORS extra ".ends\n"

/* Flattens the candidate of that name, or the last one if there is none. */
SpotStatus test_netlist_flatten(const SpotSource *cell, const SpotSource *models,
                                size_t model_count, const char *name, SpotCircuit **circuit,
                                SpotError *error);

/* The candidate "cell" of a text named cell.sp, with the plain models. The test ends if it is
 * refused. The circuit lasts until the next call. */
const SpotCircuit *test_netlist_accept(const char *text);

/* The message with which such a text is refused. It lasts until the next call. */
const char *test_netlist_refusal(const char *text);

/* The test ends if there is none of that name. */
const SpotElement *test_netlist_element(const SpotCircuit *circuit, const char *name);
const SpotNode *test_netlist_node(const SpotCircuit *circuit, const char *name);

/* All the notes, a line each. The text lasts until the next call. */
const char *test_netlist_notes(const SpotCircuit *circuit);

/* The circuit as ngspice gets it, and its options and models alone. */
const char *test_netlist_deck(const SpotCircuit *circuit);
const char *test_netlist_models(const SpotCircuit *circuit);

/* The lines of an element's parts, with its nodes named c1_n0, c1_n1 and so on. Each of these texts
 * lasts until the next call of its function. */
const char *test_netlist_lines(const SpotCircuit *circuit, const SpotElement *element);

/* The same for the element of that name. */
#define TEST_LINES(circuit, name) test_netlist_lines(circuit, test_netlist_element(circuit, name))

/* Has the ngspice program simulate the files as they are, and the flattened circuit, with every
 * node forced to a voltage of up to `volts`. The DC and AC currents of each node must agree to
 * one part in a million, or 1 fA. The files are read under ngbehavior=hsa. If SPOTFP_NGSPICE names
 * a library that has a program in ../bin, as scripts/fetch-ngspice leaves it, that program is
 * used. */
void test_netlist_match_ngspice(const SpotSource *cell, const SpotSource *models,
                                size_t model_count, const char *name, double volts);

/* The number in that environment variable, through which scripts/fuzz steers the fuzzers. */
uint64_t test_fuzz_setting(const char *name, uint64_t otherwise);

#endif
