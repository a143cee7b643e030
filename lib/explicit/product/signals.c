/* What the explicit product needs so that a supervisor can be told values. */
#include "explicit/graph/inlets.h"
#include "explicit/product/explorer.h"

static const struct sup_field *field_of(const struct sup_explicit *product, size_t signal) {
    const struct sup_signal *which = &product->base.signals.items[signal];
    return which->is_automaton ? &product->parts[which->number].field
                               : &product->variables[which->number].field;
}

static bool has_groups(const struct sup_explicit *product) {
    return product->base.signals.count && !(product->base.traits & SUP_TRAIT_MEASURED);
}

static int number_inputs(struct sup_explorer *explorer, struct sup_lists *seen, sup_ids_t *values,
                         const uint64_t *key, uint32_t *group) {
    values->count = 0;
    for (size_t signal = 0; signal < explorer->product->base.signals.count; signal++)
        SUP_PUSH(explorer->ctx, values, sup_field_get(field_of(explorer->product, signal), key));
    return sup_lists_intern(explorer->ctx, seen, sup_list_of(values), group);
}

/* Leaves each state's group in the place of its event. */
static int find_groups(struct sup_explorer *explorer) {
    struct sup_moves *batch = &explorer->batch;
    struct sup_lists seen = {0};
    sup_ids_t values = {0};
    int error = 0;
    for (size_t i = 0; !error && i < batch->count; i++)
        error = number_inputs(explorer, &seen, &values,
                              batch->keys + i * explorer->network.key_words, &batch->events[i]);
    sup_lists_release(explorer->ctx, &seen);
    sup_free(explorer->ctx, values.items);
    return error;
}

static int sort_by_group(struct sup_explorer *explorer, struct sup_inlets *members,
                         uint64_t **sorted) {
    struct sup_moves *batch = &explorer->batch;
    const size_t words = explorer->network.key_words;
    SUP_TRY(sup_inlets_init(explorer->ctx, members, batch->count));
    for (size_t i = 0; i < batch->count; i++)
        ++*sup_inlets_count(members, batch->events[i]);
    SUP_TRY(sup_inlets_lay_out(explorer->ctx, members));
    for (size_t i = 0; i < batch->count; i++)
        sup_inlets_add(members, batch->events[i], (uint32_t)i);

    SUP_TRY(SUP_NEW(explorer->ctx, sorted, batch->count * words));
    for (size_t i = 0; i < batch->count; i++)
        sup_key_copy(*sorted + i * words, batch->keys + members->entries[i] * words, words);
    memcpy(batch->keys, *sorted, batch->count * words * sizeof **sorted);
    return 0;
}

int sup_explorer_group_initial(struct sup_explorer *explorer) {
    if (!has_groups(explorer->product) || explorer->batch.count == 0)
        return 0;
    SUP_TRY(find_groups(explorer));
    struct sup_inlets members = {0};
    uint64_t *sorted = NULL;
    const int error = sort_by_group(explorer, &members, &sorted);
    sup_inlets_release(explorer->ctx, &members);
    sup_free(explorer->ctx, sorted);
    return error;
}

static bool have_same_inputs(const struct sup_explorer *explorer, sup_state_t a, sup_state_t b) {
    for (size_t signal = 0; signal < explorer->product->base.signals.count; signal++) {
        const struct sup_field *field = field_of(explorer->product, signal);
        if (sup_field_get(field, sup_key_set_get(&explorer->states, a)) !=
            sup_field_get(field, sup_key_set_get(&explorer->states, b)))
            return false;
    }
    return true;
}

int sup_explorer_end_groups(struct sup_explorer *explorer) {
    struct sup_graph *graph = &explorer->product->graph;
    if (!has_groups(explorer->product))
        return 0;
    SUP_TRY(SUP_NEW(explorer->ctx, &graph->group_ends, graph->initial_count));
    for (sup_state_t end = graph->initial_count; end > 0; end--) {
        const bool goes_on = end < graph->initial_count && have_same_inputs(explorer, end - 1, end);
        graph->group_ends[end - 1] = goes_on ? graph->group_ends[end] : end;
    }
    return 0;
}

int sup_explicit_pack_values(struct sup_explicit *product) {
    const struct sup_tables *tables = &product->base.tables;
    const size_t size = tables->counts.value_bytes;
    if (size == 0)
        return 0;
    if ((uint64_t)size * product->keyed_count > UINT32_MAX)
        return SUP_FAIL_LIMIT(product->base.ctx, -1,
                              "the states' values must be below 4 GiB in all");
    SUP_TRY(SUP_NEW(product->base.ctx, &product->values, size * product->keyed_count));
    for (uint32_t signal = 0; signal < tables->counts.signals; signal++) {
        const struct sup_field *field = field_of(product, signal);
        const uint32_t place = sup_signal_get(tables, signal, SUP_SIGNAL_PLACE);
        for (sup_state_t site = 0; site < product->keyed_count; site++) {
            uint8_t *byte = product->values + site * size + place / 8;
            for (uint64_t left = (uint64_t)sup_field_get(field, sup_explicit_key(product, site))
                                 << place % 8;
                 left; left >>= 8)
                *byte++ |= (uint8_t)left;
        }
    }
    return 0;
}
