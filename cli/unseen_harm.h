/* For commands that score only some corners against their own faults. */
#ifndef SPOT_CLI_UNSEEN_HARM_H
#define SPOT_CLI_UNSEEN_HARM_H

#include "march/catalog/likelihood.h"

/* Warns of the scope's defects that are harmful, and cause no fault at any of its corners: they
 * escape every test there. */
void spot_warn_of_unseen_harm(const SpotCatalog *catalog, SpotVerdictScope scope,
                              const SpotLikelihoods *likelihoods);

#endif
