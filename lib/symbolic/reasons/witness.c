#include "symbolic/reasons/witness.h"

#define FEW_PARTS 8U

static int find_solution(struct sup_witness *witness, struct sup_symbolic *self) {
    if (self->goals) {
        witness->solution = self->solution ? self->solution : self->goals->seen;
        return 0;
    }
    const struct sup_goal_rules rules = {.encoding = &self->encoding,
                                         .flags = self->product.flags,
                                         .traits = self->product.traits,
                                         .care = self->care};
    SUP_TRY(sup_solution_new(&rules, NULL, &witness->own));
    witness->solution = witness->own;
    /* Only what is known to be lost may serve as a reason. */
    struct sup_dd *dd = &witness->own->dd;
    const sup_dd_t unknown = sup_dd_not(dd, sup_solution_import(witness->own, self->care));
    witness->own->met.winning = sup_dd_or(dd, sup_solution_import(witness->own, self->winning),
                                          self->is_narrowed ? unknown : SUP_DD_EMPTY);
    return witness->own->dd.error;
}

static int find_fields(struct sup_witness *witness, const struct sup_encoding *encoding) {
    const struct sup_network *network = &witness->network;
    SUP_TRY(SUP_NEW(witness->ctx, &witness->keys, (size_t)2 * network->key_words));
    SUP_TRY(SUP_NEW(witness->ctx, &witness->fields, encoding->parts.count));
    for (size_t i = 0; i < encoding->parts.count; i++) {
        const struct sup_encoded_part *part = &encoding->parts.items[i];
        if (part->kind == SUP_PART_VARIABLE)
            witness->fields[i] = network->variables[part->id].field;
        for (size_t k = 0; part->kind == SUP_PART_AUTOMATON && k < network->components.count; k++)
            if (network->components.items[k].automaton == part->id)
                witness->fields[i] = network->components.items[k].field;
    }
    return 0;
}

int sup_witness_new(const sup_product_t *product, struct sup_witness **witness) {
    struct sup_symbolic *self = sup_symbolic_of(product);
    SUP_TRY(SUP_NEW(product->ctx, witness, 1));
    struct sup_witness *made = *witness;
    made->ctx = made->network.ctx = product->ctx;
    SUP_TRY(find_solution(made, self));
    made->dd = &made->solution->dd;
    SUP_TRY(SUP_NEW(made->ctx, &made->pair, made->dd->level_count));
    SUP_TRY(SUP_NEW(made->ctx, &made->moves, made->solution->event_count));
    SUP_TRY(sup_network_compile(&made->network, product->des, true));
    return find_fields(made, &self->encoding);
}

void sup_witness_free(struct sup_witness *witness) {
    if (!witness)
        return;
    sup_solution_free(witness->own);
    sup_lists_release(witness->ctx, &witness->states);
    sup_network_release(&witness->network);
    sup_free(witness->ctx, witness->pair);
    sup_free(witness->ctx, witness->fields);
    sup_free(witness->ctx, witness->keys);
    sup_free(witness->ctx, witness->moves);
    sup_free(witness->ctx, witness->layers.items);
    sup_free(witness->ctx, witness);
}

static const uint64_t *key_of(const struct sup_witness *witness, sup_state_t state, uint64_t *key) {
    const struct sup_encoding *encoding = witness->solution->board->rules.encoding;
    const uint32_t *pair = sup_lists_get(&witness->states, state).items;
    for (size_t i = 0; i < encoding->parts.count; i++)
        sup_field_set(&witness->fields[i], key,
                      pair[witness->solution->levels[encoding->parts.items[i].level]]);
    return key;
}

static void print_state(const void *user, sup_state_t state, sup_buffer_t *text) {
    const struct sup_witness *witness = user;
    sup_buffer_print(text, "(");
    if (state == SUP_NONE)
        sup_buffer_print(text, "requirement broken");
    else
        sup_network_print(&witness->network, key_of(witness, state, witness->keys), true, ", ",
                          text);
    sup_buffer_print(text, ")");
}

void sup_witness_begin(struct sup_witness *witness, sup_explanation_t *explanation) {
    witness->explanation = explanation;
    witness->dd->phase = "explanation";
    explanation->print_state = print_state;
    explanation->print_user = witness;
}

int sup_witness_end(struct sup_witness *witness, int error) {
    const int stuck = sup_dd_take_error(witness->dd);
    sup_lists_release(witness->ctx, &witness->states);
    return error ? error : stuck;
}

int sup_witness_pick(struct sup_witness *witness, sup_dd_t set, sup_state_t *state) {
    SUP_TRY(witness->dd->error);
    sup_dd_pick(witness->dd, set, witness->pair);
    return sup_lists_intern(witness->ctx, &witness->states,
                            (struct sup_list){witness->pair, witness->dd->level_count}, state);
}

sup_dd_t sup_witness_set(struct sup_witness *witness, sup_state_t state) {
    return sup_dd_state(witness->dd, sup_lists_get(&witness->states, state).items);
}

sup_dd_t sup_witness_reach(struct sup_witness *witness, sup_dd_t set) {
    const struct sup_board *board = witness->solution->board;
    return sup_dd_and(witness->dd, sup_dd_exists(witness->dd, set, board->hidden), board->pairs);
}

void sup_witness_follow(struct sup_witness *witness, const sup_dd_t *moves, uint8_t mask,
                        uint8_t flags) {
    const uint8_t *all_flags = witness->solution->board->rules.flags;
    for (uint32_t event = 0; event < witness->solution->event_count; event++)
        witness->moves[event] = (all_flags[event] & mask) == flags ? moves[event] : SUP_DD_EMPTY;
}

sup_dd_t sup_witness_spread(struct sup_witness *witness, enum sup_dd_way way, sup_dd_t from,
                            sup_dd_t within) {
    return sup_dd_reach(witness->dd, way, from, witness->moves, witness->solution->event_count,
                        within);
}

/* Leaves the layers before the last, and returns the ends that the last one has. */
static int find_layers(struct sup_witness *witness, struct sup_search search, sup_dd_t *ends) {
    struct sup_dd *dd = witness->dd;
    sup_dd_t layer = search.from;
    witness->layers.count = 0;
    *ends = search.must_move ? SUP_DD_EMPTY : sup_dd_and(dd, layer, search.to);
    while (*ends == SUP_DD_EMPTY && layer != SUP_DD_EMPTY) {
        SUP_PUSH(witness->ctx, &witness->layers, layer);
        layer = sup_dd_step(dd, SUP_DD_FORWARD, layer, witness->moves,
                            witness->solution->event_count, search.within);
        search.within = sup_dd_minus(dd, search.within, layer);
        *ends = sup_dd_and(dd, layer, search.to);
    }
    return dd->error;
}

int sup_witness_trace_back(struct sup_witness *witness, struct sup_search search,
                           struct sup_run *run) {
    sup_dd_t found;
    SUP_TRY(find_layers(witness, search, &found));
    SUP_TRY(sup_witness_pick(witness, found, &run->start));
    for (size_t layer = witness->layers.count; layer-- > 0;) {
        const sup_dd_t here = sup_witness_set(witness, run->start);
        sup_event_t event = 0;
        for (found = SUP_DD_EMPTY; !found && event < witness->solution->event_count; event++)
            found = sup_dd_before(witness->dd, here, witness->moves[event],
                                  witness->layers.items[layer]);
        SUP_TRY(sup_run_add(witness->ctx, run, event - 1, run->start));
        SUP_TRY(sup_witness_pick(witness, found, &run->start));
    }
    return 0;
}

int sup_witness_trace(struct sup_witness *witness, struct sup_search search, struct sup_run *run) {
    const sup_state_t start = run->start;
    const size_t first = run->moves.count;
    if (start != SUP_NONE)
        search.from = sup_witness_set(witness, sup_run_end(run));
    SUP_TRY(sup_witness_trace_back(witness, search, run));
    sup_run_reverse(run, first);
    run->start = start == SUP_NONE ? run->start : start;
    return 0;
}

void sup_witness_say_beside(struct sup_witness *witness, sup_state_t state, sup_state_t named) {
    if (witness->solution->board->rules.encoding->parts.count <= FEW_PARTS) {
        sup_say(witness->explanation, "%x", state);
        return;
    }
    sup_say(witness->explanation, "(...");
    sup_network_print_changes(&witness->network, key_of(witness, state, witness->keys),
                              key_of(witness, named, witness->keys + witness->network.key_words),
                              witness->explanation->text);
    sup_say(witness->explanation, ")");
}

int sup_witness_say_breach(struct sup_witness *witness, sup_state_t state, sup_event_t event,
                           bool blames) {
    sup_buffer_t *text = witness->explanation->text;
    const uint64_t *key = key_of(witness, state, witness->keys);
    struct sup_blame blame = {.automaton = SUP_NONE};
    if (!sup_product_plant_has_changed(witness->explanation->product))
        SUP_TRY(sup_network_explain(&witness->network, key, event, text, &blame));
    if (!blame.found)
        sup_say(witness->explanation, "breaks a requirement");
    else if (blames)
        witness->explanation->automaton = blame.automaton;
    return 0;
}

sup_dd_t sup_witness_breaches(struct sup_witness *witness, sup_event_t event) {
    struct sup_solution *solution = witness->solution;
    const struct sup_encoding *encoding = solution->board->rules.encoding;
    const sup_dd_t entering =
        sup_dd_before(witness->dd, sup_solution_import(solution, encoding->forbidden),
                      sup_solution_import(solution, encoding->moves[event]), SUP_DD_ALL);
    return sup_dd_or(witness->dd, entering,
                     sup_solution_import(solution, encoding->refused[event]));
}
