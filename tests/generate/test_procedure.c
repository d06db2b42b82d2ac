/* The claims of section 4 of Hamdioui et al., by simulation. Every part begins by writing the whole
 * memory, so each is simulated alone. */
#include "march/faults/sets.h"
#include "march/generate/fault_oracle.h"
#include "march/generate/procedure.h"
#include "march/simulate/fast.h"
#include "tests/support/harness.h"

/* A fault is met if it is detected, or possibly detected where its only symptom is a "?". The parts
 * that are repeated must do so whichever ports the fault is on. */
static void check_fault(const SpotMarch *parts, const SpotMemory *memory, SpotMarchFault fault) {
    SpotError error = {0};
    SpotProcedurePart part = spot_procedure_part_of(&fault);
    SpotRules any = {.memory = *memory, .delays = true, .at_once = memory->ports};
    SpotCoverage coverage;
    fault.each_port = part != SPOT_PART_ALL_PORTS;
    REQUIRE_OK(
        spot_simulate(&parts[part], memory, &(SpotFaultSet){&fault, 1}, &coverage, NULL, &error),
        &error);
    CU_ASSERT_EQUAL(spot_coverage_worst(coverage), spot_fault_prospect(&fault, &any));
}

/* Gives the whole length. The p-port part is given the faults of 2 to p ports. */
static size_t check_procedure(const SpotMemory *memory) {
    SpotError error = {0};
    SpotFaultSet faults = {0};
    SpotMarch parts[SPOT_PROCEDURE_PARTS];
    REQUIRE_OK(spot_fault_set_load("hamdioui", memory, &faults, &error), &error);
    REQUIRE_OK(spot_procedure_parts(memory, false, (SpotWishes){.effort = 0.005}, parts, &error),
               &error);
    unsigned classes = 0;
    for (size_t i = 0; i < faults.count; i++) {
        check_fault(parts, memory, faults.items[i]);
        if (spot_procedure_part_of(&faults.items[i]) == SPOT_PART_ALL_PORTS) {
            classes |= 1U << spot_fault_most_ports(&faults.items[i]);
        }
    }
    if (memory->read_ports == (1U << memory->ports) - 1) {
        CU_ASSERT_EQUAL(classes, (2U << memory->ports) - 4);
    }
    CU_ASSERT_EQUAL(parts[SPOT_PART_READ_WITH_WRITE].element_count == 0, memory->exclusive);
    size_t length = 0;
    for (size_t i = 0; i < SPOT_PROCEDURE_PARTS; i++) {
        length += spot_march_length(&parts[i]);
        spot_march_free(&parts[i]);
    }
    spot_fault_set_free(&faults);
    return length;
}

static void check_two_to_eight_ports(bool exclusive) {
    size_t lengths[SPOT_MAX_PORTS + 1] = {0};
    for (size_t ports = 2; ports <= SPOT_MAX_PORTS; ports++) {
        SpotMemory memory = spot_memory_new(3, 3, ports);
        memory.exclusive = exclusive;
        lengths[ports] = check_procedure(&memory);
        CU_ASSERT(ports < 4 || lengths[ports] - lengths[ports - 1] == lengths[3] - lengths[2]);
    }
}

static void it_is_complete_and_linear(void) {
    check_two_to_eight_ports(false);
}

static void the_same_without_reading_while_writing(void) {
    check_two_to_eight_ports(true);
}

static void ports_may_only_read_or_only_write(void) {
    static const char *const kinds[] = {"1w1r", "1w3r", "2w2r", "r,w,rw", "rw,w"};
    for (size_t i = 0; i < SPOT_COUNT(kinds); i++) {
        SpotError error = {0};
        SpotMemory memory = spot_memory_new(3, 3, 2);
        REQUIRE_OK(spot_memory_parse_ports(kinds[i], &memory, &error), &error);
        check_procedure(&memory);
    }
}

TEST_MAIN(TEST(it_is_complete_and_linear), TEST(the_same_without_reading_while_writing),
          TEST(ports_may_only_read_or_only_write))
