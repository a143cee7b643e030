/*
 * Turns an edge's guards and actions into clauses. `x' == e` is an update like `x = e`. Any other
 * primed variable takes each of its values in turn, and those that may fit give a clause each.
 */
#include "formats/xml/wmod/wmod.h"

enum {
    STEPS_PER_CASE = 8
};

struct lowering {
    wmod_parts_t waiting; /* these read new values, so they come last */
    uint64_t waiting_size;
    sup_ids_t guards;
    wmod_updates_t updates; /* those that read only old values, then the free variables' */
    wmod_updates_t late_updates;
    sup_ids_t cases;
    enum wmod_role role; /* of the present part */
    bool is_late;
};

static bool is_prime(const struct wmod *wmod, const struct sup_element *element) {
    return sup_wmod_tag(wmod, element) == WMOD_UNARY && sup_wmod_has_operator(wmod, element, "'");
}

static bool has_prime(const struct wmod *wmod, const struct sup_element *element) {
    for (size_t i = 0; i <= element->inside; i++)
        if (is_prime(wmod, element + i))
            return true;
    return false;
}

struct assignment {
    const struct sup_element *target; /* NULL if the part is none */
    const struct sup_element *value;
    enum sup_op op; /* ADD, SUBTRACT, or else EQUAL */
};

static int find_assignment(struct wmod *wmod, const struct sup_element *element,
                           enum wmod_role role, struct assignment *found) {
    const struct sup_element *sides[2];
    *found = (struct assignment){.op = SUP_OP_EQUAL};
    if (sup_wmod_tag(wmod, element) != WMOD_BINARY)
        return 0;
    SUP_TRY(sup_wmod_operands(wmod, element, 2, sides));
    if (sup_wmod_has_operator(wmod, element, "==")) {
        const size_t side = is_prime(wmod, sides[0]) ? 0 : 1;
        found->value = sides[1 - side];
        return is_prime(wmod, sides[side]) ? sup_wmod_operands(wmod, sides[side], 1, &found->target)
                                           : 0;
    }
    if (sup_wmod_has_operator(wmod, element, "+="))
        found->op = SUP_OP_ADD;
    else if (sup_wmod_has_operator(wmod, element, "-="))
        found->op = SUP_OP_SUBTRACT;
    else if (!sup_wmod_has_operator(wmod, element, "="))
        return 0;
    found->target = role == WMOD_GUARD ? NULL : sides[0];
    found->value = sides[1];
    return 0;
}

static int add_update(struct wmod *wmod, struct lowering *lowering, struct assignment assignment) {
    struct sup_update update;
    struct wmod_value value;
    SUP_TRY(sup_wmod_variable(wmod, assignment.target, &update.variable));
    SUP_TRY(sup_wmod_evaluate(wmod, assignment.value, &value));
    if (assignment.op == SUP_OP_EQUAL) {
        SUP_TRY(sup_wmod_convert(wmod, update.variable, value, &update.value));
    } else {
        sup_expr_t old;
        SUP_TRY(sup_expr_variable(wmod->des, update.variable, &old));
        SUP_TRY(sup_wmod_as_number(wmod, value, &update.value));
        SUP_TRY(sup_expr_binary(wmod->des, assignment.op, old, update.value, &update.value));
    }
    wmod_updates_t *updates = lowering->is_late ? &lowering->late_updates : &lowering->updates;
    if (update.value == SUP_NONE)
        SUP_PUSH(wmod->ctx, &lowering->guards, SUP_EXPR_FALSE);
    else
        SUP_PUSH(wmod->ctx, updates, update);
    return 0;
}

/* NOLINTNEXTLINE(misc-no-recursion): sup_wmod_visit bounds it */
static int add_part(struct wmod *wmod, const struct sup_element *element, void *user) {
    struct lowering *lowering = user;
    if (sup_wmod_tag(wmod, element) == WMOD_BINARY && sup_wmod_has_operator(wmod, element, "&")) {
        const struct sup_element *sides[2];
        SUP_TRY(sup_wmod_operands(wmod, element, 2, sides));
        SUP_TRY(sup_wmod_visit(wmod, sup_wmod_site(wmod, sides[0]), add_part, lowering));
        return sup_wmod_visit(wmod, sup_wmod_site(wmod, sides[1]), add_part, lowering);
    }
    struct assignment assignment;
    SUP_TRY(find_assignment(wmod, element, lowering->role, &assignment));
    if (!assignment.target && lowering->role == WMOD_ACTION)
        return WMOD_FAIL(wmod, "an action must assign, by \"=\", \"+=\" or \"-=\"");
    if (!lowering->is_late && has_prime(wmod, assignment.target ? assignment.value : element)) {
        SUP_PUSH(wmod->ctx, &lowering->waiting,
                 (struct wmod_part){sup_wmod_site(wmod, element), lowering->role});
        lowering->waiting_size += element->inside;
        return 0;
    }
    if (assignment.target)
        return add_update(wmod, lowering, assignment);
    sup_expr_t guard;
    SUP_TRY(sup_wmod_truth(wmod, element, &guard));
    SUP_PUSH(wmod->ctx, &lowering->guards, guard);
    return 0;
}

static int add_parts(struct wmod *wmod, struct lowering *lowering, const wmod_parts_t *parts) {
    for (size_t i = 0; i < parts->count; i++) {
        lowering->role = parts->items[i].role;
        SUP_TRY(sup_wmod_visit(wmod, parts->items[i].site, add_part, lowering));
    }
    return 0;
}

/* The first call also finds the free variables, since every operand is always evaluated. */
static int add_case(struct wmod *wmod, struct lowering *lowering) {
    const size_t early_guards = lowering->guards.count;
    wmod_updates_t *updates = &lowering->updates;
    lowering->late_updates.count = 0;
    SUP_TRY(add_parts(wmod, lowering, &lowering->waiting));

    struct sup_clause clause = {.update_count = updates->count + lowering->late_updates.count};
    SUP_TRY(sup_expr_join(wmod->des, SUP_OP_AND, lowering->guards.items, lowering->guards.count,
                          &clause.guard));
    lowering->guards.count = early_guards;
    const struct sup_node *guard = sup_node(wmod->des, clause.guard);
    if (guard->bounds.high == 0 && !guard->partial)
        return 0;
    SUP_TRY(SUP_RESERVE(wmod->ctx, updates, lowering->late_updates.count));
    for (size_t i = 0; i < lowering->late_updates.count; i++)
        updates->items[updates->count + i] = lowering->late_updates.items[i];
    clause.updates = updates->items;
    uint32_t number;
    SUP_TRY(sup_des_intern_clause(wmod->des, clause, &number));
    SUP_PUSH(wmod->ctx, &lowering->cases, number);
    return 0;
}

static uint32_t size_of(const struct wmod *wmod, struct sup_update update) {
    return sup_variable_size(&wmod->des->data.variables.items[update.variable]);
}

static int add_cases(struct wmod *wmod, struct lowering *lowering) {
    wmod_updates_t *updates = &lowering->updates;
    const size_t first_free = updates->count;
    SUP_TRY(add_case(wmod, lowering));
    uint64_t count = 1;
    for (size_t i = first_free; i < updates->count && count <= UINT32_MAX; i++)
        count *= size_of(wmod, updates->items[i]);
    SUP_TRY(sup_wmod_spend(wmod, count - 1,
                           STEPS_PER_CASE + lowering->waiting_size + lowering->guards.count +
                               updates->count));
    for (uint64_t number = 1; number < count; number++) {
        uint64_t rest = number;
        for (size_t i = first_free; i < updates->count; i++) {
            struct sup_update *update = &updates->items[i];
            const uint32_t size = size_of(wmod, *update);
            SUP_TRY(
                sup_wmod_value_at(wmod, update->variable, (uint32_t)(rest % size), &update->value));
            rest /= size;
        }
        SUP_TRY(add_case(wmod, lowering));
    }
    return 0;
}

static int lower(struct wmod *wmod, struct lowering *lowering, const wmod_parts_t *parts,
                 uint32_t *cases) {
    for (size_t i = 0; i < parts->count; i++)
        SUP_TRY(sup_wmod_spend(wmod, parts->items[i].site.element->inside, wmod->parts != NULL));
    SUP_TRY(SUP_RESERVE(wmod->ctx, &lowering->cases, 1));
    SUP_TRY(add_parts(wmod, lowering, parts));
    lowering->is_late = true;
    wmod->next_values = &lowering->updates;
    SUP_TRY(add_cases(wmod, lowering));
    return sup_lists_intern(wmod->ctx, &wmod->lists, sup_list_of(&lowering->cases), cases);
}

int sup_wmod_lower(struct wmod *wmod, const wmod_parts_t *parts, uint32_t *cases) {
    struct lowering lowering = {0};
    const int error = lower(wmod, &lowering, parts, cases);
    wmod->next_values = NULL;
    wmod->has_data = true;
    sup_free(wmod->ctx, lowering.waiting.items);
    sup_free(wmod->ctx, lowering.guards.items);
    sup_free(wmod->ctx, lowering.updates.items);
    sup_free(wmod->ctx, lowering.late_updates.items);
    sup_free(wmod->ctx, lowering.cases.items);
    return error;
}
