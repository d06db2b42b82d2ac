/* Reading subjects. */
#include "march/random/subject.h"

#include "base/file.h"
#include "fp_db/spelling.h"
#include "march/faults/placement.h"
#include "march/faults/sets.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { MAX_FILE_BYTES = 16 << 20, MODEL_LETTERS = 5 };

static void add_pattern(SpotRandomSubjects *subjects, SpotPatternFault pattern) {
    SpotRandomSubject subject = {
        {.name = spot_pattern_text(&pattern),
         .model = spot_strdup(spot_pattern_models[spot_pattern_kind(&pattern)])},
        pattern};
    SPOT_PUSH(subjects->items, subjects->count, subject);
}

static bool add_pattern_set(const char *name, SpotRandomSubjects *subjects) {
    for (SpotPatternKind kind = 0; kind <= SPOT_PATTERN_ACTIVE; kind++) {
        if (strlen(name) == MODEL_LETTERS + 1 && strchr("345", name[MODEL_LETTERS]) &&
            strncasecmp(name, spot_pattern_models[kind], MODEL_LETTERS) == 0) {
            size_t count = 0;
            SPOT_AUTO_FREE SpotPatternFault *faults =
                spot_pattern_faults(kind, (size_t)(name[MODEL_LETTERS] - '0'), &count);
            for (size_t i = 0; i < count; i++) {
                add_pattern(subjects, faults[i]);
            }
            return true;
        }
    }
    return false;
}

static SpotStatus add_march_faults(const char *argument, const SpotMemory *memory,
                                   SpotRandomSubjects *subjects, SpotError *error) {
    SpotFaultSet set = {0};
    SpotStatus status = spot_fault_set_load(argument, memory, &set, error);
    for (size_t i = 0; i < set.count; i++) {
        SPOT_PUSH(subjects->items, subjects->count, (SpotRandomSubject){.fault = set.items[i]});
    }
    free(set.items);
    return status;
}

/* Whether the fault that begins at this '<' has more cells than a primitive can. */
static bool is_large(const char *symbols) {
    size_t cells = 1;
    for (const char *at = symbols + 1; *at && !strchr("/<>\n", *at); at++) {
        cells += *at == ';';
    }
    return cells > SPOT_BENCH_CELLS;
}

static bool has_large(const char *text) {
    SPOT_AUTO(spot_spelling_free) SpotSpelling spelling = spot_spelling_fold(text);
    const char *at = strchr(spelling.symbols, '<');
    while (at && !is_large(at)) {
        at = strchr(at + 1, '<');
    }
    return at != NULL;
}

/* The length of the fault that begins at this '<', with all that is linked to it. */
static size_t fault_length(const char *symbols) {
    const char *end = symbols;
    do {
        end += strcspn(end, ">");
        end += *end == '>';
    } while (end[strspn(end, " ")] == '*');
    return (size_t)(end - symbols);
}

static SpotStatus add_fault(const char *text, const SpotMemory *memory,
                            SpotRandomSubjects *subjects, SpotError *error) {
    if (!has_large(text)) {
        return add_march_faults(text, memory, subjects, error);
    }
    SpotPatternFault pattern;
    SPOT_TRY(spot_pattern_parse(text, &pattern, error));
    add_pattern(subjects, pattern);
    return SPOT_OK;
}

/* Text beside the faults, such as a table's other columns, is passed over. So are titles above the
 * first fault; further down, a line without one is more likely a slip. */
static SpotStatus add_line(const char *line, bool may_be_title, const SpotMemory *memory,
                           SpotRandomSubjects *subjects, SpotError *error) {
    SPOT_AUTO(spot_spelling_free) SpotSpelling spelling = spot_spelling_fold(line);
    const char *symbols = spelling.symbols;
    bool is_slip = !may_be_title && !strchr(symbols, '<') && symbols[strspn(symbols, " \n,;\"")];
    SpotStatus status = SPOT_OK;
    size_t end = 0;
    while (status == SPOT_OK && !is_slip) {
        size_t first = end + strcspn(symbols + end, "<>");
        is_slip = symbols[first] == '>';
        if (symbols[first] != '<') {
            break;
        }
        end = first + fault_length(symbols + first);
        SPOT_AUTO_FREE char *text = spot_strndup(line + spelling.offsets[first],
                                                 spelling.offsets[end] - spelling.offsets[first]);
        status = add_fault(text, memory, subjects, error);
    }
    if (is_slip) {
        status = SPOT_REFUSE(error, "expected faults such as <0w1;1;1;0;0/1/->, or a # comment");
    }
    return status;
}

static SpotStatus add_lines(const char *file, char *text, const SpotMemory *memory,
                            SpotRandomSubjects *subjects, SpotError *error) {
    size_t first = subjects->count;
    for (size_t number = 1; text; number++) {
        if (add_line(strsep(&text, "\n"), subjects->count == first, memory, subjects, error) !=
            SPOT_OK) {
            return file ? SPOT_REFUSE_AT(error, file, number, "%s", error->message)
                        : SPOT_BAD_INPUT;
        }
        if (subjects->count - first > SPOT_MAX_LISTED) {
            return SPOT_REFUSE(error, "a list holds at most %d faults", SPOT_MAX_LISTED);
        }
    }
    return SPOT_OK;
}

static bool names_a_set(const char *argument) {
    const SpotNamedSet *named = spot_named_sets;
    while (named->name && strcasecmp(argument, named->name) != 0) {
        named++;
    }
    return named->name != NULL;
}

SpotStatus spot_subjects_load(const char *argument, const SpotMemory *memory,
                              SpotRandomSubjects *subjects, SpotError *error) {
    if (add_pattern_set(argument, subjects)) {
        return SPOT_OK;
    }
    struct stat info;
    bool is_file = !names_a_set(argument) && stat(argument, &info) == 0;
    SPOT_AUTO_FREE char *text = NULL;
    if (is_file) {
        SPOT_TRY(spot_file_read(argument, MAX_FILE_BYTES, &text, error));
    } else {
        text = spot_strdup(argument);
    }
    /* A pipe cannot be read a second time. */
    return has_large(text) || (is_file && !S_ISREG(info.st_mode))
               ? add_lines(is_file ? argument : NULL, text, memory, subjects, error)
               : add_march_faults(argument, memory, subjects, error);
}

void spot_subjects_free(SpotRandomSubjects *subjects) {
    for (size_t i = 0; i < subjects->count; i++) {
        free(subjects->items[i].fault.name);
        free(subjects->items[i].fault.model);
    }
    free(subjects->items);
    *subjects = (SpotRandomSubjects){0};
}

/* False unless the primitive's one operation is a write of an aggressor. */
static bool read_instead(SpotPrimitive *primitive) {
    bool is_single =
        spot_primitive_cycles(primitive) == 1 && spot_primitive_operations(primitive) == 1;
    for (size_t i = 1; is_single && i < primitive->part_count; i++) {
        if (spot_part_step(&primitive->parts[i], 0).write != SPOT_NONE) {
            primitive->parts[i] = (SpotPart){SPOT_NONE, 1, {{SPOT_NONE, 1}}};
            return true;
        }
    }
    return false;
}

SpotStatus spot_subject_read_destructively(SpotRandomSubject *subject, SpotError *error) {
    SpotLinked *linked = &subject->fault.linked;
    bool fits = (subject->pattern.changing >> 1) == 0;
    for (size_t i = 0, written = linked->count; fits && i < written; i++) {
        SpotPrimitive read = linked->primitives[i];
        bool is_new = read_instead(&read);
        for (size_t j = written; j < linked->count; j++) {
            is_new &= !spot_primitive_equal(&read, &linked->primitives[j]);
        }
        fits = !is_new || linked->count < SPOT_MAX_LINKED;
        if (is_new && fits) {
            linked->primitives[linked->count++] = read;
        }
    }
    return fits ? SPOT_OK
                : SPOT_REFUSE(error,
                              "%s: a destructive read is modelled by linking a primitive to each "
                              "that writes an aggressor, so it needs primitives, %d in all at most",
                              subject->fault.name, SPOT_MAX_LINKED);
}

size_t spot_subject_ports(const SpotRandomSubject *subject) {
    const SpotMarchFault *fault = &subject->fault;
    size_t ports = 1U + (fault->ports[0] > fault->ports[1] ? fault->ports[0] : fault->ports[1]);
    for (size_t i = 0; i < fault->linked.count; i++) {
        size_t operations = spot_primitive_operations(&fault->linked.primitives[i]);
        ports = operations > ports ? operations : ports;
    }
    size_t named = spot_linked_last_port(&fault->linked) + 1;
    ports = named > ports ? named : ports;
    size_t transitions = (size_t)__builtin_popcount(subject->pattern.changing);
    ports = transitions > ports ? transitions : ports;
    return ports < SPOT_MARCH_PORTS ? ports : SPOT_MARCH_PORTS;
}
