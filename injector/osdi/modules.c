#include "injector/osdi/modules.h"

#include "base/file.h"
#include "injector/osdi/interface.h"
#include "injector/process/child.h"

#include <ctype.h>
#include <dlfcn.h>
#include <elf.h>
#include <errno.h>
#include <nettle/sha2.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { LISTING_SECONDS = 30 };

static SpotModule *modules;
static size_t module_count;

const SpotModule *spot_module_at(size_t index) {
    return index < module_count ? &modules[index] : NULL;
}

SpotStatus spot_module_expose(const SpotModule *module, char **path, SpotError *error) {
    int file = memfd_create("osdi", 0);
    if (file < 0 ||
        write(file, module->bytes.data, module->bytes.length) != (ssize_t)module->bytes.length) {
        return SPOT_FAIL(error, "cannot hold %s in memory: %s", module->path, strerror(errno));
    }
    *path = spot_format("/proc/self/fd/%d", file);
    return SPOT_OK;
}

/* A line for each model, "m NAME", and after it "i NAME" or "p NAME" for each name of its
 * instance's and its own parameters. "a NAME" follows for a name that is an alias. */
static void list_model(const SpotOsdiDescriptor *model, SpotText *listing) {
    spot_text_printf(listing, "m %s\n", model->name);
    for (uint32_t i = 0; i < model->parameter_count; i++) {
        for (uint32_t k = 0; k <= model->parameters[i].alias_count; k++) {
            spot_text_printf(listing, "%c %s\n", i < model->instance_parameter_count ? 'i' : 'p',
                             model->parameters[i].names[k]);
            if (k > 0) {
                spot_text_printf(listing, "a %s\n", model->parameters[i].names[k]);
            }
        }
    }
}

static SpotStatus list_module(const SpotModule *module, SpotText *listing, SpotError *error) {
    char *path = NULL;
    SPOT_TRY(spot_module_expose(module, &path, error));
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library) {
        const char *cause = dlerror();
        return SPOT_REFUSE(error, "it does not load on this machine (%s)",
                           cause + (spot_starts_with(cause, path) ? strlen(path) + 2 : 0));
    }
    const uint32_t *major = dlsym(library, "OSDI_VERSION_MAJOR");
    const uint32_t *minor = dlsym(library, "OSDI_VERSION_MINOR");
    const uint32_t *count = dlsym(library, "OSDI_NUM_DESCRIPTORS");
    const uint32_t *size = dlsym(library, "OSDI_DESCRIPTOR_SIZE");
    const char *descriptors = dlsym(library, "OSDI_DESCRIPTORS");
    if (!major || !minor || !count || !descriptors || *count == 0) {
        return SPOT_REFUSE(error, "it is a library without OSDI models");
    }
    if (*major != 0 || *minor < 3 || (*minor > 3 && !size)) {
        return SPOT_REFUSE(error, "it has OSDI version %u.%u, where 0.3 or 0.4 is needed", *major,
                           *minor);
    }
    for (size_t i = 0; i < *count; i++) {
        list_model((const void *)(descriptors + i * (size ? *size : sizeof(SpotOsdiDescriptor))),
                   listing);
    }
    return SPOT_OK;
}

/* The child. Its reply is the listing, or "!" and the cause. */
static void serve(int socket, void *module) {
    SpotText reply = {0};
    SpotError error = {0};
    if (list_module(module, &reply, &error) != SPOT_OK) {
        spot_text_printf(&reply, "!%s", error.message);
    }
    (void)spot_message_send(socket, &reply);
}

static void read_listing(char *listing, SpotModule *module) {
    for (char *at = listing; *at; at++) {
        *at = (char)tolower((unsigned char)*at);
    }
    char *rest = NULL;
    for (char *line = strtok_r(listing, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        const char *name = line + strnlen(line, 2);
        if (*line == 'm') {
            SPOT_PUSH(module->models, module->model_count,
                      (SpotModuleModel){.name = spot_strdup(name)});
        } else if (module->model_count > 0) {
            SpotModuleModel *model = &module->models[module->model_count - 1];
            spot_names_add(&model->parameters, name);
            if (*line != 'p') {
                spot_names_add(*line == 'i' ? &model->instance_parameters : &model->aliases, name);
            }
        }
    }
}

static SpotStatus refuse_file(const char *path, const char *cause, SpotError *error) {
    return SPOT_REFUSE_AT(error, path, 0,
                          "this is no OSDI module: %s; --osdi takes what OpenVAF makes of a "
                          "model's Verilog-A source, as in 'openvaf psp103.va'",
                          cause);
}

static SpotStatus describe(const char *path, SpotModule *module, SpotError *error) {
    if (module->bytes.length < SELFMAG || memcmp(module->bytes.data, ELFMAG, SELFMAG) != 0) {
        return refuse_file(path, "it is not a Linux library", error);
    }
    SpotChild child = {0};
    SPOT_AUTO(spot_text_free) SpotText reply = {0};
    SPOT_TRY(spot_child_start(&child, serve, module, error));
    bool answered = spot_message_wait(child.socket, LISTING_SECONDS) &&
                    spot_message_receive(child.socket, &reply);
    spot_child_stop(&child, 0);
    if (!answered || reply.data[0] == '!') {
        return refuse_file(path, answered ? reply.data + 1 : "it is damaged", error);
    }
    read_listing(reply.data, module);
    return SPOT_OK;
}

static void sum(SpotModule *module) {
    struct sha256_ctx state;
    uint8_t digest[SHA256_DIGEST_SIZE];
    sha256_init(&state);
    sha256_update(&state, module->bytes.length, (const uint8_t *)spot_text_get(&module->bytes));
    sha256_digest(&state, sizeof digest, digest);
    for (size_t i = 0; i < sizeof digest; i++) {
        snprintf(module->sha256 + 2 * i, 3, "%02x", digest[i]);
    }
}

/* ngspice would use one of the two without a word. */
static SpotStatus check_rivals(const char *path, const SpotModule *module, SpotError *error) {
    for (const SpotModule *other = modules; other < module; other++) {
        for (size_t i = 0; i < other->model_count * module->model_count; i++) {
            const char *name = module->models[i % module->model_count].name;
            if (strcmp(name, other->models[i / module->model_count].name) == 0) {
                return SPOT_REFUSE_AT(error, path, 0,
                                      "%s has a model %s too; give only one of them", other->path,
                                      name);
            }
        }
    }
    return SPOT_OK;
}

SpotStatus spot_modules_add(const char *path, SpotError *error) {
    SPOT_PUSH(modules, module_count, (SpotModule){.path = realpath(path, NULL)});
    SpotModule *module = &modules[--module_count];
    SPOT_TRY(spot_file_read_bytes(path, (size_t)SPOT_MAX_MODULE_MIB << 20, &module->bytes, error));
    module->path = module->path ? module->path : spot_strdup(path);
    sum(module);
    for (size_t i = 0; i < module_count; i++) {
        if (strcmp(modules[i].sha256, module->sha256) == 0) {
            free(module->path);
            spot_text_free(&module->bytes);
            return SPOT_OK;
        }
    }
    SPOT_TRY(describe(path, module, error));
    SPOT_TRY(check_rivals(path, module, error));
    module_count++;
    return SPOT_OK;
}
