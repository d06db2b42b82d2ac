#include "march/rtl/program.h"

static SpotPortOrder order_of(const SpotAccess *access, SpotContents data) {
    if (access->kind == SPOT_OP_READ) {
        return (SpotPortOrder){access->compared ? SPOT_DO_CHECK : SPOT_DO_READ, data};
    }
    return (SpotPortOrder){access->kind == SPOT_OP_WRITE ? SPOT_DO_WRITE : SPOT_DO_IDLE, data};
}

/* `middle` is at a word with all four neighbours, and `alone` at one with none. */
static void add_step(SpotProgram *program, const SpotWalk *middle, const SpotWalk *alone) {
    SpotProgramStep step = {
        .element = middle->element, .element_index = middle->element_index, .cycle = middle->cycle};
    for (size_t port = 0; !spot_walk_is_delay(middle) && port < middle->memory->ports; port++) {
        SpotTarget target = (SpotTarget)step.element->cycles[step.cycle].ports[port].target;
        step.targets[port] = target;
        step.orders[port] = order_of(&middle->accesses[port], spot_walk_contents(middle, target));
        if (target != SPOT_AT_BASE) {
            step.edge_orders[port] = order_of(&alone->accesses[port], alone->at_base);
            program->guard_ports |= 1U << port;
        }
        if (step.orders[port].kind == SPOT_DO_WRITE) {
            program->backgrounds |= 1U << step.element->background;
        }
    }
    SPOT_PUSH(program->steps, program->count, step);
}

SpotProgram spot_program_of(const SpotMarch *test, const SpotMemory *memory) {
    SpotProgram program = {.test = test, .backgrounds = 1U << SPOT_SOLID};
    SpotMemory nine = *memory;
    nine.rows = nine.columns = 3;
    nine.topological = true;
    SpotMemory one = nine;
    one.rows = one.columns = 1;
    SpotWalk alone = spot_walk_test(&one, test);
    for (SpotWalk walk = spot_walk_test(&nine, test); spot_walk_next(&walk);) {
        if ((spot_walk_is_delay(&walk) || spot_place_equal(walk.base, (SpotPlace){1, 1})) &&
            spot_walk_next(&alone)) {
            add_step(&program, &walk, &alone);
        }
    }
    return program;
}
