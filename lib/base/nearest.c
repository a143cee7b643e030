#include "base/nearest.h"

#include <string.h>

enum {
    LONGEST = 128,
    MOST_EDITS = 3
};

struct sup_nearest sup_nearest_make(const char *wanted) {
    const size_t length = strlen(wanted);
    const size_t edits = (length + 1) / 3 < MOST_EDITS ? (length + 1) / 3 : MOST_EDITS;
    return (struct sup_nearest){wanted, length, length <= LONGEST ? edits + 1 : 0};
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Counts insertions, deletions, changes and swaps, but not case. Gives up at the best so far. */
static size_t distance_to(const struct sup_nearest *nearest, const char *name, size_t length) {
    const char *wanted = nearest->wanted;
    size_t rows[3][LONGEST + 1];
    for (size_t j = 0; j <= nearest->length; j++)
        rows[0][j] = j;
    for (size_t i = 1; i <= length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i - 1) % 3];
        size_t best = row[0] = i;
        for (size_t j = 1; j <= nearest->length; j++) {
            const size_t changed =
                above[j - 1] + (sup_to_lower(name[i - 1]) != sup_to_lower(wanted[j - 1]));
            row[j] = least(changed, least(above[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && name[i - 1] == wanted[j - 2] && name[i - 2] == wanted[j - 1])
                row[j] = least(row[j], rows[(i - 2) % 3][j - 2] + 1);
            best = least(best, row[j]);
        }
        if (best >= nearest->distance)
            return best;
    }
    return rows[length % 3][nearest->length];
}

static bool is_last_part(const struct sup_nearest *nearest, const char *name, size_t length) {
    return length > nearest->length && name[length - nearest->length - 1] == '.' &&
           strcmp(name + length - nearest->length, nearest->wanted) == 0;
}

static size_t measure(const struct sup_nearest *nearest, const char *name) {
    const size_t length = strlen(name);
    if (is_last_part(nearest, name, length))
        return 0;
    if (length >= nearest->length + nearest->distance ||
        nearest->length >= length + nearest->distance)
        return nearest->distance;
    return distance_to(nearest, name, length);
}

bool sup_nearest_try(struct sup_nearest *nearest, const char *name) {
    const size_t distance = measure(nearest, name);
    if (distance >= nearest->distance)
        return false;
    nearest->distance = distance;
    return true;
}

const char *sup_nearest_offer(struct sup_nearest *nearest, const struct sup_names *names) {
    const char *found = NULL;
    for (uint32_t id = 0; id < sup_names_count(names); id++)
        if (sup_nearest_try(nearest, sup_names_get(names, id)))
            found = sup_names_get(names, id);
    return found;
}
