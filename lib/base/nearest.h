/* Finds the name that was most likely meant, by a mistyped one or by its end after a dot. */
#ifndef SUP_BASE_NEAREST_H
#define SUP_BASE_NEAREST_H

#include "base/names.h"

struct sup_nearest {
    const char *wanted;
    size_t length;
    size_t distance; /* a name must be nearer than this */
};

struct sup_nearest sup_nearest_make(const char *wanted);

/* Tells whether a name is near, and nearer than all that were tried before. */
bool sup_nearest_try(struct sup_nearest *nearest, const char *name);

/* Tries each name, and returns the last that was nearer, or NULL. */
const char *sup_nearest_offer(struct sup_nearest *nearest, const struct sup_names *names);

#endif
