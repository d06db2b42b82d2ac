/* The fast simulator picks the placement, and the plain one replays it. */
#include "march/simulate/explain.h"

#include "march/notation/text.h"

static const char *const verdicts[] = {"escapes", "unresolved", "possibly detected", "detected"};

/* One run, with nothing left open. */
typedef struct {
    SpotMemory memory;
    SpotInjection injection;
    SpotArray array;
    unsigned initial;
    SpotMarch test; /* no element is ⇕ */
} Replay;

static SpotVerdict verdict_of(Replay *replay) {
    spot_injection_power_up(&replay->injection, replay->initial, &replay->array);
    return spot_array_run_test(&replay->array, &replay->test);
}

/* Fixes each open choice in a way that keeps the verdict at its worst. */
static void choose_worst_run(Replay *replay, SpotVerdict worst) {
    unsigned count = spot_fault_initial_count(replay->injection.fault);
    while (replay->initial + 1 < count && verdict_of(replay) != worst) {
        replay->initial++;
    }
    for (size_t i = 0; i < replay->test.element_count; i++) {
        SpotOrder *order = &replay->test.elements[i].order;
        if (*order == SPOT_ORDER_ANY) {
            *order = SPOT_ORDER_UP;
            *order = verdict_of(replay) == worst ? SPOT_ORDER_UP : SPOT_ORDER_DOWN;
        }
    }
}

static void add_ports(const char *verb, unsigned ports, SpotText *text) {
    for (unsigned port = 0; ports != UINT16_MAX && ports >> port; port++) {
        if ((ports >> port) & 1U) {
            spot_text_printf(text, ", %s by port %u", verb, port + 1);
        }
    }
}

static void add_placement(const Replay *replay, SpotText *text) {
    const SpotMarchFault *fault = replay->injection.fault;
    const SpotPlacement *placement = &replay->injection.placement;
    for (size_t i = 0; i < spot_fault_shape(fault).cells; i++) {
        SpotPlace cell = placement->cells[i];
        if (spot_fault_is_short(fault)) {
            bool in_rows = fault->kind == SPOT_FAULT_WORD_LINES;
            spot_text_printf(text, "  line:        port %d's, in %s %u\n", fault->ports[i] + 1,
                             in_rows ? "row" : "column", in_rows ? cell.row : cell.column);
            continue;
        }
        static const char *const roles[2][2] = {{"cell x:", "cell y:"}, {"victim:", "aggressor:"}};
        bool has_victim =
            fault->kind == SPOT_FAULT_PRIMITIVES || fault->kind == SPOT_FAULT_STUCK_OPEN;
        SpotPlace word = spot_memory_word_of(&replay->memory, cell);
        spot_text_printf(text, "  %-12s (%u,%u)", roles[has_victim][i > 0], word.row, word.column);
        if (replay->memory.word_bits > 1) {
            spot_text_printf(text, " bit %u", spot_memory_bit_of(&replay->memory, cell));
        }
        if (spot_fault_initial_count(fault) > 1) {
            spot_text_printf(text, ", initially %u", (replay->initial >> i) & 1U);
        }
        add_ports("written", placement->ports.writers[i], text);
        add_ports("read", placement->ports.readers[i], text);
        spot_text_add(text, "\n");
    }
}

/* What a replay has met so far. It keeps the last sensitization before the best read. */
typedef struct {
    const Replay *replay;
    SpotText latest, cause, effect;
    SpotVerdict verdict;
} Story;

static void add_moment(const Replay *replay, const SpotWalk *walk, SpotText *text) {
    size_t ports = spot_march_ports(&replay->test);
    spot_text_reset(text);
    spot_text_printf(text, "element %zu, ", walk->element_index + 1);
    spot_element_format(walk->element, ports, SPOT_STYLE_UNICODE, text);
    if (walk->element->cycle_count > 0) {
        spot_text_printf(text, ", operation %zu (", walk->cycle + 1);
        spot_march_cycle_format(&walk->element->cycles[walk->cycle], ports, text);
        spot_text_printf(text, ") at (%u,%u)", walk->base.row, walk->base.column);
    }
}

static void add_word(SpotReadWord word, uint32_t bits, SpotText *text) {
    for (uint32_t bit = bits; bit-- > 0;) {
        spot_text_add_bytes(text, &"01?"[spot_read_word_get(word, bit)], 1);
    }
}

static void note_sensitized(void *context, const SpotWalk *walk) {
    Story *story = context;
    add_moment(story->replay, walk, &story->latest);
}

static void note_failed(void *context, const SpotWalk *walk, const SpotFailingRead *read) {
    Story *story = context;
    if (read->verdict > story->verdict) {
        story->verdict = read->verdict;
        spot_text_reset(&story->cause);
        spot_text_add(&story->cause, spot_text_get(&story->latest));
        add_moment(story->replay, walk, &story->effect);
        spot_text_printf(&story->effect, ": port %zu reads ", read->port + 1);
        add_word(read->got, walk->memory->word_bits, &story->effect);
        spot_text_add(&story->effect, ", not ");
        add_word((SpotReadWord){read->expected, 0}, walk->memory->word_bits, &story->effect);
    }
}

static void add_story(Replay *replay, SpotText *text) {
    Story story = {.replay = replay};
    spot_injection_power_up(&replay->injection, replay->initial, &replay->array);
    spot_text_add(&story.latest, replay->array.sensitized ? "at power-up" : "never");
    spot_array_run(
        &replay->array, spot_walk_test(&replay->memory, &replay->test),
        &(SpotRunLog){.context = &story, .failed = note_failed, .sensitized = note_sensitized});
    if (story.verdict == SPOT_ESCAPED) {
        spot_text_printf(text, "  last acts:   %s\n  seen:        by no read\n", story.latest.data);
    } else {
        spot_text_printf(text, "  sensitized:  %s\n  seen:        %s\n", story.cause.data,
                         story.effect.data);
    }
    spot_text_free(&story.latest);
    spot_text_free(&story.cause);
    spot_text_free(&story.effect);
}

static void add_side(const SpotMarch *test, const SpotMarchFault *fault,
                     const SpotFaultProxy *proxy, SpotSide side, SpotVerdict verdict,
                     SpotText *text) {
    static const char *const headings[2][2] = {
        {"y below x", "y above x"}, {"aggressor below the victim", "aggressor above the victim"}};
    if (!proxy) {
        spot_text_add(text, "\nThe memory has no room for this fault's cells.\n");
        return;
    }
    Replay replay = {.memory = *proxy->memory, .injection = {fault, proxy->placement}};
    replay.array = spot_array_new(&replay.memory, spot_injection_hooks(&replay.injection));
    replay.test = spot_march_copy(test);
    choose_worst_run(&replay, verdict);
    if (spot_fault_has_sides(fault)) {
        spot_text_printf(text, "\nWith %s%s: %s",
                         fault->kind == SPOT_FAULT_PRIMITIVES ? "the " : "",
                         headings[fault->kind == SPOT_FAULT_PRIMITIVES][side], verdicts[verdict]);
    }
    spot_text_printf(text, "\n  array:       %u×%u, which this test cannot tell from the memory\n",
                     replay.memory.rows, replay.memory.columns);
    add_placement(&replay, text);
    SPOT_AUTO_FREE char *notation = spot_march_text(&replay.test, SPOT_STYLE_UNICODE);
    spot_text_printf(text, "  run as:      %s\n", notation);
    add_story(&replay, text);
    spot_march_free(&replay.test);
    spot_array_free(&replay.array);
}

SpotStatus spot_fault_explain(const SpotMarch *test, const SpotMemory *memory,
                              const SpotMarchFault *fault, SpotText *text, SpotError *error) {
    SpotMarchFault copy = *fault;
    SpotFaultSet one = {&copy, 1};
    SpotSimulator *simulator = NULL;
    if (memory->word_bits > SPOT_MAX_WORD_BITS) {
        return SPOT_REFUSE(error, "a run is shown in words of up to %d bits; lower --word-bits",
                           SPOT_MAX_WORD_BITS);
    }
    SPOT_TRY(spot_march_check(test, memory, error));
    SPOT_TRY(spot_simulator_new(memory, &one, spot_march_traits(test), &simulator, error));
    const SpotFaultProxy *worst[2];
    SpotCoverage coverage = spot_simulator_cover(simulator, 0, test, worst);
    spot_text_printf(text, "%s (%s): %s\n", fault->name, fault->model,
                     verdicts[spot_coverage_worst(coverage)]);
    add_side(test, fault, worst[SPOT_BELOW], SPOT_BELOW, coverage.sides[SPOT_BELOW], text);
    if (spot_fault_has_sides(fault)) {
        add_side(test, fault, worst[SPOT_ABOVE], SPOT_ABOVE, coverage.sides[SPOT_ABOVE], text);
    }
    spot_simulator_free(simulator);
    return SPOT_OK;
}
