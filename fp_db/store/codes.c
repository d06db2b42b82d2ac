#include "fp_db/store/codes.h"

#include <assert.h>
#include <endian.h>
#include <math.h>
#include <string.h>

/* Format version 1 has room for exactly this much. */
static_assert(SPOT_MAX_PORTS == 8 && SPOT_MAX_DEPTH == 2 && SPOT_BENCH_CELLS == 4,
              "other limits need a new format version");

enum {
    HEAD_FIELDS = 5,
    NOTE_FIELDS = 5,
    FIRST_OPEN = 1,
    FIRST_WRITE = 3,
    FIRST_SELECT = 11,
    FIRST_PASS = 15
};

static const char hex_digits[] = "0123456789abcdef";
/* Idle; opens the first or second row; writes 0 or 1 to C1, C2, C3 or C4; opens just one of those;
 * selects the first or second column. */
static const char action_symbols[] = "-AB01234567pqrsXY";
/* In the order of SpotSequel; an experiment without one has no symbol. */
static const char sequel_symbols[] = {'\0', '*', 'T'};
static const char value_symbols[] = "01?-";

/* Reads one symbol and moves on. At the end of the code or a separator, that is "-". */
static bool take_symbol(const char **code, const char *symbols, uint8_t *index) {
    bool left_out = **code == '\0' || **code == ':';
    const char *found = strchr(symbols, left_out ? '-' : *(*code)++);
    *index = found ? (uint8_t)(found - symbols) : 0;
    return found != NULL;
}

static bool take_separator(const char **code) {
    return **code == '\0' || *(*code)++ == ':';
}

static char *drop_trailing(char *end, const char *start, char filler) {
    while (end > start && end[-1] == filler) {
        *--end = '\0';
    }
    return end;
}

static char action_symbol(SpotAction action) {
    if (action.drives) {
        return action_symbols[FIRST_WRITE + 2 * spot_cell_at(action.row, action.column) +
                              action.data];
    }
    if (action.selects) {
        return action_symbols[action.active ? FIRST_SELECT + spot_cell_at(action.row, action.column)
                                            : FIRST_PASS + (size_t)action.column];
    }
    return action_symbols[action.active ? FIRST_OPEN + action.row : 0];
}

static SpotAction action_of(uint8_t index) {
    if (index >= FIRST_PASS) {
        return (SpotAction){.column = index > FIRST_PASS, .selects = 1};
    }
    if (index >= FIRST_SELECT) {
        size_t cell = index - (size_t)FIRST_SELECT;
        return (SpotAction){.active = 1,
                            .row = (uint8_t)spot_cell_row(cell),
                            .column = (uint8_t)spot_cell_column(cell),
                            .selects = 1};
    }
    if (index >= FIRST_WRITE) {
        unsigned write = index - (unsigned)FIRST_WRITE;
        return spot_action_write(write / 2, spot_bit(write, 0));
    }
    return (SpotAction){.active = index > 0, .row = index > FIRST_OPEN};
}

SpotCode spot_experiment_code(const SpotExperiment *experiment) {
    const uint8_t head[HEAD_FIELDS] = {experiment->cells, experiment->observed, experiment->states,
                                       experiment->floating, experiment->depth};
    SpotCode code = {{0}};
    char *end = code.text;
    for (size_t i = 0; i < HEAD_FIELDS; i++) {
        assert(head[i] < 16);
        *end++ = hex_digits[head[i]];
    }
    for (size_t i = 0; i < SPOT_MAX_DEPTH; i++) {
        *end++ = ':';
        for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
            *end++ = action_symbol(experiment->cycles[i].port[k]);
        }
        end = drop_trailing(end, code.text, '-');
    }
    *drop_trailing(end, code.text, ':') = sequel_symbols[experiment->sequel];
    return code;
}

static bool decode_cycles(const char *code, SpotExperiment *experiment) {
    uint8_t *head[HEAD_FIELDS] = {&experiment->cells, &experiment->observed, &experiment->states,
                                  &experiment->floating, &experiment->depth};
    bool valid = true;
    for (size_t i = 0; i < HEAD_FIELDS; i++) {
        valid = take_symbol(&code, hex_digits, head[i]) && valid;
    }
    for (size_t i = 0; i < SPOT_MAX_DEPTH; i++) {
        valid = take_separator(&code) && valid;
        for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
            uint8_t index = 0;
            valid = take_symbol(&code, action_symbols, &index) && valid;
            experiment->cycles[i].port[k] = action_of(index);
        }
    }
    return valid && *code == '\0' && experiment->depth <= SPOT_MAX_DEPTH &&
           experiment->floating <= SPOT_FLOAT_MIDDLE;
}

/* Copies the code up to the first of `marks`, and returns the rest; NULL if it is too long. */
static const char *split(const char *code, const char *marks, SpotCode *head) {
    size_t length = strcspn(code, marks);
    *head = (SpotCode){{0}};
    if (length >= sizeof head->text) {
        return NULL;
    }
    memcpy(head->text, code, length);
    return code + length;
}

bool spot_experiment_decode(const char *code, SpotExperiment *experiment) {
    SpotCode head;
    const char *rest = split(code, "*T", &head);
    if (!rest || strlen(rest) > 1 || !decode_cycles(head.text, experiment)) {
        return false;
    }
    experiment->sequel = *rest == '*'   ? SPOT_SEQUEL_BURST
                         : *rest == 'T' ? SPOT_SEQUEL_HOLD
                                        : SPOT_SEQUEL_NONE;
    return experiment->depth > 0 || experiment->sequel == SPOT_SEQUEL_NONE;
}

SpotCode spot_outcome_code(const SpotOutcome *outcome) {
    if (outcome->unresolved) {
        return (SpotCode){"unresolved"};
    }
    SpotCode code = {{0}};
    char *end = code.text;
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        *end++ = value_symbols[outcome->final[cell]];
    }
    *end++ = ':';
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        *end++ = value_symbols[outcome->reads[k][0]];
        *end++ = value_symbols[outcome->reads[k][1]];
    }
    end = drop_trailing(drop_trailing(end, code.text, '-'), code.text, ':');
    const uint8_t notes[NOTE_FIELDS] = {outcome->silent[0], outcome->silent[1], outcome->ends,
                                        outcome->onset, outcome->finish};
    if (memcmp(notes, (uint8_t[NOTE_FIELDS]){0}, sizeof notes) != 0) {
        *end++ = '+';
        for (size_t i = 0; i < NOTE_FIELDS; i++) {
            *end++ = hex_digits[notes[i] / 16];
            *end++ = hex_digits[notes[i] % 16];
        }
    }
    return code;
}

static bool decode_values(const char *code, SpotOutcome *outcome) {
    *outcome = spot_outcome_blank(strcmp(code, "unresolved") == 0);
    if (outcome->unresolved) {
        return true;
    }
    bool valid = strlen(code) >= SPOT_BENCH_CELLS;
    for (size_t cell = 0; cell < SPOT_BENCH_CELLS; cell++) {
        valid = take_symbol(&code, value_symbols, &outcome->final[cell]) && valid;
    }
    valid = take_separator(&code) && valid;
    for (size_t k = 0; k < SPOT_MAX_PORTS; k++) {
        valid = take_symbol(&code, value_symbols, &outcome->reads[k][0]) && valid;
        valid = take_symbol(&code, value_symbols, &outcome->reads[k][1]) && valid;
    }
    return valid && *code == '\0';
}

bool spot_outcome_decode(const char *code, SpotOutcome *outcome) {
    SpotCode head;
    const char *rest = split(code, "+", &head);
    if (!rest || !decode_values(head.text, outcome)) {
        return false;
    }
    if (*rest == '\0') {
        return true;
    }
    uint8_t *notes[NOTE_FIELDS] = {&outcome->silent[0], &outcome->silent[1], &outcome->ends,
                                   &outcome->onset, &outcome->finish};
    bool valid = !outcome->unresolved && strlen(++rest) == (size_t)2 * NOTE_FIELDS;
    for (size_t i = 0; valid && i < NOTE_FIELDS; i++) {
        uint8_t high = 0;
        valid = take_symbol(&rest, hex_digits, &high) && take_symbol(&rest, hex_digits, notes[i]);
        *notes[i] = (uint8_t)(*notes[i] + 16 * high);
    }
    return valid && outcome->ends <= SPOT_ANY_LEVEL;
}

typedef union {
    double value;
    uint64_t bits;
} Seconds;

typedef union {
    float value;
    uint32_t bits;
} Volts;

void spot_waves_encode(const SpotWaves *waves, SpotText *names, SpotText *samples) {
    for (size_t s = 0; s < waves->signal_count; s++) {
        spot_text_join(names, " ", spot_node_name(waves->roles[s]).text);
    }
    for (size_t i = 0; i < waves->point_count; i++) {
        uint64_t bits = htole64((Seconds){waves->seconds[i]}.bits);
        spot_text_add_bytes(samples, &bits, sizeof bits);
    }
    for (size_t i = 0; i < waves->signal_count * waves->point_count; i++) {
        uint32_t bits = htole32((Volts){(float)waves->volts[i]}.bits);
        spot_text_add_bytes(samples, &bits, sizeof bits);
    }
}

static bool decode_samples(const char *bytes, SpotWaves *waves) {
    bool valid = true;
    for (size_t i = 0; i < waves->point_count; i++, bytes += sizeof(Seconds)) {
        uint64_t bits = 0;
        memcpy(&bits, bytes, sizeof bits);
        waves->seconds[i] = (Seconds){.bits = le64toh(bits)}.value;
        valid = valid && isfinite(waves->seconds[i]) &&
                (i == 0 || waves->seconds[i] >= waves->seconds[i - 1]);
    }
    for (size_t i = 0; i < waves->signal_count * waves->point_count; i++, bytes += sizeof(Volts)) {
        uint32_t bits = 0;
        memcpy(&bits, bytes, sizeof bits);
        waves->volts[i] = (Volts){.bits = le32toh(bits)}.value;
    }
    return valid;
}

bool spot_waves_decode(const char *names, const SpotText *samples, SpotWaves *waves) {
    size_t signal_count = names[0] != '\0';
    for (const char *c = names; *c; c++) {
        signal_count += *c == ' ';
    }
    size_t point_bytes = sizeof(Seconds) + signal_count * sizeof(Volts);
    if (samples->length == 0 || samples->length % point_bytes != 0) {
        return false;
    }
    SpotWaves decoded = spot_waves_new(signal_count, samples->length / point_bytes);
    bool valid = decode_samples(samples->data, &decoded);
    for (size_t s = 0; valid && s < signal_count; s++) {
        size_t length = strcspn(names, " ");
        SpotNodeName name = {{0}};
        memcpy(name.text, names, length < sizeof name.text ? length : 0);
        valid = spot_node_parse(name.text, &decoded.roles[s]);
        names += length + 1;
    }
    if (valid) {
        *waves = decoded;
    } else {
        spot_waves_free(&decoded);
    }
    return valid;
}
