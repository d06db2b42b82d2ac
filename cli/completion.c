#include "cli/reference.h"

#include <string.h>

/* The script's table gives what may follow a command, or a command and an option. Where nothing is
 * offered, bash completes file names. */
static const char head[] = "# Completion for spotfp, written by 'spotfp --bash-completion'.\n"
                           "_spotfp() {\n"
                           "    local -A next=()\n"
                           "    next[spotfp]='--help --version'\n";

static const char tail[] = "    local key=spotfp word=${COMP_WORDS[COMP_CWORD]} i=1\n"
                           "    while ((i < COMP_CWORD)) && [[ ${COMP_WORDS[i]} != -* &&\n"
                           "        ${next[\"$key ${COMP_WORDS[i]}\"]-} ]]; do\n"
                           "        key+=\" ${COMP_WORDS[i++]}\"\n"
                           "    done\n"
                           "    # Bash makes three words of --name=value.\n"
                           "    local option=${COMP_WORDS[COMP_CWORD - 1]} offers=${next[$key]}\n"
                           "    [[ $option != = ]] || option=${COMP_WORDS[COMP_CWORD - 2]}\n"
                           "    [[ $word != = ]] || word=\n"
                           "    if [[ $option == -* && ${next[\"$key $option\"]+set} ]]; then\n"
                           "        offers=${next[\"$key $option\"]}\n"
                           "    elif [[ $word != -* ]]; then\n"
                           "        offers=$(compgen -W \"$offers\" -X '-*')\n"
                           "    fi\n"
                           "    mapfile -t COMPREPLY < <(compgen -W \"$offers\" -- \"$word\")\n"
                           "}\n"
                           "complete -o default -F _spotfp spotfp\n";

/* The choices of "table|csv", less placeholders such as the N of "N|auto". */
static void put_choices(const char *value, FILE *out) {
    fputs("]='", out);
    for (const char *choice = strchr(value, '|') ? value : ""; *choice;) {
        size_t length = strcspn(choice, "|");
        if (strspn(choice, "abcdefghijklmnopqrstuvwxyz0123456789-+") == length) {
            fprintf(out, " %.*s", (int)length, choice);
        }
        choice += length + (choice[length] == '|');
    }
    fputs("'\n", out);
}

static void put_command(const SpotCommand *command, FILE *out) {
    const char *name = command->name;
    int first = (int)strcspn(name, " ");
    fprintf(out, "    [[ ${next['spotfp %.*s']-} ]] || next[spotfp]+=' %.*s'\n", first, name, first,
            name);
    if (name[first] == ' ') {
        fprintf(out, "    next['spotfp %.*s']+='%s'\n", first, name, name + first);
    }
    const SpotOption *option = NULL;
    fprintf(out, "    next['spotfp %s']+='", name);
    for (size_t i = 0; (option = spot_command_option(command, i)); i++) {
        fprintf(out, " --%s", option->name);
    }
    fputs("'\n", out);
    for (size_t i = 0; (option = spot_command_option(command, i)); i++) {
        if (option->value) {
            fprintf(out, "    next['spotfp %s --%s'", name, option->name);
            put_choices(option->value, out);
        }
        if (option->value && option->letter) {
            fprintf(out, "    next['spotfp %s -%c'", name, option->letter);
            put_choices(option->value, out);
        }
    }
}

void spot_print_bash_completion(const SpotCommand *const *commands, FILE *out) {
    fputs(head, out);
    for (; *commands; commands++) {
        put_command(*commands, out);
    }
    fputs(tail, out);
}
