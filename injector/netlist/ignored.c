/* Model parameters that ngspice does not know. Which they are depends on the model's level and on
 * ngspice's version, so they are learnt from its complaints. */
#include "base/names.h"
#include "injector/netlist/netlist.h"

#include <stdlib.h>
#include <string.h>

/* Takes " NAME=VALUE" out of the card that starts at `card`. */
static bool drop_from_card(char *card, const char *setting) {
    char *end = strchr(card, '\n');
    while (end && end[1] == '+') {
        end = strchr(end + 1, '\n');
    }
    char *found = strstr(card, setting);
    if (!found || (end && found > end)) {
        return false;
    }
    char *value = found + strlen(setting);
    char *rest = value + (*value == '{' ? strcspn(value, "}\n") : 0);
    rest += strcspn(rest, " \n");
    memmove(found, rest, strlen(rest) + 1);
    return true;
}

/* ngspice may cut a long model name short, so `quoted` is matched as a prefix. */
static bool drop(char *models, const char *quoted, const char *name) {
    size_t length = strlen(".model ") + strcspn(quoted + strlen(".model "), " \n");
    char *heading = spot_strndup(quoted, length);
    char *setting = spot_format(" %s=", name);
    bool dropped = false;
    for (char *card = strstr(models, heading); card; card = strstr(card + 1, heading)) {
        dropped |= drop_from_card(card, setting);
    }
    free(setting);
    free(heading);
    return dropped;
}

bool spot_circuit_drop_ignored(SpotCircuit *circuit, const char *ngspice_message,
                               SpotNames *names) {
    static const char mark[] = "unrecognized parameter (";
    const char *model = NULL;
    bool dropped = false;
    for (const char *at = ngspice_message; *at; at++) {
        model = spot_starts_with(at, ".model ") ? at : model;
        if (model && spot_starts_with(at, mark)) {
            char *name = spot_strndup(at + strlen(mark), strcspn(at + strlen(mark), ")\n"));
            if (drop(circuit->models, model, name)) {
                spot_names_add(names, name);
                dropped = true;
            }
            free(name);
        }
    }
    return dropped;
}
