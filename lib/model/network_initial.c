/*
 * Listing the initial states. What conditions read is searched by halving its range, and a part is
 * dropped as soon as bounds show that a condition fails in all of it. The rest is multiplied in.
 */
#include "model/key_set.h"
#include "model/rules.h"

/* An automaton or a variable, and the contents that its field may start with. */
struct slot {
    struct sup_field field;
    uint32_t count;
    SUP_ARRAY(struct sup_arc) starts; /* rising; empty if they count up from 0 */
    uint32_t low;                     /* the starts that are still in question */
    uint32_t high;
    bool searched;
    SUP_ARRAY(const struct sup_program *) readers;
};

/* Some starts of the slot at a depth of the search. */
struct branch {
    uint32_t depth;
    uint32_t low;
    uint32_t high;
};

struct search {
    const struct sup_network *network;
    const sup_des_t *des;
    struct sup_moves *moves;
    struct slot *slots; /* the automata's, then the variables' */
    size_t slot_count;
    sup_ids_t order;
    SUP_ARRAY(struct branch) branches;
    SUP_ARRAY(struct sup_bounds) registers;
    uint64_t *key;
    sup_choice_fn choose; /* if one state will do */
    void *user;
};

static uint32_t content_of(const struct slot *slot, uint32_t start) {
    return slot->starts.count ? slot->starts.items[start].target : start;
}

static int describe_automaton(struct search *search, const struct sup_component *component) {
    struct slot *slot = &search->slots[component->automaton];
    const uint8_t *flags = search->des->automata.items[component->automaton].state_flags.items;
    for (uint32_t state = 0; state < component->state_count; state++)
        if (flags[state] & SUP_STATE_INITIAL)
            SUP_PUSH(search->des->ctx, &slot->starts, (struct sup_arc){.target = state});
    slot->field = component->field;
    slot->count = (uint32_t)slot->starts.count;
    return 0;
}

static int describe_variable(struct search *search, uint32_t number) {
    struct slot *slot = &search->slots[search->des->automata.count + number];
    const struct sup_variable *variable = &search->des->data.variables.items[number];
    const struct sup_arc first = {.target = sup_variable_first_place(variable)};
    slot->field = search->network->variables[number].field;
    if (variable->flags & SUP_VARIABLE_ANY)
        slot->count = sup_variable_size(variable);
    else
        SUP_PUSH(search->des->ctx, &slot->starts, first);
    return 0;
}

/* What is left out has one start, and no field. */
static int describe_slots(struct search *search) {
    const struct sup_network *network = search->network;
    SUP_TRY(SUP_NEW(network->ctx, &search->slots,
                    search->des->automata.count + network->variable_count));
    search->slot_count = search->des->automata.count + network->variable_count;
    for (size_t i = 0; i < search->slot_count; i++)
        search->slots[i].count = 1;
    for (size_t i = 0; i < network->components.count; i++)
        if (network->components.items[i].automaton != SUP_NONE)
            SUP_TRY(describe_automaton(search, &network->components.items[i]));
    for (uint32_t i = 0; i < network->variable_count; i++)
        if (network->variables[i].in_use)
            SUP_TRY(describe_variable(search, i));
    return 0;
}

static size_t slot_of(const struct search *search, const struct sup_program_step *instruction) {
    return instruction->subject +
           (instruction->op == SUP_OP_VARIABLE ? search->des->automata.count : 0);
}

static int add_to_search(struct search *search, size_t number) {
    struct slot *slot = &search->slots[number];
    if (slot->count > 1 && !slot->searched) {
        slot->searched = true;
        SUP_PUSH(search->des->ctx, &search->order, (uint32_t)number);
    }
    return 0;
}

/* Slots are searched as conditions mention them, so that each condition is soon decided. */
static int add_readers(struct search *search, const sup_tests_t *tests, bool undefined_fails) {
    sup_ctx_t *ctx = search->des->ctx;
    for (size_t i = 0; i < tests->count; i++) {
        const struct sup_program *program = tests->items[i].program;
        const bool prunes = undefined_fails || !sup_node(search->des, program->expression)->partial;
        SUP_TRY(SUP_RESERVE(ctx, &search->registers, program->count));
        for (uint32_t k = 0; k < program->count; k++) {
            const struct sup_program_step *instruction = &program->instructions[k];
            if (instruction->op != SUP_OP_VARIABLE && instruction->op != SUP_OP_STATE)
                continue;
            struct slot *slot = &search->slots[slot_of(search, instruction)];
            SUP_TRY(add_to_search(search, slot_of(search, instruction)));
            if (prunes &&
                (!slot->readers.count || slot->readers.items[slot->readers.count - 1] != program))
                SUP_PUSH(ctx, &slot->readers, program);
        }
        for (size_t k = 0; program->reads_marked && k < search->slot_count; k++)
            SUP_TRY(add_to_search(search, k));
    }
    return 0;
}

static struct sup_bounds bounds_of_leaf(const struct search *search,
                                        const struct sup_program_step *leaf) {
    if (leaf->op == SUP_OP_CONSTANT)
        return (struct sup_bounds){leaf->constant, leaf->constant};
    if (leaf->op == SUP_OP_MARKED)
        return (struct sup_bounds){0, 1};
    const struct slot *slot = &search->slots[slot_of(search, leaf)];
    const struct sup_bounds contents = {content_of(slot, slot->low), content_of(slot, slot->high)};
    const struct sup_bounds constant = {leaf->constant, leaf->constant};
    if (!leaf->is_enumeration)
        return sup_op_bounds(leaf->op == SUP_OP_STATE ? SUP_OP_EQUAL : SUP_OP_ADD, contents,
                             constant, constant);
    if (contents.low < contents.high)
        return (struct sup_bounds){0, UINT32_MAX};
    const int64_t value = sup_variable_value(search->des, leaf->subject, (uint32_t)contents.low);
    return (struct sup_bounds){value, value};
}

static bool may_hold(const struct search *search, const struct sup_program *program) {
    struct sup_bounds *registers = search->registers.items;
    for (uint32_t i = 0; i < program->count; i++) {
        const struct sup_program_step *instruction = &program->instructions[i];
        const uint32_t *operands = instruction->operands;
        registers[i] = instruction->op <= SUP_OP_MARKED
                           ? bounds_of_leaf(search, instruction)
                           : sup_op_bounds(instruction->op, registers[operands[0]],
                                           registers[operands[1]], registers[operands[2]]);
    }
    return registers[program->count - 1].high != 0;
}

static bool may_start(const struct search *search, const struct slot *slot) {
    for (size_t i = 0; i < slot->readers.count; i++)
        if (!may_hold(search, slot->readers.items[i]))
            return false;
    return true;
}

static int keep_if_initial(struct search *search) {
    const struct sup_network *network = search->network;
    struct sup_moves *moves = search->moves;
    if (!sup_network_is_initial(network, search->key))
        return 0;
    SUP_TRY(sup_moves_reserve(network, moves, moves->count + 1));
    sup_key_copy(moves->keys + moves->count * network->key_words, search->key, network->key_words);
    moves->events[moves->count++] = 0;
    return 0;
}

static int descend(struct search *search, uint32_t depth) {
    if (depth == search->order.count)
        return keep_if_initial(search);
    const uint32_t count = search->slots[search->order.items[depth]].count;
    SUP_PUSH(search->des->ctx, &search->branches, (struct branch){depth, 0, count - 1});
    return 0;
}

static int search_conditions(struct search *search) {
    sup_ctx_t *ctx = search->des->ctx;
    uint32_t deepest = 0;
    uint64_t ends = 0;
    SUP_TRY(descend(search, 0));
    for (uint64_t step = 1; search->branches.count; step++) {
        if (search->choose && search->moves->count)
            return 0;
        SUP_TRY(sup_tick(ctx, "initial states", step, 0));
        const struct branch branch = search->branches.items[--search->branches.count];
        for (; deepest > branch.depth; deepest--) {
            struct slot *deeper = &search->slots[search->order.items[deepest]];
            deeper->low = 0;
            deeper->high = deeper->count - 1;
        }
        deepest = branch.depth;
        struct slot *slot = &search->slots[search->order.items[branch.depth]];
        slot->low = branch.low;
        slot->high = branch.high;
        if (!may_start(search, slot))
            continue;
        if (branch.low == branch.high) {
            sup_field_set(&slot->field, search->key, content_of(slot, branch.low));
            SUP_TRY(descend(search, branch.depth + 1));
            continue;
        }
        /* Each halving makes one more end: a state, or a part that has none. */
        if (++ends > ctx->settings[SUP_LIMIT_STATES] + 32 * search->order.count)
            return sup_fail_state_limit(ctx);
        const uint32_t middle = branch.low + (branch.high - branch.low) / 2;
        const struct branch halves[] = {{branch.depth, branch.low, middle},
                                        {branch.depth, middle + 1, branch.high}};
        const uint32_t first = search->choose ? search->choose(search->user, 2) : 0;
        SUP_PUSH(ctx, &search->branches, halves[1 - first]);
        SUP_PUSH(ctx, &search->branches, halves[first]);
    }
    return 0;
}

static int multiply_the_rest(struct search *search) {
    const struct sup_network *network = search->network;
    uint64_t total = search->moves->count;
    for (size_t i = 0; i < search->slot_count && total <= UINT32_MAX; i++)
        total *= search->slots[i].searched ? 1 : search->slots[i].count;
    SUP_TRY(sup_moves_reserve(network, search->moves, total));
    for (size_t i = 0; i < search->slot_count; i++) {
        const struct slot *slot = &search->slots[i];
        if (!slot->searched && slot->count > 1)
            SUP_TRY(sup_moves_multiply(network, search->moves, 0, &slot->field, slot->starts.items,
                                       slot->count));
    }
    return 0;
}

static void choose_the_rest(const struct search *search) {
    for (size_t i = 0; search->moves->count && i < search->slot_count; i++) {
        const struct slot *slot = &search->slots[i];
        if (!slot->searched && (slot->starts.count || slot->count > 1))
            sup_field_set(&slot->field, search->moves->keys,
                          content_of(slot, search->choose(search->user, slot->count)));
    }
}

static int list_initial(struct search *search) {
    const struct sup_network *network = search->network;
    SUP_TRY(SUP_NEW(network->ctx, &search->key, network->key_words));
    SUP_TRY(describe_slots(search));
    for (size_t i = 0; i < search->slot_count; i++) {
        struct slot *slot = &search->slots[i];
        if (slot->count == 0)
            return 0;
        slot->high = slot->count - 1;
        sup_field_set(&slot->field, search->key, content_of(slot, 0));
    }
    if (network->rules) {
        SUP_TRY(add_readers(search, &network->rules->initially, true));
        SUP_TRY(add_readers(search, &network->rules->existence, false));
    }
    SUP_TRY(search_conditions(search));
    if (!search->choose)
        return multiply_the_rest(search);
    choose_the_rest(search);
    return 0;
}

static int run_search(struct search search) {
    const struct sup_network *network = search.network;
    search.moves->count = 0;
    int error = sup_moves_reserve(network, search.moves, 1);
    if (!error)
        error = list_initial(&search);
    for (size_t i = 0; i < search.slot_count; i++) {
        sup_free(network->ctx, search.slots[i].starts.items);
        sup_free(network->ctx, search.slots[i].readers.items);
    }
    sup_free(network->ctx, search.slots);
    sup_free(network->ctx, search.order.items);
    sup_free(network->ctx, search.branches.items);
    sup_free(network->ctx, search.registers.items);
    sup_free(network->ctx, search.key);
    return error;
}

int sup_network_initial(const struct sup_network *network, struct sup_moves *moves) {
    return run_search((struct search){.network = network, .des = network->des, .moves = moves});
}

int sup_network_choose_initial(const struct sup_network *network, sup_choice_fn choose, void *user,
                               struct sup_moves *moves) {
    return run_search((struct search){
        .network = network, .des = network->des, .moves = moves, .choose = choose, .user = user});
}
