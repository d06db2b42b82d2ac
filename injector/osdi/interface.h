/* The layout of what an OSDI module exports, in version 0.3. Later versions add fields at the end
 * of a descriptor, and export its size. */
#ifndef SPOT_OSDI_INTERFACE_H
#define SPOT_OSDI_INTERFACE_H

#include <stdbool.h>
#include <stdint.h>

/* In a parameter's flags. */
#define SPOT_OSDI_INTEGER 1U
#define SPOT_OSDI_OF_INSTANCE (1U << 30)

typedef struct {
    const char *const *names; /* its own, then its aliases */
    uint32_t alias_count;
    const char *description, *unit;
    uint32_t flags, length;
} SpotOsdiParameter;

/* Every field named `at` is an offset into an instance, or UINT32_MAX for none. */
typedef struct {
    const char *name, *unit, *residual_unit;
    uint32_t current_at, charge_at, current_limit_at, charge_limit_at;
    bool is_flow;
} SpotOsdiNode;

typedef struct {
    uint32_t row, column, imaginary_at, flags;
} SpotOsdiEntry;

typedef struct {
    uint32_t flags, error_count;
    void *errors;
} SpotOsdiOutcome;

typedef struct {
    void *simulator_parameters[4];
    double seconds;
    double *solution, *previous_state, *next_state;
    uint32_t flags;
} SpotOsdiStep;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the interface's order */
typedef struct {
    const char *name;
    uint32_t node_count, terminal_count;
    const SpotOsdiNode *nodes;
    uint32_t entry_count;
    const SpotOsdiEntry *entries;
    uint32_t collapsible_count;
    const uint32_t (*collapsible)[2];
    uint32_t collapsed_at;
    const void *noise_sources;
    uint32_t noise_source_count;
    uint32_t parameter_count, instance_parameter_count, output_count;
    const SpotOsdiParameter *parameters; /* the instance's, the model's, then the outputs */
    uint32_t node_map_at, matrix_at, state_count, states_at, step_bound_at;
    uint32_t instance_size, model_size;
    void *(*access)(void *instance, void *model, uint32_t id, uint32_t flags);
    void (*set_up_model)(void *handle, void *model, void *simulator, SpotOsdiOutcome *outcome);
    void (*set_up_instance)(void *handle, void *instance, void *model, double kelvin,
                            uint32_t connected, void *simulator, SpotOsdiOutcome *outcome);
    uint32_t (*evaluate)(void *handle, void *instance, void *model, SpotOsdiStep *step);
    void (*load_noise)(void *instance, void *model, double hertz, double *densities);
    void (*load_residuals[4])(void *instance, void *model, double *target);
    void (*load_static_side)(void *instance, void *model, double *target, double *solution);
    void (*load_transient_side)(void *instance, void *model, double *target, double *solution,
                                double alpha);
    void (*load_static_matrix)(void *instance, void *model);
    void (*load_reactive_matrix)(void *instance, void *model, double alpha);
    void (*load_transient_matrix)(void *instance, void *model, double alpha);
} SpotOsdiDescriptor;

#endif
