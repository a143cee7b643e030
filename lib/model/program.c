/* Compiling and running programs, and what they tell of a state. */
#include "model/rules.h"

#define LONGEST_TABLE 4096U
#define MOST_TABLE_ENTRIES ((size_t)1 << 20)

static int64_t load(const struct sup_network *network, const struct sup_program_step *instruction,
                    uint32_t content) {
    if (instruction->op == SUP_OP_STATE)
        return content == instruction->constant;
    return instruction->is_enumeration
               ? sup_variable_value(network->des, instruction->subject, content)
               : instruction->constant + content;
}

/* Without a key, each field has `content`. */
static int64_t execute(const struct sup_network *network, const struct sup_program *program,
                       const uint64_t *key, uint32_t content, bool marked) {
    int64_t *registers = network->programs->registers.items;
    int64_t value = 0;
    for (uint32_t i = 0; i < program->count; i++) {
        const struct sup_program_step *instruction = &program->instructions[i];
        const uint32_t *operands = instruction->operands;
        if (instruction->op > SUP_OP_MARKED)
            value = sup_op_apply(instruction->op, registers[operands[0]], registers[operands[1]],
                                 registers[operands[2]]);
        else if (instruction->op == SUP_OP_CONSTANT)
            value = instruction->constant;
        else if (instruction->op == SUP_OP_MARKED)
            value = marked;
        else
            value =
                load(network, instruction, key ? sup_field_get(&instruction->field, key) : content);
        registers[i] = value;
    }
    return value;
}

static uint8_t flags_in(const struct sup_network *network, const struct sup_component *component,
                        const uint64_t *key) {
    if (component->automaton == SUP_NONE)
        return SUP_STATE_INITIAL | SUP_STATE_MARKED;
    const struct sup_automaton *automaton = &network->des->automata.items[component->automaton];
    return automaton->state_flags.items[sup_field_get(&component->field, key)];
}

static bool all_states_are(const struct sup_network *network, const uint64_t *key, unsigned flag,
                           bool raised) {
    for (size_t i = 0; i < network->components.count; i++)
        if (((flags_in(network, &network->components.items[i], key) & flag) != 0) != raised)
            return false;
    return true;
}

bool sup_network_is_marked(const struct sup_network *network, const uint64_t *key) {
    for (size_t i = 0; network->rules && i < network->rules->marking.count; i++)
        if (execute(network, network->rules->marking.items[i].program, key, 0, false) != 1)
            return false;
    return all_states_are(network, key, SUP_STATE_MARKED, true);
}

bool sup_network_is_forbidden(const struct sup_network *network, const uint64_t *key) {
    return !all_states_are(network, key, SUP_STATE_FORBIDDEN, false) ||
           (network->rules && sup_tests_failing(network, &network->rules->safety, key));
}

bool sup_network_is_initial(const struct sup_network *network, const uint64_t *key) {
    for (uint32_t i = 0; i < network->variable_count; i++) {
        const struct sup_variable *variable = &network->des->data.variables.items[i];
        if (network->variables[i].in_use && !(variable->flags & SUP_VARIABLE_ANY) &&
            sup_field_get(&network->variables[i].field, key) != sup_variable_first_place(variable))
            return false;
    }
    if (!all_states_are(network, key, SUP_STATE_INITIAL, true))
        return false;
    return !network->rules || (sup_rules_admit(network, key) &&
                               !sup_tests_failing(network, &network->rules->initially, key));
}

int64_t sup_program_interpret(const struct sup_network *network, const struct sup_program *program,
                              const uint64_t *key) {
    return execute(network, program, key, 0,
                   program->reads_marked && sup_network_is_marked(network, key));
}

/* Also gives the number of contents that the field can have. */
static int find_field(const struct sup_network *network, const struct sup_node *node,
                      struct sup_program_step *instruction, uint32_t *contents) {
    const sup_des_t *des = network->des;
    if (node->op == SUP_OP_VARIABLE) {
        const struct sup_variable *variable = &des->data.variables.items[node->subject];
        if (node->subject >= network->variable_count || !network->variables[node->subject].in_use)
            return SUP_FAIL(des->ctx, SUP_ERR_INPUT,
                            "the variable \"%s\" is left out with the automaton that assigns it",
                            sup_names_get(&des->data.variable_names, node->subject));
        instruction->field = network->variables[node->subject].field;
        instruction->constant = variable->low;
        *contents = sup_variable_size(variable);
        return 0;
    }
    for (size_t i = 0; i < network->components.count; i++) {
        const struct sup_component *component = &network->components.items[i];
        if (component->automaton == node->subject) {
            instruction->field = component->field;
            instruction->constant = node->state;
            *contents = component->state_count;
            return 0;
        }
    }
    return SUP_FAIL(des->ctx, SUP_ERR_INPUT, "the automaton \"%s\" is left out",
                    sup_des_automaton_name(des, node->subject));
}

static int tabulate(const struct sup_network *network, struct sup_program *program,
                    uint32_t contents) {
    struct sup_programs *programs = network->programs;
    const size_t entries = (size_t)program->field.mask + 1;
    if (entries > LONGEST_TABLE || programs->table_entries > MOST_TABLE_ENTRIES ||
        entries * program->count > MOST_TABLE_ENTRIES)
        return 0;
    SUP_TRY(SUP_NEW(network->ctx, &program->table, entries));
    programs->table_entries += entries;
    for (uint32_t content = 0; content < contents; content++)
        program->table[content] = execute(network, program, NULL, content, false);
    return 0;
}

static int compile(const struct sup_network *network, struct sup_program *program,
                   sup_ids_t *order) {
    SUP_TRY(sup_expr_order(network->des, &program->expression, 1, order));
    SUP_TRY(SUP_RESERVE(network->ctx, &network->programs->registers, order->count));
    SUP_TRY(SUP_NEW(network->ctx, &program->instructions, order->count));
    program->count = (uint32_t)order->count;
    program->reads_marked = sup_node(network->des, program->expression)->reads_marked;

    const struct sup_program_step *reader = NULL;
    bool reads_one_field = !program->reads_marked;
    uint32_t contents = 1;
    for (uint32_t i = 0; i < program->count; i++) {
        const struct sup_node *node = sup_node(network->des, order->items[i]);
        struct sup_program_step *instruction = &program->instructions[i];
        *instruction =
            (struct sup_program_step){.op = node->op,
                                      .subject = node->subject,
                                      .is_enumeration = node->type == SUP_TYPE_ENUMERATION,
                                      .constant = node->bounds.low};
        /* An operand that it lacks is the first instruction, a leaf, which is never undefined. */
        for (unsigned k = 0; k < sup_op_arity(node->op); k++)
            instruction->operands[k] = sup_ids_position(order, node->operands[k]);
        if (node->op != SUP_OP_VARIABLE && node->op != SUP_OP_STATE)
            continue;
        SUP_TRY(find_field(network, node, instruction, &contents));
        reads_one_field &= !reader || (reader->op == node->op && reader->subject == node->subject);
        reader = instruction;
        program->field = instruction->field;
    }
    return reads_one_field ? tabulate(network, program, contents) : 0;
}

static void free_program(sup_ctx_t *ctx, struct sup_program *program) {
    if (!program)
        return;
    sup_free(ctx, program->table);
    sup_free(ctx, program->instructions);
    sup_free(ctx, program);
}

int sup_program_get(const struct sup_network *network, sup_expr_t expression,
                    const struct sup_program **program) {
    struct sup_programs *programs = network->programs;
    while (programs->of_nodes.count <= expression)
        SUP_PUSH(network->ctx, &programs->of_nodes, NULL);
    *program = programs->of_nodes.items[expression];
    if (*program)
        return 0;

    struct sup_program *made;
    sup_ids_t order = {0};
    SUP_TRY(SUP_NEW(network->ctx, &made, 1));
    made->expression = expression;
    const int error = compile(network, made, &order);
    sup_free(network->ctx, order.items);
    if (error)
        free_program(network->ctx, made);
    else
        *program = programs->of_nodes.items[expression] = made;
    return error;
}

int sup_network_evaluate(const struct sup_network *network, sup_expr_t expression,
                         const uint64_t *key, int64_t *value) {
    const struct sup_program *program;
    SUP_TRY(sup_program_get(network, expression, &program));
    *value = sup_program_run(network, program, key);
    return 0;
}

void sup_programs_free(sup_ctx_t *ctx, struct sup_programs *programs) {
    if (!programs)
        return;
    for (size_t i = 0; i < programs->of_nodes.count; i++)
        free_program(ctx, programs->of_nodes.items[i]);
    sup_free(ctx, programs->of_nodes.items);
    sup_free(ctx, programs->registers.items);
    sup_free(ctx, programs);
}
