/* Each primitive of the Hamdioui paper's Tables 3 to 6, put into a behaviour, comes out again. */
#include "tests/support/harness.h"
#include "tests/support/made_up_defect.h"

#include <stdlib.h>
#include <string.h>

/* `primitives` are separated by spaces. */
static void check_model(size_t ports, const char *model, const char *fault_class,
                        const char *primitives) {
    char *list = spot_strdup(primitives);
    char *rest = NULL;
    for (char *fp = strtok_r(list, " ", &rest); fp; fp = strtok_r(NULL, " ", &rest)) {
        MadeUpRule rules[] = {{.fp = fp, .first = 10, .last = 20}, {0}};
        MadeUpDefect defect = {ports, {.cells = 3}, .rules = rules};
        char *row = spot_format("\n10-20 %s %s %s\n", fp, model, fault_class);
        CHECK_CONTAINS(made_up_faults(&defect), row);
        free(row);
    }
    free(list);
}

static void table_3_has_one_cell_and_one_port(void) {
    check_model(2, "SAF", "1PF1", "<∀/0/-> <∀/1/->");
    check_model(2, "TF", "1PF1", "<w↑/0/-> <w↓/1/->");
    check_model(2, "RDF", "1PF1", "<r0/↑/1> <r1/↓/0>");
    check_model(2, "DRDF", "1PF1", "<r0/↑/0> <r1/↓/1>");
    check_model(2, "IRF", "1PF1", "<r0/0/1> <r1/1/0>");
    check_model(2, "RRF", "1PF1", "<r0/0/?> <r1/1/?>");
    check_model(2, "DRF", "1PF1", "<1_T/↓/-> <0_T/↑/-> <0_T/?/-> <1_T/?/->");
}

static void table_4_has_two_cells_and_one_port(void) {
    check_model(2, "CFds", "1PF2",
                "<w0;0/↑/-> <w1;0/↑/-> <w0;1/↓/-> <w1;1/↓/-> "
                "<r0;0/↑/-> <r1;0/↑/-> <r0;1/↓/-> <r1;1/↓/->");
    check_model(2, "CFst", "1PF2", "<1;1/0/-> <1;0/1/-> <0;1/0/-> <0;0/1/->");
    check_model(2, "CFir", "1PF2", "<0;r0/0/1> <0;r1/1/0> <1;r0/0/1> <1;r1/1/0>");
    check_model(2, "CFrr", "1PF2", "<0;r0/0/?> <0;r1/1/?> <1;r0/0/?> <1;r1/1/?>");
    check_model(2, "CFdr", "1PF2", "<0;r0/↑/0> <0;r1/↓/1> <1;r0/↑/0> <1;r1/↓/1>");
    check_model(2, "CFrd", "1PF2", "<0;r0/↑/1> <0;r1/↓/0> <1;r0/↑/1> <1;r1/↓/0>");
    check_model(2, "CFtr", "1PF2", "<0;w↓/1/-> <0;w↑/0/-> <1;w↓/1/-> <1;w↑/0/->");
}

static void table_5_has_two_ports(void) {
    check_model(2, "wDRDF&wDRDF", "2PF1", "<r0:r0/↑/0> <r1:r1/↓/1>");
    check_model(2, "wRDF&wRDF", "2PF1", "<r0:r0/↑/1> <r1:r1/↓/0>");
    check_model(2, "wRDF&wTF", "2PF1", "<r0:w↑/0/-> <r1:w↓/1/->");
    check_model(2, "wCFds&wCFds", "2PF2a",
                "<w0:rd;0/↑/-> <w0:rd;1/↓/-> <w1:rd;0/↑/-> <w1:rd;1/↓/-> "
                "<r0:r0;0/↑/-> <r1:r1;0/↑/-> <r0:r0;1/↓/-> <r1:r1;1/↓/->");
    check_model(2, "wCFdr&wDRDF", "2PF2v",
                "<0;r0:r0/↑/0> <0;r1:r1/↓/1> <1;r0:r0/↑/0> <1;r1:r1/↓/1>");
    check_model(2, "wCFrd&wRDF", "2PF2v",
                "<0;r0:r0/↑/1> <0;r1:r1/↓/0> <1;r0:r0/↑/1> <1;r1:r1/↓/0>");
    check_model(2, "wCFds&wRDF", "2PF2av",
                "<w0:r0/↑/1>av <w0:r1/↓/0>av <w1:r0/↑/1>av <w1:r1/↓/0>av");
    check_model(2, "wCFds&wIRF", "2PF2av",
                "<w0:r0/0/1>av <w0:r1/1/0>av <w1:r0/0/1>av <w1:r1/1/0>av");
    check_model(2, "wCFds&wRRF", "2PF2av",
                "<w0:r0/0/?>av <w0:r1/1/?>av <w1:r0/0/?>av <w1:r1/1/?>av");
}

static void table_6_has_three_ports(void) {
    check_model(3, "wDRDF&wDRDF&wDRDF", "3PF1", "<r0:r0:r0/↑/0> <r1:r1:r1/↓/1>");
    check_model(3, "wRDF&wRDF&wRDF", "3PF1", "<r0:r0:r0/↑/1> <r1:r1:r1/↓/0>");
    check_model(3, "wCFds&wCFds&wCFds", "3PF2a",
                "<w0:rd:rd;0/↑/-> <w0:rd:rd;1/↓/-> <w1:rd:rd;0/↑/-> <w1:rd:rd;1/↓/-> "
                "<r0:r0:r0;0/↑/-> <r1:r1:r1;0/↑/-> <r0:r0:r0;1/↓/-> <r1:r1:r1;1/↓/->");
    check_model(3, "wCFdr&wDRDF&wDRDF", "3PF2v",
                "<0;r0:r0:r0/↑/0> <0;r1:r1:r1/↓/1> <1;r0:r0:r0/↑/0> <1;r1:r1:r1/↓/1>");
    check_model(3, "wCFrd&wRDF&wRDF", "3PF2v",
                "<0;r0:r0:r0/↑/1> <0;r1:r1:r1/↓/0> <1;r0:r0:r0/↑/1> <1;r1:r1:r1/↓/0>");
}

static void the_tables_extend_to_more_ports(void) {
    check_model(5, "wDRDF&wDRDF&wDRDF&wDRDF", "4PF1", "<r0:r0:r0:r0/↑/0>");
    check_model(5, "wCFds&wCFds&wCFds&wCFds&wCFds", "5PF2a", "<w1:rd:rd:rd:rd;0/↑/->");
    check_model(8, "wCFrd&wRDF&wRDF&wRDF&wRDF&wRDF&wRDF&wRDF", "8PF2v",
                "<1;r1:r1:r1:r1:r1:r1:r1:r1/↓/0>");
}

TEST_MAIN(TEST(table_3_has_one_cell_and_one_port), TEST(table_4_has_two_cells_and_one_port),
          TEST(table_5_has_two_ports), TEST(table_6_has_three_ports),
          TEST(the_tables_extend_to_more_ports))
