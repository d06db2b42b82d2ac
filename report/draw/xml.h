/* Writing HTML and SVG in which a user's text stays text. */
#ifndef SPOT_REPORT_XML_H
#define SPOT_REPORT_XML_H

#include "base/text.h"

/* Like spot_text_printf, except that each %s is escaped, for an element or a quoted attribute. The
 * other conversions are %%, %c, %d, %zu, %g and %.Nf. */
void spot_xml(SpotText *text, const char *format, ...) SPOT_PRINTF(2, 3);

#endif
