#include "march/memory/verdict.h"

const char *const spot_verdict_names[] = {"escaped", "unresolved", "possible", "detected"};
const char *const spot_fault_verdict_names[] = {"escapes", "unresolved", "possible", "detected"};
