/*
 * Knows the files of other tools that are not read. Each function returns what the file is and the
 * way forward, or NULL.
 */
#ifndef SUP_FORMATS_FOREIGN_H
#define SUP_FORMATS_FOREIGN_H

#include "model/des.h"

/* Looks at a file before it is decoded. A 0 byte follows the data. */
const char *sup_foreign_bytes(const char *data, size_t size);

/* Looks at text from its first character that is not space. */
const char *sup_foreign_text(const char *text);

/* Looks at XML whose outermost element has that name. */
const char *sup_foreign_markup(struct sup_span name, const char *text);

#endif
