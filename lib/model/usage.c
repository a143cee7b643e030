#include "model/usage.h"

struct survey {
    const sup_des_t *des;
    struct sup_usage *usage;
    uint32_t *assigners; /* per variable: a requirement in use that assigns it, or SUP_NONE */
    bool *live;          /* per node: something in use reads it */
};

/* Returns the first entry of a table per node that is not SUP_NONE for a part of the clause. */
static uint32_t find_in_clause(const uint32_t *table, struct sup_clause clause) {
    uint32_t found = table[clause.guard];
    for (size_t i = 0; found == SUP_NONE && i < clause.update_count; i++)
        found = table[clause.updates[i].value];
    return found;
}

static uint32_t find_in_automaton(const sup_des_t *des, const uint32_t *table, uint32_t automaton) {
    const sup_ids_t *clauses = &des->automata.items[automaton].clauses;
    uint32_t found = SUP_NONE;
    for (size_t i = 0; found == SUP_NONE && i < clauses->count; i++)
        found = find_in_clause(table, sup_clause_get(des, clauses->items[i]));
    return found;
}

static void note_clauses(struct survey *survey, uint32_t number) {
    const struct sup_automaton *automaton = &survey->des->automata.items[number];
    for (size_t i = 0; i < automaton->clauses.count; i++) {
        const struct sup_clause clause = sup_clause_get(survey->des, automaton->clauses.items[i]);
        survey->live[clause.guard] |= automaton->in_use;
        for (size_t k = 0; k < clause.update_count; k++) {
            const struct sup_update update = clause.updates[k];
            survey->live[update.value] |= automaton->in_use;
            survey->usage->variables[update.variable] = automaton->in_use;
            if (automaton->in_use && automaton->kind == SUP_KIND_REQUIREMENT)
                survey->assigners[update.variable] = number;
        }
    }
}

static void note_node(struct survey *survey, sup_expr_t expression) {
    const struct sup_node *node = sup_node(survey->des, expression);
    uint32_t *left_out = &survey->usage->left_out[expression];
    uint32_t *requirement = &survey->usage->requirements[expression];
    *left_out = SUP_NONE;
    *requirement = node->op == SUP_OP_VARIABLE ? survey->assigners[node->subject] : SUP_NONE;
    if (node->op == SUP_OP_STATE) {
        const struct sup_automaton *automaton = &survey->des->automata.items[node->subject];
        if (!automaton->in_use)
            *left_out = node->subject;
        else if (automaton->kind == SUP_KIND_REQUIREMENT)
            *requirement = node->subject;
    }
    for (unsigned i = 0; i < sup_op_arity(node->op); i++) {
        if (*left_out == SUP_NONE)
            *left_out = survey->usage->left_out[node->operands[i]];
        if (*requirement == SUP_NONE)
            *requirement = survey->usage->requirements[node->operands[i]];
    }
}

static void keep_what_is_read(struct survey *survey) {
    const sup_des_t *des = survey->des;
    for (size_t i = 0; i < des->data.definitions.count; i++) {
        const sup_expr_t expression = des->data.definitions.items[i];
        survey->live[expression] |= sup_usage_has(survey->usage, expression);
    }
    for (size_t i = 0; i < des->data.conditions.count; i++) {
        const sup_expr_t expression = des->data.conditions.items[i].expression;
        survey->live[expression] |= sup_usage_has(survey->usage, expression);
    }
    for (sup_expr_t expression = (sup_expr_t)des->expressions->nodes.count; expression-- > 0;) {
        const struct sup_node *node = sup_node(des, expression);
        if (!survey->live[expression])
            continue;
        for (unsigned i = 0; i < sup_op_arity(node->op); i++)
            survey->live[node->operands[i]] = true;
        if (node->op == SUP_OP_VARIABLE)
            survey->usage->variables[node->subject] = true;
        survey->usage->entangled |= node->op == SUP_OP_MARKED;
    }
}

static uint32_t requirement_behind_plant(const sup_des_t *des, const struct sup_usage *usage,
                                         uint32_t number) {
    const struct sup_automaton *automaton = &des->automata.items[number];
    if (!automaton->in_use || automaton->kind == SUP_KIND_REQUIREMENT)
        return SUP_NONE;
    return find_in_automaton(des, usage->requirements, number);
}

static int check_readers(const sup_des_t *des, struct sup_usage *usage) {
    for (uint32_t i = 0; i < des->automata.count; i++) {
        const uint32_t read = find_in_automaton(des, usage->left_out, i);
        if (des->automata.items[i].in_use && read != SUP_NONE)
            return SUP_FAIL(des->ctx, SUP_ERR_INPUT,
                            "the automaton \"%s\" reads the state of \"%s\", which is left out",
                            sup_des_automaton_name(des, i), sup_des_automaton_name(des, read));
        usage->entangled |= requirement_behind_plant(des, usage, i) != SUP_NONE;
    }
    for (size_t i = 0; i < des->data.conditions.count; i++) {
        const struct sup_condition *condition = &des->data.conditions.items[i];
        if (condition->kind == SUP_CONDITION_ASSUME || condition->kind == SUP_CONDITION_INITIALLY)
            usage->entangled |= sup_usage_has(usage, condition->expression) &&
                                usage->requirements[condition->expression] != SUP_NONE;
    }
    return 0;
}

static int find(struct survey *survey) {
    const sup_des_t *des = survey->des;
    struct sup_usage *usage = survey->usage;
    const size_t nodes = des->expressions->nodes.count;
    const size_t variables = des->data.variables.count;
    SUP_TRY(SUP_NEW(des->ctx, &usage->left_out, nodes));
    SUP_TRY(SUP_NEW(des->ctx, &usage->requirements, nodes));
    SUP_TRY(SUP_NEW(des->ctx, &usage->variables, variables));
    SUP_TRY(SUP_NEW(des->ctx, &survey->assigners, variables));
    SUP_TRY(SUP_NEW(des->ctx, &survey->live, nodes));
    for (size_t i = 0; i < variables; i++) {
        usage->variables[i] = true;
        survey->assigners[i] = SUP_NONE;
    }
    /* Those in use come last, so that they have the last word on a variable. */
    for (unsigned in_use = 0; in_use < 2; in_use++)
        for (uint32_t i = 0; i < des->automata.count; i++)
            if (des->automata.items[i].in_use == in_use)
                note_clauses(survey, i);
    for (sup_expr_t expression = 0; expression < nodes; expression++)
        note_node(survey, expression);
    keep_what_is_read(survey);
    return check_readers(des, usage);
}

int sup_usage_find(const sup_des_t *des, struct sup_usage *usage) {
    *usage = (struct sup_usage){0};
    struct survey survey = {.des = des, .usage = usage};
    const int error = find(&survey);
    sup_free(des->ctx, survey.assigners);
    sup_free(des->ctx, survey.live);
    return error;
}

void sup_usage_release(sup_ctx_t *ctx, struct sup_usage *usage) {
    sup_free(ctx, usage->left_out);
    sup_free(ctx, usage->requirements);
    sup_free(ctx, usage->variables);
}

void sup_usage_warn(const sup_des_t *des, const struct sup_usage *usage) {
    for (uint32_t i = 0; i < des->automata.count; i++) {
        const uint32_t requirement = requirement_behind_plant(des, usage, i);
        if (requirement != SUP_NONE)
            sup_notify(des->ctx, SUP_NOTICE_WARNING, NULL,
                       "the plant \"%s\" reads what the requirement \"%s\" holds or assigns",
                       sup_des_automaton_name(des, i), sup_des_automaton_name(des, requirement));
    }
    for (size_t i = 0; i < des->data.conditions.count; i++) {
        const struct sup_condition *condition = &des->data.conditions.items[i];
        const struct sup_place place = sup_des_place(des, condition->origin);
        const uint32_t requirement = usage->requirements[condition->expression];
        if (!sup_usage_has(usage, condition->expression))
            sup_notify(des->ctx, SUP_NOTICE_WARNING, place.source ? &place : NULL,
                       "a condition is left out with the automaton \"%s\", which it reads",
                       sup_des_automaton_name(des, usage->left_out[condition->expression]));
        else if (condition->kind == SUP_CONDITION_ASSUME && requirement != SUP_NONE)
            sup_notify(des->ctx, SUP_NOTICE_WARNING, place.source ? &place : NULL,
                       "an assumption reads what the requirement \"%s\" holds or assigns",
                       sup_des_automaton_name(des, requirement));
    }
}
