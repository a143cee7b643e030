/* The ties between parts as a hypergraph: each once, with a weight, and none of a single part. */
#ifndef SUP_SYMBOLIC_TIES_H
#define SUP_SYMBOLIC_TIES_H

#include "symbolic/encoding.h"

struct sup_ties {
    uint32_t part_count;
    struct sup_lists parts; /* per tie */
    sup_ids_t weights;      /* per tie */
    uint32_t *rows;         /* per part, and one more: in `ties` */
    uint32_t *ties;
};

/* Whether or not this succeeds, release the zeroed `ties` afterwards. */
int sup_ties_gather(struct sup_ties *ties, struct sup_encoding *encoding);
void sup_ties_release(sup_ctx_t *ctx, struct sup_ties *ties);

/* Lists all parts so that few ties are open at a time, from one end of the hypergraph. */
int sup_ties_sweep(sup_ctx_t *ctx, const struct sup_ties *ties, uint32_t *parts);

static inline uint32_t sup_ties_count(const struct sup_ties *ties) {
    return sup_lists_count(&ties->parts);
}

/* Both lists rise. */
static inline struct sup_list sup_ties_parts(const struct sup_ties *ties, uint32_t tie) {
    return sup_lists_get(&ties->parts, tie);
}

static inline struct sup_list sup_ties_of(const struct sup_ties *ties, uint32_t part) {
    return (struct sup_list){ties->ties + ties->rows[part],
                             ties->rows[part + 1] - ties->rows[part]};
}

#endif
