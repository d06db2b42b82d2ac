#include "fp_db/csv_out.h"

#include <csv.h>
#include <stdlib.h>
#include <string.h>

static bool looks_like_formula(const char *field) {
    if (field[0] == '\0' || !strchr("=+-@\t\r", field[0]) || strcmp(field, "-") == 0) {
        return false;
    }
    char *end = NULL;
    (void)strtod(field, &end);
    return *end != '\0' || !strchr("+-", field[0]);
}

static void add_field(SpotText *csv, const char *field) {
    SPOT_AUTO_FREE char *marked = looks_like_formula(field) ? spot_format("'%s", field) : NULL;
    const char *safe = marked ? marked : field;
    size_t length = strcspn(safe, ",\"\r\n");
    if (safe[length] || (length > 0 && (safe[0] == ' ' || safe[length - 1] == ' '))) {
        length = strlen(safe);
        size_t room = 2 * length + 2;
        SPOT_AUTO_FREE char *quoted = spot_alloc(room, 1);
        spot_text_add_bytes(csv, quoted, csv_write(quoted, room, safe, length));
    } else {
        spot_text_add_bytes(csv, safe, length);
    }
}

void spot_csv_add_row(SpotText *csv, const char *const *fields, size_t count) {
    for (size_t i = 0; i < count; i++) {
        spot_text_add_bytes(csv, ",", i > 0);
        add_field(csv, fields[i]);
    }
    spot_text_add(csv, "\n");
}
