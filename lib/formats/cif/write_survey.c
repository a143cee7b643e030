/* Finds the types of enumerations' values, and the parts of expressions that need a name. */
#include "formats/cif/write.h"

enum {
    DEEPEST_NESTING = 40
};

uint32_t sup_cif_place_in_list(const struct cif_writer *writer, uint32_t list, uint32_t value) {
    if (list == writer->all_values)
        return value;
    const struct sup_list values = sup_lists_get(&writer->des->data.value_lists, list);
    for (uint32_t place = 0; place < values.count; place++)
        if (values.items[place] == value)
            return place;
    return SUP_NONE;
}

static bool has_values_of(const struct cif_writer *writer, uint32_t list, sup_expr_t expression) {
    const struct sup_node *node = sup_node(writer->des, expression);
    if (node->op == SUP_OP_CONSTANT)
        return sup_cif_place_in_list(writer, list, (uint32_t)node->bounds.low) != SUP_NONE;
    const uint32_t own = writer->parts[expression].list;
    for (uint32_t place = 0; own != list && place < sup_cif_list_size(writer, own); place++)
        if (sup_cif_place_in_list(writer, list, sup_cif_list_value(writer, own, place)) == SUP_NONE)
            return false;
    return true;
}

uint32_t sup_cif_common_list(const struct cif_writer *writer, sup_expr_t a, sup_expr_t b) {
    if (has_values_of(writer, writer->parts[a].list, b))
        return writer->parts[a].list;
    return has_values_of(writer, writer->parts[b].list, a) ? writer->parts[b].list
                                                           : writer->all_values;
}

static uint32_t list_of(const struct cif_writer *writer, sup_expr_t expression) {
    const struct sup_node *node = sup_node(writer->des, expression);
    if (node->op == SUP_OP_VARIABLE)
        return writer->des->data.variables.items[node->subject].values;
    if (node->op == SUP_OP_DEFINED)
        return writer->parts[node->operands[0]].list;
    if (node->op == SUP_OP_IF)
        return sup_cif_common_list(writer, node->operands[1], node->operands[2]);
    uint32_t list = 0;
    while (!has_values_of(writer, list, expression))
        list++;
    return list;
}

bool sup_cif_is_enclosed(const struct cif_writer *writer, const struct sup_node *node,
                         unsigned which) {
    const enum sup_op inner = sup_node(writer->des, node->operands[which])->op;
    if (node->op == SUP_OP_IF || inner == SUP_OP_IF ||
        writer->parts[node->operands[which]].needs_name)
        return false;
    const unsigned precedence = sup_op_precedence(node->op);
    const bool chains = node->op != SUP_OP_IMPLIES && precedence != sup_op_precedence(SUP_OP_EQUAL);
    return sup_op_precedence(inner) < precedence + (which == 1 || !chains);
}

/* A chain to the left, or one of `elif`, is flat. */
static uint8_t nesting_of(const struct cif_writer *writer, const struct sup_node *node) {
    uint8_t nesting = 0;
    for (unsigned i = 0; node->op != SUP_OP_DEFINED && i < sup_op_arity(node->op); i++) {
        const struct cif_part *part = &writer->parts[node->operands[i]];
        const bool chains =
            sup_op_arity(node->op) == 2 && i == 0 && !sup_cif_is_enclosed(writer, node, i);
        const bool is_elif = i == 2 && sup_node(writer->des, node->operands[i])->op == SUP_OP_IF;
        const uint8_t inside =
            part->needs_name ? 0 : (uint8_t)(part->nesting + !(chains || is_elif));
        nesting = inside > nesting ? inside : nesting;
    }
    return nesting;
}

static void survey_node(struct cif_writer *writer, sup_expr_t expression) {
    const struct sup_node *node = sup_node(writer->des, expression);
    struct cif_part *part = &writer->parts[expression];
    part->nesting = nesting_of(writer, node);
    part->needs_name |= node->op == SUP_OP_MARKED || part->nesting > DEEPEST_NESTING;
    if (node->type == SUP_TYPE_ENUMERATION) {
        part->list = list_of(writer, expression);
        writer->enumerations[part->list] = true;
    } else if (sup_op_arity(node->op) == 2 &&
               sup_node(writer->des, node->operands[0])->type == SUP_TYPE_ENUMERATION) {
        writer->enumerations[sup_cif_common_list(writer, node->operands[0], node->operands[1])] =
            true;
    }
    /* CIF's checker refuses what is sure to fail, but does not look into a name. */
    const struct sup_bounds divisor = sup_node(writer->des, node->operands[1])->bounds;
    if ((node->op == SUP_OP_DIVIDE || node->op == SUP_OP_REMAINDER) && !divisor.low &&
        !divisor.high)
        writer->parts[node->operands[1]].needs_name = true;
}

static int add_marked_states(struct cif_writer *writer, uint32_t number) {
    const sup_des_t *des = writer->des;
    const struct sup_automaton *automaton = &des->automata.items[number];
    sup_expr_t part;
    writer->scratch.count = 0;
    for (uint32_t state = 0; state < automaton->state_flags.count; state++) {
        if (automaton->state_flags.items[state] & SUP_STATE_MARKED) {
            SUP_TRY(sup_expr_state(des, number, state, &part));
            SUP_PUSH(writer->ctx, &writer->scratch, part);
        }
    }
    SUP_TRY(sup_expr_join(des, SUP_OP_OR, writer->scratch.items, writer->scratch.count, &part));
    return sup_expr_binary(des, SUP_OP_AND, writer->marking, part, &writer->marking);
}

static int spell_out_marking(struct cif_writer *writer) {
    const sup_des_t *des = writer->des;
    writer->marking = SUP_EXPR_TRUE;
    bool is_read = false;
    for (sup_expr_t expression = 0; expression < des->expressions->nodes.count; expression++)
        is_read |= sup_node(des, expression)->op == SUP_OP_MARKED;
    for (uint32_t i = 0; is_read && i < des->automata.count; i++)
        if (des->automata.items[i].in_use)
            SUP_TRY(add_marked_states(writer, i));
    for (size_t i = 0; is_read && i < des->data.conditions.count; i++) {
        const struct sup_condition *condition = &des->data.conditions.items[i];
        if (condition->kind != SUP_CONDITION_MARKING ||
            !sup_usage_has(&writer->plan.usage, condition->expression))
            continue;
        sup_expr_t holds;
        SUP_TRY(sup_cif_where_defined(des, condition->expression, &holds));
        SUP_TRY(sup_expr_binary(des, SUP_OP_AND, holds, condition->expression, &holds));
        SUP_TRY(sup_expr_binary(des, SUP_OP_AND, writer->marking, holds, &writer->marking));
    }
    return 0;
}

static void mark_roots(struct cif_writer *writer) {
    const struct cif_plan *plan = &writer->plan;
    const struct sup_data *data = &writer->des->data;
    struct cif_part *parts = writer->parts;
    parts[writer->marking].is_written = true;
    for (size_t i = 0; i < plan->edges.count; i++)
        parts[plan->edges.items[i].guard].is_written = true;
    for (size_t i = 0; i < plan->origins.count; i++)
        parts[plan->faults[i]].is_written = true;
    for (size_t i = 0; i < data->definitions.count; i++)
        parts[data->definitions.items[i]].is_written |=
            sup_usage_has(&plan->usage, data->definitions.items[i]);
    for (size_t i = 0; i < data->conditions.count; i++)
        parts[data->conditions.items[i].expression].is_written |=
            sup_usage_has(&plan->usage, data->conditions.items[i].expression);
    for (size_t i = 0; i < plan->updates.count; i++) {
        const struct sup_update update = plan->updates.items[i];
        const struct sup_variable *variable = &data->variables.items[update.variable];
        const struct sup_bounds bounds = sup_node(writer->des, update.value)->bounds;
        parts[update.value].is_written = true;
        parts[update.value].needs_name |=
            variable->type == SUP_TYPE_INTEGER &&
            (bounds.low > variable->high || bounds.high < variable->low);
    }
}

int sup_cif_survey_expressions(struct cif_writer *writer) {
    const sup_des_t *des = writer->des;
    SUP_TRY(spell_out_marking(writer));
    const sup_expr_t count = (sup_expr_t)des->expressions->nodes.count;
    writer->all_values = sup_lists_count(&des->data.value_lists);
    SUP_TRY(SUP_NEW(writer->ctx, &writer->enumerations, (size_t)writer->all_values + 1));
    SUP_TRY(SUP_NEW(writer->ctx, &writer->parts, count));
    mark_roots(writer);
    for (sup_expr_t expression = count; expression-- > 0;) {
        const struct sup_node *node = sup_node(des, expression);
        for (unsigned i = 0; i < sup_op_arity(node->op); i++)
            writer->parts[node->operands[i]].is_written |= writer->parts[expression].is_written;
    }
    for (sup_expr_t expression = 0; expression < count; expression++)
        if (writer->parts[expression].is_written)
            survey_node(writer, expression);
    for (size_t i = 0; i < des->data.variables.count; i++)
        if (writer->plan.usage.variables[i] &&
            des->data.variables.items[i].type == SUP_TYPE_ENUMERATION)
            writer->enumerations[des->data.variables.items[i].values] = true;
    return 0;
}
