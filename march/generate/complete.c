/* Making a candidate complete. For a goal that is still open, elements are tried, short ones first,
 * on every state of the goal that they have led to so far, until one meets it. */
#include "march/generate/complete.h"

#include <stdlib.h>

/* Around a primitive's cycles an element may have to read, to set a state and to leave another.
 * With one port, 6,558 tries are all the elements of up to seven cycles, which is enough for
 * primitives of up to four. For longer ones, elements are first built around their own cycles. */
enum { SHORT_CYCLES = 4, FRAMES = 6, BUILT_TRIES = 2 * FRAMES * FRAMES, PORT_ROUNDS = 16 };
enum { MAX_CYCLES = 7, ALL_TRIES = 6558, SOME_TRIES = 600, FEW_TRIES = 150, MAX_NODES = 48 };

/* Once this much work has been spent in vain, at an effort of 1, a goal asks no more than its group
 * has reached so far, and with several ports it gets fewer tries. */
static const double patience = 1e9;

typedef struct {
    SpotMarchCycle cycles[SPOT_MAX_STEPS + 4];
    size_t count;
    SpotMark mark;
} TriedElement;

/* A state of the goal and of the memory, and how it was reached. */
typedef struct {
    uint32_t state;
    SpotContents contents;
    size_t parent, proposal;
    size_t tried;
} QuestNode;

typedef struct {
    SpotMarchSearch *search;
    size_t goal;
    uint64_t seed;
    QuestNode nodes[MAX_NODES + 1];
    size_t node_count;
} Quest;

static void count_out(size_t number, TriedElement *proposal) {
    static const SpotOp ops[] = {{SPOT_OP_READ, SPOT_AT_BASE, SPOT_NONE},
                                 {SPOT_OP_WRITE, SPOT_AT_BASE, SPOT_ZERO},
                                 {SPOT_OP_WRITE, SPOT_AT_BASE, SPOT_ONE}};
    proposal->mark.descends = number % 2;
    for (size_t digits = number / 2 + 1; digits > 0; digits = (digits - 1) / 3) {
        proposal->cycles[proposal->count++].ports[0] = ops[(digits - 1) % 3];
    }
}

/* How many of the first tries are built around the goal's primitives, or around a burst. */
static size_t built_tries(const SpotMarchSearch *search, size_t goal) {
    const SpotLinked *linked = search->oracle->goals[goal].linked;
    size_t each = (size_t)BUILT_TRIES * (search->rules->memory.ports > 1 ? PORT_ROUNDS : 1);
    for (size_t i = 0; linked && i < linked->count; i++) {
        if (spot_primitive_cycles(&linked->primitives[i]) > SHORT_CYCLES) {
            return linked->count * each;
        }
    }
    return !linked && search->rules->burst > 0 ? each : 0;
}

static bool applies_step(const SpotMarchCycle *cycle, SpotStep step) {
    SpotStep applied = {SPOT_NONE, 0};
    for (const SpotOp *op = cycle->ports; op < cycle->ports + SPOT_MARCH_PORTS; op++) {
        applied.write = op->kind == SPOT_OP_WRITE ? op->value : applied.write;
        if (op->kind == SPOT_OP_READ && op->target == SPOT_AT_BASE) {
            applied.reads++;
        }
    }
    return applied.write == step.write && applied.reads >= step.reads;
}

/* Adds an allowed cycle that does this to the marching address, if a few draws find one. Equal
 * steps get equal cycles from one seed, and so stay on the same ports. */
static void add_step(const Quest *quest, SpotStep step, SpotRandom random, TriedElement *proposal) {
    enum { DRAWS = 200 };
    const SpotRules *rules = quest->search->rules;
    SpotMarchCycle *cycle = &proposal->cycles[proposal->count++];
    for (size_t i = 0; i == 0 || (i < DRAWS && !applies_step(cycle, step)); i++) {
        *cycle = spot_rules_random_cycle(rules, quest->search->oracle->goals[quest->goal].ports,
                                         &random);
    }
}

/* One of six: a read or none, and then a write of 0, of 1 or none. */
static void add_frame(const Quest *quest, size_t frame, SpotRandom random, TriedElement *proposal) {
    if (frame % 2) {
        add_step(quest, (SpotStep){SPOT_NONE, 1}, random, proposal);
    }
    if (frame >= 2) {
        add_step(quest, (SpotStep){frame >= 4, 0}, random, proposal);
    }
}

/* The cycles that a try is built around. */
static SpotPart core_of(const Quest *quest, size_t number, SpotRandom random) {
    const SpotLinked *linked = quest->search->oracle->goals[quest->goal].linked;
    if (!linked) {
        SpotPart burst = {0};
        bool is_double = quest->search->rules->at_once > 1 && spot_random_below(&random, 2);
        while (burst.step_count < quest->search->rules->burst) {
            burst.steps[burst.step_count++] = (SpotStep){SPOT_NONE, is_double ? 2 : 1};
        }
        return burst;
    }
    const SpotPrimitive *primitive = &linked->primitives[number / BUILT_TRIES % linked->count];
    const SpotPart *part = primitive->parts;
    while (part->step_count < spot_primitive_cycles(primitive)) {
        part++;
    }
    return *part;
}

static void build_around(const Quest *quest, size_t number, SpotRandom random,
                         TriedElement *proposal) {
    SpotPart part = core_of(quest, number, random);
    proposal->mark.descends = number % 2;
    /* A primitive without operations still needs an element that has one. */
    add_frame(quest, part.step_count > 0 ? number / 2 % FRAMES : 1, random, proposal);
    for (size_t i = 0; i < part.step_count; i++) {
        add_step(quest, part.steps[i], random, proposal);
    }
    add_frame(quest, number / 2 / FRAMES % FRAMES, random, proposal);
}

static TriedElement candidate_at(const Quest *quest, size_t number) {
    const SpotRules *rules = quest->search->rules;
    SpotRandom random = {spot_hash_mix(quest->seed, number)};
    TriedElement proposal = {.mark = {.begins = true}};
    proposal.mark.background = (uint8_t)spot_rules_random_background(rules, &random);
    size_t built = built_tries(quest->search, quest->goal);
    if (number < built) {
        build_around(quest, number, random, &proposal);
        return proposal;
    }
    number -= built;
    if (rules->memory.ports == 1) {
        count_out(number, &proposal);
        return proposal;
    }
    uint32_t ports = number % 4 == 3 ? (1U << rules->memory.ports) - 1
                                     : quest->search->oracle->goals[quest->goal].ports;
    size_t most = number < 20 ? 2 : number < 400 ? 4 : MAX_CYCLES;
    proposal.mark.descends = spot_random_below(&random, 2);
    proposal.count = 1 + spot_random_below(&random, most);
    for (size_t i = 0; i < proposal.count; i++) {
        proposal.cycles[i] = spot_rules_random_cycle(rules, ports, &random);
    }
    return proposal;
}

/* In place of a proposal's number: a delay before the next element. */
#define DELAY SIZE_MAX

/* True if the goal is met, which the last node then shows. */
static bool follow(Quest *quest, size_t parent, size_t number, const SpotMarchElement *element) {
    SpotOracle *oracle = quest->search->oracle;
    const QuestNode *from = &quest->nodes[parent];
    SpotPass pass = spot_pass_of(element, from->contents, quest->search->rules->memory.ports);
    QuestNode node = {oracle->step(oracle, quest->goal, from->state, &pass),
                      spot_contents_after(from->contents, element), parent, number, 0};
    bool is_new = quest->node_count < MAX_NODES;
    for (size_t i = 0; is_new && i < quest->node_count; i++) {
        const QuestNode *old = &quest->nodes[i];
        is_new = old->state != node.state || old->contents.value != node.contents.value ||
                 old->contents.background != node.contents.background;
    }
    oracle->work += 50;
    if (is_new || node.state == SPOT_GOAL_MET) {
        quest->nodes[quest->node_count++] = node;
    }
    return node.state == SPOT_GOAL_MET;
}

/* Gives the node the candidates that it has not had, up to this number. */
static bool catch_up(Quest *quest, size_t index, size_t tries) {
    QuestNode *node = &quest->nodes[index];
    if (node->tried == 0 && quest->search->rules->delays && node->proposal != DELAY) {
        follow(quest, index, DELAY, &(SpotMarchElement){.order = SPOT_ORDER_DELAY});
    }
    while (node->tried < tries) {
        size_t number = node->tried++;
        TriedElement proposal = candidate_at(quest, number);
        SpotMarchElement element = {proposal.mark.descends ? SPOT_ORDER_DOWN : SPOT_ORDER_UP,
                                    proposal.mark.background, proposal.cycles, proposal.count, 0};
        if (spot_element_reads_well(&element, node->contents, quest->search->rules->memory.ports) &&
            follow(quest, index, number, &element)) {
            return true;
        }
    }
    return false;
}

static void append_path(const Quest *quest, size_t index, SpotCandidate *candidate) {
    const QuestNode *node = &quest->nodes[index];
    if (index == 0) {
        return;
    }
    append_path(quest, node->parent, candidate);
    if (node->proposal == DELAY) {
        return;
    }
    TriedElement proposal = candidate_at(quest, node->proposal);
    proposal.mark.after_delay = quest->nodes[node->parent].proposal == DELAY;
    for (size_t i = 0; i < proposal.count; i++) {
        spot_candidate_insert(candidate, candidate->length, &proposal.cycles[i],
                              i == 0 ? proposal.mark : (SpotMark){0});
    }
}

static bool meet(SpotMarchSearch *search, size_t goal, size_t tries, SpotPasses *passes,
                 SpotCandidate *candidate) {
    uint32_t state = spot_goal_run(search->oracle, goal, passes);
    if (state == SPOT_GOAL_MET) {
        return true;
    }
    Quest quest = {search,
                   goal,
                   spot_random_next(&search->random),
                   {{.state = state, .contents = passes->after}},
                   1};
    /* A defect's history gives it many states, and a single port's longer elements add little. */
    if (!search->oracle->goals[goal].linked && search->rules->memory.ports == 1) {
        tries = tries < FEW_TRIES ? tries : FEW_TRIES;
    }
    tries += built_tries(search, goal);
    for (size_t so_far = 0; so_far < tries;) {
        so_far = 2 * so_far + 6 < tries ? 2 * so_far + 6 : tries;
        for (size_t i = 0; i < quest.node_count; i++) {
            if (catch_up(&quest, i, so_far)) {
                append_path(&quest, quest.node_count - 1, candidate);
                spot_candidate_passes(candidate, search->rules->memory.ports, passes);
                return true;
            }
        }
    }
    return false;
}

bool spot_search_meet(SpotMarchSearch *search, size_t goal, SpotCandidate *candidate) {
    SpotPasses passes = {0};
    spot_candidate_passes(candidate, search->rules->memory.ports, &passes);
    bool is_met = meet(search, goal, FEW_TRIES, &passes, candidate);
    free(passes.items);
    return is_met;
}

void spot_search_complete(SpotMarchSearch *search, size_t first, SpotCandidate *candidate) {
    SpotOracle *oracle = search->oracle;
    SpotPasses passes = {0};
    if (candidate->length == 0 && candidate->before.value == SPOT_NONE) {
        SpotMarchCycle cycle = {0};
        cycle.ports[spot_memory_default_port(&search->rules->memory)].kind = SPOT_OP_WRITE;
        SpotBackground background = spot_rules_random_background(search->rules, &search->random);
        spot_candidate_insert(candidate, 0, &cycle, (SpotMark){.background = (uint8_t)background});
    }
    spot_candidate_passes(candidate, search->rules->memory.ports, &passes);
    double in_vain = 0;
    SpotGoal failed = {.group = UINT32_MAX};
    for (size_t i = first; i < oracle->goal_count; i++) {
        SpotGoal *goal = &oracle->goals[i];
        if (i == first || goal->group != goal[-1].group) {
            spot_watcher_progress(&search->watcher, "Completing",
                                  (double)(i - first) / (double)(oracle->goal_count - first));
        }
        bool is_weary = in_vain > patience * search->effort;
        size_t tries = is_weary && search->rules->memory.ports > 1 ? SOME_TRIES : ALL_TRIES;
        if ((is_weary || oracle->widen) && goal->group == failed.group) {
            goal->level = failed.level;
        }
        uint64_t work = oracle->work;
        while (goal->level != SPOT_ESCAPED && !meet(search, i, tries, &passes, candidate)) {
            goal->level = spot_level_below(goal->level);
            failed = *goal;
            in_vain += (double)(oracle->work - work);
            work = oracle->work;
        }
    }
    free(passes.items);
}

/* True if some goal from `first` on has fallen below what is known. */
static bool level_groups(SpotOracle *oracle, size_t first, const SpotKnown *known) {
    bool wants_known = false;
    for (size_t i = first; i < oracle->goal_count; i++) {
        SpotGoal goal = oracle->goals[i];
        SpotVerdict least = known ? known->levels[goal.group] : SPOT_ESCAPED;
        wants_known |= goal.level < least;
        oracle->levels[goal.group] =
            spot_verdict_worst(oracle->levels[goal.group], spot_verdict_best(goal.level, least));
    }
    for (size_t i = 0; i < oracle->goal_count; i++) {
        oracle->goals[i].level = oracle->levels[oracle->goals[i].group];
    }
    return wants_known;
}

void spot_search_complete_all(SpotMarchSearch *search, const SpotKnown *known,
                              SpotCandidate *candidate) {
    SpotOracle *oracle = search->oracle;
    SpotPasses passes = {0};
    size_t first = 0;
    do {
        spot_search_complete(search, first, candidate);
        if (oracle->widen && level_groups(oracle, first, known) && known) {
            spot_candidate_extend(candidate, &known->candidate);
            known = NULL;
        }
        first = oracle->goal_count;
        spot_candidate_passes(candidate, search->rules->memory.ports, &passes);
    } while (oracle->widen && oracle->widen(oracle, &passes, SIZE_MAX));
    free(passes.items);
}
