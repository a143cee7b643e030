#include "dd/levels.h"

void sup_dd_find_uses(struct sup_dd *dd, sup_dd_t root, uint8_t *uses) {
    sup_ids_t nodes = {0};
    const size_t count = sup_dd_list(dd, &root, 1, &nodes) ? 0 : nodes.count;
    for (size_t place = 0; place < count; place++) {
        const sup_dd_t node = nodes.items[place];
        const uint32_t level = sup_dd_level(dd, node);
        uses[level] |= SUP_DD_READS;
        for (uint32_t i = 0; i < sup_dd_arc_count(dd, node, level); i++) {
            const struct sup_dd_arc arc = sup_dd_arc(dd, node, level, i);
            if (sup_dd_arc_target(arc) != arc.from)
                uses[level] |= SUP_DD_CHANGES;
        }
    }
    sup_free(dd->ctx, nodes.items);
}

struct copier {
    struct sup_dd *to;
    struct sup_dd *from;
    const uint32_t *levels;
    sup_ids_t nodes; /* each becomes its copy */
    SUP_ARRAY(struct sup_dd_arc) arcs;
};

static sup_dd_t copy_of(const struct copier *copier, sup_dd_t node) {
    return node <= SUP_DD_ALL ? node : copier->nodes.items[sup_dd_place(copier->from, node)];
}

static int copy_node(struct copier *copier, sup_dd_t *node) {
    const uint32_t level = sup_dd_level(copier->from, *node);
    sup_dd_t any = SUP_DD_EMPTY;
    copier->arcs.count = 0;
    for (uint32_t i = 0; i < sup_dd_arc_count(copier->from, *node, level); i++) {
        struct sup_dd_arc arc = sup_dd_arc(copier->from, *node, level, i);
        arc.rest = copy_of(copier, arc.rest);
        if (copier->levels[level] == SUP_NONE)
            any = sup_dd_either(copier->to, any, arc.rest);
        else
            SUP_PUSH(copier->to->ctx, &copier->arcs, arc);
    }
    *node = copier->levels[level] == SUP_NONE
                ? any
                : sup_dd_relation(copier->to, copier->levels[level], copier->arcs.items,
                                  copier->arcs.count);
    return 0;
}

sup_dd_t sup_dd_copy(struct sup_dd *to, struct sup_dd *from, sup_dd_t root,
                     const uint32_t *levels) {
    struct copier copier = {.to = to, .from = from, .levels = levels};
    if (!to->error)
        sup_dd_check(to, sup_dd_list(from, &root, 1, &copier.nodes));
    for (size_t place = 0; place < copier.nodes.count && !to->error; place++)
        sup_dd_check(to, copy_node(&copier, &copier.nodes.items[place]));
    const sup_dd_t copy = to->error ? SUP_DD_EMPTY : copy_of(&copier, root);
    sup_free(from->ctx, copier.nodes.items);
    sup_free(to->ctx, copier.arcs.items);
    return copy;
}
