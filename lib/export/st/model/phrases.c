/* The plant's expressions in ST, which evaluates every operand. */
#include <inttypes.h>

#include "export/st/model/model.h"

static const struct sup_st_phrase no_phrase = {NULL, SUP_ST_ATOM};

const char *sup_st_enclose(struct sup_st_project *project, struct sup_st_phrase phrase,
                           enum sup_st_binding binding) {
    return phrase.binding >= binding ? phrase.text : SUP_ST_TEXT(project, "(%s)", phrase.text);
}

/* AND within OR needs no parentheses, but reads better with them. */
static const char *as_operand(struct sup_st_project *project, struct sup_st_phrase phrase,
                              enum sup_st_binding joint) {
    return sup_st_enclose(project, phrase, phrase.binding == joint ? joint : SUP_ST_COMPARISON);
}

static const char *neutral_of(const struct sup_st_joiner *joiner) {
    return joiner->binding == SUP_ST_AND ? "TRUE" : "FALSE";
}

void sup_st_join(struct sup_st_joiner *joiner, struct sup_st_phrase phrase) {
    if (joiner->is_decided || (phrase.text && strcmp(phrase.text, neutral_of(joiner)) == 0))
        return;
    joiner->is_decided =
        !phrase.text || strcmp(phrase.text, "TRUE") == 0 || strcmp(phrase.text, "FALSE") == 0;
    if (joiner->is_decided || joiner->count == 0)
        joiner->first = phrase;
    if (joiner->is_decided)
        return;
    joiner->text.ctx = joiner->project->ctx;
    if (joiner->count++)
        sup_buffer_print(&joiner->text, joiner->binding == SUP_ST_AND ? " AND " : " OR ");
    sup_buffer_print(&joiner->text, as_operand(joiner->project, phrase, joiner->binding));
}

struct sup_st_phrase sup_st_joined(struct sup_st_joiner *joiner) {
    struct sup_st_phrase phrase = {neutral_of(joiner), SUP_ST_ATOM};
    if (joiner->is_decided || joiner->count == 1)
        phrase = joiner->first;
    else if (joiner->count > 1)
        phrase =
            (struct sup_st_phrase){sup_st_take(joiner->project, &joiner->text), joiner->binding};
    sup_st_check(joiner->project, joiner->text.error);
    sup_buffer_release(&joiner->text);
    return phrase;
}

static struct sup_st_phrase atom(const char *text) {
    return (struct sup_st_phrase){text, SUP_ST_ATOM};
}

static struct sup_st_phrase constant(const struct sup_st_model *model,
                                     const struct sup_node *node) {
    const int64_t value = node->bounds.low;
    if (node->type == SUP_TYPE_BOOLEAN)
        return atom(value ? "TRUE" : "FALSE");
    if (node->type == SUP_TYPE_ENUMERATION)
        return atom(model->enumerated[value]);
    return (struct sup_st_phrase){SUP_ST_TEXT(model->project, "%" PRId64, value),
                                  value < 0 ? SUP_ST_SUM : SUP_ST_ATOM};
}

static struct sup_st_phrase in_state(const struct sup_st_model *model, const struct sup_node *node,
                                     const char *relation) {
    return sup_st_compare(model, model->encoding->automaton_parts[node->subject], relation,
                          node->state);
}

static struct sup_st_phrase negation(const struct sup_st_model *model, sup_expr_t operand) {
    const struct sup_node *node = sup_node(model->des, operand);
    if (node->op == SUP_OP_STATE)
        return in_state(model, node, "<>");
    const char *text = sup_st_enclose(model->project, model->phrases[operand], SUP_ST_ATOM);
    return (struct sup_st_phrase){SUP_ST_TEXT(model->project, "NOT %s", text), SUP_ST_UNARY};
}

static struct sup_st_phrase junction(const struct sup_st_model *model,
                                     const struct sup_node *node) {
    struct sup_st_joiner joiner = {.project = model->project,
                                   .binding = node->op == SUP_OP_AND ? SUP_ST_AND : SUP_ST_OR};
    sup_st_join(&joiner, node->op == SUP_OP_IMPLIES ? negation(model, node->operands[0])
                                                    : model->phrases[node->operands[0]]);
    sup_st_join(&joiner, model->phrases[node->operands[1]]);
    return sup_st_joined(&joiner);
}

static struct sup_st_phrase operation(const struct sup_st_model *model,
                                      const struct sup_node *node) {
    static const char *const spellings[] = {
        [SUP_OP_MULTIPLY] = "*", [SUP_OP_DIVIDE] = "/",   [SUP_OP_REMAINDER] = "MOD",
        [SUP_OP_ADD] = "+",      [SUP_OP_SUBTRACT] = "-", [SUP_OP_EQUAL] = "=",
        [SUP_OP_UNEQUAL] = "<>", [SUP_OP_LESS] = "<",     [SUP_OP_AT_MOST] = "<=",
        [SUP_OP_GREATER] = ">",  [SUP_OP_AT_LEAST] = ">="};
    enum sup_st_binding binding = node->op < SUP_OP_ADD ? SUP_ST_PRODUCT : SUP_ST_SUM;
    if (node->op >= SUP_OP_EQUAL)
        binding = SUP_ST_COMPARISON;
    const char *left = sup_st_enclose(model->project, model->phrases[node->operands[0]],
                                      binding == SUP_ST_COMPARISON ? SUP_ST_SUM : binding);
    const char *right =
        sup_st_enclose(model->project, model->phrases[node->operands[1]], binding + 1);
    return (struct sup_st_phrase){
        SUP_ST_TEXT(model->project, "%s %s %s", left, spellings[node->op], right), binding};
}

/* matiec's SEL takes no enumeration, and may take a negative literal for an unsigned one. */
static struct sup_st_phrase pick(struct sup_st_model *model, const struct sup_node *node) {
    static const char *const names[] = {[SUP_TYPE_BOOLEAN] = "PickTruth",
                                        [SUP_TYPE_INTEGER] = "PickNumber",
                                        [SUP_TYPE_ENUMERATION] = "PickValue"};
    if (!model->picks[node->type])
        model->picks[node->type] = sup_st_own(model->writer, names[node->type]);
    const struct sup_st_phrase *phrases = model->phrases;
    return atom(SUP_ST_TEXT(model->project, "%s(%s, %s, %s)", model->picks[node->type],
                            phrases[node->operands[0]].text, phrases[node->operands[1]].text,
                            phrases[node->operands[2]].text));
}

static struct sup_st_phrase definition(struct sup_st_model *model, const struct sup_node *node) {
    const char *name = sup_names_get(&model->des->data.definition_names, node->subject);
    name = sup_st_name(model->project, SUP_ST_STATE, name, NULL);
    if (SUP_ST_HAS_ROOM(model->project, &model->definitions))
        model->definitions.items[model->definitions.count++] = (struct sup_st_definition){
            name, sup_st_type_name(model, node->type), model->phrases[node->operands[0]].text};
    return atom(name);
}

static struct sup_st_phrase translate(struct sup_st_model *model, const struct sup_node *node) {
    if (node->partial || node->bounds.low < INT32_MIN || node->bounds.high > INT32_MAX)
        return no_phrase;
    for (unsigned i = 0; i < sup_op_arity(node->op); i++)
        if (!model->phrases[node->operands[i]].text)
            return no_phrase;
    switch (node->op) {
    case SUP_OP_CONSTANT:
        return constant(model, node);
    case SUP_OP_VARIABLE:
        return atom(model->parts[model->encoding->variable_parts[node->subject]].name);
    case SUP_OP_STATE:
        return in_state(model, node, "=");
    case SUP_OP_MARKED:
        return no_phrase;
    case SUP_OP_DEFINED:
        return definition(model, node);
    case SUP_OP_NOT:
        return negation(model, node->operands[0]);
    case SUP_OP_NEGATE: {
        const char *operand =
            sup_st_enclose(model->project, model->phrases[node->operands[0]], SUP_ST_ATOM);
        return (struct sup_st_phrase){SUP_ST_TEXT(model->project, "-%s", operand), SUP_ST_SUM};
    }
    case SUP_OP_AND:
    case SUP_OP_OR:
    case SUP_OP_IMPLIES:
        return junction(model, node);
    case SUP_OP_IF:
        return pick(model, node);
    default:
        return operation(model, node);
    }
}

struct sup_st_phrase sup_st_phrase_of(struct sup_st_model *model, sup_expr_t expression) {
    if (model->is_phrased[expression])
        return model->phrases[expression];
    sup_ids_t order = {0};
    sup_st_check(model->project, sup_expr_order(model->des, &expression, 1, &order));
    for (size_t i = 0; i < order.count && !model->project->error; i++) {
        const sup_expr_t part = order.items[i];
        if (!model->is_phrased[part])
            model->phrases[part] = translate(model, sup_node(model->des, part));
        model->is_phrased[part] = true;
    }
    sup_free(model->project->ctx, order.items);
    return model->project->error ? atom("") : model->phrases[expression];
}
