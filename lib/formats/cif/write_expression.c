/* Spells expressions in CIF. */
#include <inttypes.h>

#include "formats/cif/words.h"
#include "formats/cif/write.h"

int sup_cif_print_number(struct cif_writer *writer, int64_t number) {
    if (number < INT32_MIN || number > INT32_MAX)
        return SUP_FAIL(writer->ctx, SUP_ERR_UNSUPPORTED,
                        "CIF cannot hold the number %" PRId64 ", which has more than 32 bits",
                        number);
    if (number == INT32_MIN)
        sup_buffer_print(writer->base->text, "(-2147483647 - 1)");
    else
        sup_buffer_printf(writer->base->text, "%" PRId64, number);
    return 0;
}

/* A value that the list lacks stands only where the plan has a fault, so any other will do. */
static void print_value(struct cif_writer *writer, uint32_t list, uint32_t value) {
    const uint32_t place = sup_cif_place_in_list(writer, list, value);
    sup_cif_refer(writer, writer->enumerations[list] + 1 + (place == SUP_NONE ? 0 : place));
}

/* CIF's enumerations do not mix, so a value of another one is translated. */
static void print_name(struct cif_writer *writer, uint32_t item, struct cif_piece piece) {
    sup_buffer_t *text = writer->base->text;
    const uint32_t own = writer->parts[piece.expression].list;
    const bool differs =
        sup_node(writer->des, piece.expression)->type == SUP_TYPE_ENUMERATION && own != piece.list;
    sup_buffer_print(text, differs ? "switch " : "");
    sup_cif_refer(writer, item);
    for (uint32_t place = 0; differs && place < sup_cif_list_size(writer, own); place++) {
        sup_buffer_print(text, place ? " case " : ": case ");
        sup_cif_refer(writer, writer->enumerations[own] + 1 + place);
        sup_buffer_print(text, ": ");
        print_value(writer, piece.list, sup_cif_list_value(writer, own, place));
    }
    sup_buffer_print(text, differs ? " end" : "");
}

static void push_words(struct cif_writer *writer, const char *words) {
    writer->stack.items[writer->stack.count++] = (struct cif_piece){.words = words};
}

static void push_operand(struct cif_writer *writer, const struct sup_node *node, unsigned which,
                         uint32_t list) {
    const bool enclosed = sup_cif_is_enclosed(writer, node, which);
    push_words(writer, enclosed ? ")" : "");
    writer->stack.items[writer->stack.count++] =
        (struct cif_piece){NULL, node->operands[which], list, false};
    push_words(writer, enclosed ? "(" : "");
}

/* A branch is one piece, and so is the rest, which goes on with `elif` if it can. */
static void push_branches(struct cif_writer *writer, const struct sup_node *node, uint32_t list) {
    const sup_expr_t rest = node->operands[2];
    if (sup_node(writer->des, rest)->op == SUP_OP_IF && !writer->parts[rest].needs_name) {
        writer->stack.items[writer->stack.count++] = (struct cif_piece){NULL, rest, list, true};
    } else {
        push_words(writer, " end");
        push_operand(writer, node, 2, list);
        push_words(writer, " else ");
    }
    push_operand(writer, node, 1, list);
    push_words(writer, ": ");
    push_operand(writer, node, 0, list);
}

/* The pieces go on the stack from right to left. */
static int push_operator(struct cif_writer *writer, const struct sup_node *node,
                         struct cif_piece piece) {
    enum {
        MOST_PIECES = 16
    };
    SUP_TRY(SUP_RESERVE(writer->ctx, &writer->stack, MOST_PIECES));
    if (node->op == SUP_OP_IF) {
        push_branches(writer, node, piece.list);
        push_words(writer, piece.is_elif ? " elif " : "if ");
    } else if (sup_op_arity(node->op) == 1) {
        push_operand(writer, node, 0, 0);
        push_words(writer, sup_cif_spelling(node->op));
    } else {
        const bool on_values =
            sup_node(writer->des, node->operands[0])->type == SUP_TYPE_ENUMERATION;
        const uint32_t list =
            on_values ? sup_cif_common_list(writer, node->operands[0], node->operands[1]) : 0;
        push_operand(writer, node, 1, list);
        push_words(writer, " ");
        push_words(writer, sup_cif_spelling(node->op));
        push_words(writer, " ");
        push_operand(writer, node, 0, list);
    }
    return 0;
}

static int print_node(struct cif_writer *writer, struct cif_piece piece) {
    const struct sup_node *node = sup_node(writer->des, piece.expression);
    if (node->op == SUP_OP_VARIABLE)
        print_name(writer, writer->variables[node->subject], piece);
    else if (node->op == SUP_OP_DEFINED)
        print_name(writer, writer->definitions[node->subject], piece);
    else if (node->op == SUP_OP_STATE && sup_cif_is_nameless(writer->des, node->subject))
        sup_buffer_print(writer->base->text, "true");
    else if (node->op == SUP_OP_STATE)
        sup_cif_refer(writer, writer->states[writer->first_states[node->subject] + node->state]);
    else if (node->op != SUP_OP_CONSTANT)
        return push_operator(writer, node, piece);
    else if (node->type == SUP_TYPE_INTEGER)
        return sup_cif_print_number(writer, node->bounds.low);
    else if (node->type == SUP_TYPE_ENUMERATION)
        print_value(writer, piece.list, (uint32_t)node->bounds.low);
    else
        sup_buffer_print(writer->base->text, node->bounds.low ? "true" : "false");
    return 0;
}

int sup_cif_print_expression(struct cif_writer *writer, sup_expr_t expression, uint32_t list,
                             bool spelled_out) {
    const struct cif_piece whole = {.expression = expression, .list = list};
    if (spelled_out)
        SUP_TRY(print_node(writer, whole));
    else
        SUP_PUSH(writer->ctx, &writer->stack, whole);
    while (writer->stack.count) {
        const struct cif_piece piece = writer->stack.items[--writer->stack.count];
        if (piece.words)
            sup_buffer_print(writer->base->text, piece.words);
        else if (writer->parts[piece.expression].needs_name)
            print_name(writer, writer->parts[piece.expression].item, piece);
        else
            SUP_TRY(print_node(writer, piece));
        SUP_TRY(sup_writer_step(writer->base));
    }
    return 0;
}
