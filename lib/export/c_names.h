/* Users' names as C identifiers and comments. Whatever a name holds, it never becomes code. */
#ifndef SUP_EXPORT_C_NAMES_H
#define SUP_EXPORT_C_NAMES_H

#include "base/buffer.h"
#include "base/names.h"

/* PREFIX_EVENT_COUNT and its like are the constants that a name's could collide with. */
#define SUP_C_COUNT "COUNT"

typedef SUP_ARRAY(const char *) sup_c_names_t;

/* Appends the prefix of the identifiers for a file's stem, in both cases. */
int sup_c_make_prefixes(const char *stem, sup_buffer_t *lower, sup_buffer_t *upper);

/*
 * Fills the empty `words` with a distinct word for each name. With a NULL `prefix` they are the
 * ends of constants. Else they stand alone as members, and avoid the macros with that prefix.
 */
int sup_c_spell(sup_ctx_t *ctx, const sup_c_names_t *names, const char *prefix,
                struct sup_names *words);

/* Leaves nothing that could end a comment, form a trigraph, splice lines or reorder the text. */
void sup_c_print_in_comment(sup_buffer_t *out, const char *name);

#endif
