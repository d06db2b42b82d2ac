#include "injector/table/kernel/choice.h"

#include <stdlib.h>
#include <string.h>

SpotKernel spot_kernel_choose(void) {
    SpotKernel kernel = {"portable", spot_newton_portable};
#ifdef __x86_64__
    const char *widest = getenv("SPOTFP_INSTRUCTIONS");
    const SpotKernel wider[] = {{"avx2", spot_newton_avx2}, {"avx512", spot_newton_avx512}};
    const bool present[] = {__builtin_cpu_supports("avx2"), __builtin_cpu_supports("avx512vl") &&
                                                                __builtin_cpu_supports("avx512dq")};
    for (size_t i = 0; i < sizeof present && present[i]; i++) {
        kernel = widest && strcmp(widest, kernel.name) == 0 ? kernel : wider[i];
    }
#endif
    return kernel;
}
