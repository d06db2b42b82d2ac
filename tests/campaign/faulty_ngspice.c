/* The real ngspice, with trouble on demand. SPOTFP_NGSPICE names this library.
 *
 * Each setting of the defect's resistor adds a byte to $FAULTY_DIR/count. FAULTY_RULE is
 * "ACTION count FIRST LAST" or "ACTION ohms LOW HIGH", and says at which of them to
 *   crash  die of SIGSEGV
 *   error  return a failure
 *   stall  write the process id to $FAULTY_DIR/stalled, and wait until that file is removed. */
#include <dlfcn.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <ngspice/sharedspice.h>

static void bind_real(const char *name, void *pointer) {
    static void *library;
    library = library ? library : dlopen("libngspice.so.0", RTLD_NOW);
    void *address = library ? dlsym(library, name) : NULL;
    if (!address) {
        abort();
    }
    memcpy(pointer, &address, sizeof address);
}

#define REAL(name)                                                                                 \
    __typeof__(name) *real = NULL;                                                                 \
    bind_real(#name, &real)

static int open_note(const char *name, char path[PATH_MAX]) {
    snprintf(path, PATH_MAX, "%s/%s", getenv("FAULTY_DIR"), name);
    int note = open(path, O_WRONLY | O_APPEND | O_CREAT, 0666);
    if (note < 0) {
        abort();
    }
    return note;
}

static double next_count(void) {
    char path[PATH_MAX];
    int note = open_note("count", path);
    dprintf(note, ".");
    off_t count = lseek(note, 0, SEEK_CUR);
    close(note);
    return (double)count;
}

static void stall(void) {
    char path[PATH_MAX];
    int note = open_note("stalled", path);
    dprintf(note, "%ld\n", (long)getpid());
    close(note);
    while (access(path, F_OK) == 0) {
        usleep(20000);
    }
}

/* The action's first letter, or 0. */
static int trouble_at(double ohms) {
    double count = next_count();
    const char *rule = getenv("FAULTY_RULE");
    const char *limits = rule ? strpbrk(rule, "0123456789") : NULL;
    if (!limits) {
        return 0;
    }
    char *rest = NULL;
    double low = strtod(limits, &rest);
    double value = strstr(rule, "ohms") ? ohms : count;
    return low <= value && value <= strtod(rest, NULL) ? rule[0] : 0;
}

int ngSpice_Command(char *command) {
    REAL(ngSpice_Command);
    const char *value = command && strncmp(command, "alter ", 6) == 0 ? strchr(command, '=') : NULL;
    switch (value ? trouble_at(strtod(value + 1, NULL)) : 0) {
    case 'c':
        return raise(SIGSEGV);
    case 'e':
        return 1;
    case 's':
        stall();
        break;
    default:
        break;
    }
    return real(command);
}

int ngSpice_Init(SendChar *text, SendStat *status, ControlledExit *end, SendData *data,
                 SendInitData *init, BGThreadRunning *running, void *context) {
    REAL(ngSpice_Init);
    return real(text, status, end, data, init, running, context);
}

int ngSpice_Init_Sync(GetVSRCData *volts, GetISRCData *amperes, GetSyncData *step, int *id,
                      void *context) {
    REAL(ngSpice_Init_Sync);
    return real(volts, amperes, step, id, context);
}

int ngSpice_Circ(char **lines) {
    REAL(ngSpice_Circ);
    return real(lines);
}

pvector_info ngGet_Vec_Info(char *name) {
    REAL(ngGet_Vec_Info);
    return real(name);
}

NG_BOOL ngSpice_SetBkpt(double seconds) {
    REAL(ngSpice_SetBkpt);
    return real(seconds);
}
