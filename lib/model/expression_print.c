/* Spelling expressions so that the reader of .sup gives the same ones back. */
#include <inttypes.h>

#include "base/spelling.h"
#include "model/des.h"

/* What is still to be printed: words, or else an expression. */
struct piece {
    const char *words;
    sup_expr_t expression;
    bool beside_variable; /* which shows that a value's name is known */
};

struct printer {
    const sup_des_t *des;
    sup_buffer_t *text;
    SUP_ARRAY(struct piece) stack;
};

static bool is_reserved(const char *name) {
    static const char *const words[] = {"if", "then", "else", "marked"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (strcmp(name, words[i]) == 0)
            return true;
    return *name && !name[strspn(name, "0123456789")];
}

/* Appends a name as an expression spells it. */
static void print_name(sup_buffer_t *text, const char *name) {
    if (is_reserved(name))
        sup_buffer_printf(text, "\"%s\"", name);
    else
        sup_buffer_print_name(text, name);
}

void sup_value_print(const sup_des_t *des, int type, int64_t value, sup_buffer_t *text) {
    if (type == SUP_TYPE_BOOLEAN)
        sup_buffer_print(text, value ? "true" : "false");
    else if (type == SUP_TYPE_INTEGER)
        sup_buffer_printf(text, "%" PRId64, value);
    else
        print_name(text, sup_names_get(&des->data.value_names, (uint32_t)value));
}

static bool names_data(const sup_des_t *des, const char *name) {
    return sup_names_have(&des->data.variable_names, sup_span_of(name)) ||
           sup_names_have(&des->data.definition_names, sup_span_of(name));
}

static void print_constant(const struct printer *printer, const struct sup_node *node,
                           bool beside_variable) {
    const sup_des_t *des = printer->des;
    const bool braced =
        node->type == SUP_TYPE_ENUMERATION &&
        (!beside_variable ||
         names_data(des, sup_names_get(&des->data.value_names, (uint32_t)node->bounds.low)));
    sup_buffer_print(printer->text, braced ? "{" : "");
    sup_value_print(des, node->type, node->bounds.low, printer->text);
    sup_buffer_print(printer->text, braced ? "}" : "");
}

/* Tells whether `Automaton.state`, with its dot at `dot`, could be taken for something else. */
static bool has_other_reading(const sup_des_t *des, uint32_t automaton, const char *whole,
                              size_t dot) {
    if (whole[sup_span_word(whole)] || names_data(des, whole) ||
        sup_names_have(&des->data.value_names, sup_span_of(whole)) ||
        sup_names_have(&des->automata.items[automaton].label_names, sup_span_of(whole + dot + 1)))
        return true;
    for (size_t place = 0; whole[place]; place++)
        if (whole[place] == '.' && place != dot &&
            sup_des_automaton_named(des, (struct sup_span){whole, place}) != SUP_NONE)
            return true;
    for (size_t i = 0; i < des->automata.count; i++)
        if (des->automata.items[i].labellings.count &&
            sup_names_have(&des->automata.items[i].label_names, sup_span_of(whole)))
            return true;
    return false;
}

static void print_quoted(sup_buffer_t *text, const char *name) {
    if (sup_name_quote(name, NULL, 0) == strlen(name))
        sup_buffer_printf(text, "\"%s\"", name);
    else
        sup_buffer_print_name(text, name);
}

static void print_state(const struct printer *printer, const struct sup_node *node) {
    sup_buffer_t *text = printer->text;
    const char *owner = sup_des_automaton_name(printer->des, node->subject);
    const char *state = sup_des_state_name(printer->des, node->subject, node->state);
    const size_t start = text->bytes.count;
    sup_buffer_printf(text, "%s.%s", owner, state);
    if (text->error ||
        !has_other_reading(printer->des, node->subject, text->bytes.items + start, strlen(owner)))
        return;
    text->bytes.count = start;
    sup_buffer_print_name(text, owner);
    sup_buffer_print(text, ".");
    print_quoted(text, state);
}

static void push_words(struct printer *printer, const char *words) {
    printer->stack.items[printer->stack.count++] = (struct piece){.words = words};
}

/* It gets parentheses if it binds less tightly than `precedence`. */
static void push_operand(struct printer *printer, const struct sup_node *node, unsigned which,
                         unsigned precedence) {
    const bool enclosed =
        sup_op_precedence(sup_node(printer->des, node->operands[which])->op) < precedence;
    const bool beside_variable =
        sup_op_arity(node->op) == 2 &&
        sup_node(printer->des, node->operands[1 - which])->op == SUP_OP_VARIABLE;
    push_words(printer, enclosed ? ")" : "");
    printer->stack.items[printer->stack.count++] =
        (struct piece){NULL, node->operands[which], beside_variable};
    push_words(printer, enclosed ? "(" : "");
}

/* The pieces go on the stack from right to left. */
static int push_operator(struct printer *printer, const struct sup_node *node) {
    enum {
        MOST_PIECES = 12
    };
    const unsigned precedence = sup_op_precedence(node->op);
    SUP_TRY(SUP_RESERVE(printer->des->ctx, &printer->stack, MOST_PIECES));
    if (node->op == SUP_OP_IF) {
        push_operand(printer, node, 2, 0);
        push_words(printer, " else ");
        push_operand(printer, node, 1, 1);
        push_words(printer, " then ");
        push_operand(printer, node, 0, 1);
        push_words(printer, "if ");
    } else if (sup_op_arity(node->op) == 1) {
        push_operand(printer, node, 0, precedence);
        push_words(printer, sup_op_spelling(node->op));
    } else {
        const bool to_the_left =
            node->op != SUP_OP_IMPLIES && precedence != sup_op_precedence(SUP_OP_EQUAL);
        push_operand(printer, node, 1, precedence + (node->op != SUP_OP_IMPLIES));
        push_words(printer, " ");
        push_words(printer, sup_op_spelling(node->op));
        push_words(printer, " ");
        push_operand(printer, node, 0, precedence + !to_the_left);
    }
    return 0;
}

static int print_pieces(struct printer *printer, struct piece first) {
    const struct sup_data *data = &printer->des->data;
    sup_buffer_t *text = printer->text;
    SUP_PUSH(printer->des->ctx, &printer->stack, first);
    while (printer->stack.count && !text->error) {
        const struct piece piece = printer->stack.items[--printer->stack.count];
        const struct sup_node *node = sup_node(printer->des, piece.expression);
        if (piece.words)
            sup_buffer_print(text, piece.words);
        else if (node->op == SUP_OP_CONSTANT)
            print_constant(printer, node, piece.beside_variable);
        else if (node->op == SUP_OP_VARIABLE)
            print_name(text, sup_names_get(&data->variable_names, node->subject));
        else if (node->op == SUP_OP_DEFINED)
            print_name(text, sup_names_get(&data->definition_names, node->subject));
        else if (node->op == SUP_OP_STATE)
            print_state(printer, node);
        else if (node->op == SUP_OP_MARKED)
            sup_buffer_print(text, "marked");
        else
            SUP_TRY(push_operator(printer, node));
    }
    return text->error;
}

static void print(const sup_des_t *des, struct piece piece, sup_buffer_t *text) {
    struct printer printer = {.des = des, .text = text};
    text->error = print_pieces(&printer, piece);
    sup_free(des->ctx, printer.stack.items);
}

void sup_expr_print(const sup_des_t *des, sup_expr_t expression, sup_buffer_t *text) {
    print(des, (struct piece){.expression = expression}, text);
}

void sup_updates_print(const sup_des_t *des, struct sup_clause clause, sup_buffer_t *text) {
    for (size_t i = 0; i < clause.update_count; i++) {
        sup_buffer_print(text, i ? ", " : "");
        print_name(text, sup_names_get(&des->data.variable_names, clause.updates[i].variable));
        sup_buffer_print(text, " := ");
        print(des, (struct piece){NULL, clause.updates[i].value, true}, text);
    }
}
