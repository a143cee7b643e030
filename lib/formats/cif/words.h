/* CIF's keywords and operators, for the reader and the writer. */
#ifndef SUP_FORMATS_CIF_WORDS_H
#define SUP_FORMATS_CIF_WORDS_H

#include "model/variables.h"

/* Whether the parser takes a word for a keyword. */
bool sup_cif_is_keyword(struct sup_span name);

/* Returns the keyword that a name may be a slip for, or NULL. */
const char *sup_cif_nearest_keyword(struct sup_span name);

/* Whether ESCET does, so that as a name it needs a "$" before it. */
bool sup_cif_is_reserved(struct sup_span name);

/* For operators from NOT to IMPLIES. */
const char *sup_cif_spelling(enum sup_op op);

#endif
