/* The fail bitmap of a diagnosis, with row 0 at the top. Where the memory has more cells than the
 * picture has points, a point stands for a square of them and shows whether any fails. */
#ifndef SPOT_REPORT_DIAGNOSIS_BITMAP_H
#define SPOT_REPORT_DIAGNOSIS_BITMAP_H

#include "base/output.h"
#include "march/diagnose/diagnosis.h"

void spot_bitmap_text(const SpotDiagnosis *diagnosis, SpotText *text);

/* It also frames and numbers the largest sites. */
void spot_bitmap_svg(const SpotDiagnosis *diagnosis, SpotText *svg);
extern const SpotOutputKind spot_bitmap_output;

#endif
