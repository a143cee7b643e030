#include "formats/hoa/labels.h"

#include "base/limits.h"

static int read_alias_use(struct sup_hoa_labels *labels, uint32_t *label) {
    const struct sup_hoa_tokens *tokens = labels->tokens;
    const uint32_t alias =
        sup_names_find(&labels->aliases, (struct sup_span){tokens->text, tokens->length});
    if (alias >= labels->alias_labels.count)
        return SUP_HOA_EXPECTED(tokens, "an alias that is already defined");
    *label = labels->alias_labels.items[alias];
    return 0;
}

static int read_operand(struct sup_hoa_labels *labels) {
    struct sup_hoa_tokens *tokens = labels->tokens;
    while (sup_hoa_is(tokens, "!") || sup_hoa_is(tokens, "(")) {
        SUP_PUSH(tokens->ctx, &labels->operators, *tokens->text);
        SUP_TRY(sup_hoa_advance(tokens));
    }
    uint32_t label = sup_hoa_is(tokens, "t") ? SUP_TRUE : SUP_FALSE;
    if (tokens->kind == SUP_HOA_ALIAS) {
        SUP_TRY(read_alias_use(labels, &label));
    } else if (tokens->kind == SUP_HOA_NUMBER && tokens->number < SUP_MAX_COUNT) {
        label = sup_decide(labels->diagrams, tokens->number, SUP_FALSE, SUP_TRUE);
        if (tokens->number >= labels->atoms_needed) {
            labels->atoms_needed = (uint64_t)tokens->number + 1;
            labels->highest_atom = tokens->place;
        }
    } else if (!sup_hoa_is(tokens, "t") && !sup_hoa_is(tokens, "f")) {
        return SUP_HOA_EXPECTED(tokens, "the number of a proposition, an alias, `t` or `f`");
    }
    SUP_PUSH(tokens->ctx, &labels->operands, label);
    return sup_hoa_advance(tokens);
}

static int precedence(char symbol) {
    return symbol == '!' ? 3 : 2 * (symbol == '&') + (symbol == '|');
}

/* Chains group rightwards, which is linear for propositions in rising order. */
static void apply_operators_above(struct sup_hoa_labels *labels, int least) {
    while (labels->operators.count &&
           precedence(labels->operators.items[labels->operators.count - 1]) > least) {
        const char symbol = labels->operators.items[--labels->operators.count];
        labels->operands.count -= symbol != '!';
        uint32_t *operands = &labels->operands.items[labels->operands.count - 1];
        if (symbol == '!')
            *operands = sup_not(labels->diagrams, *operands);
        else
            *operands =
                (symbol == '&' ? sup_and : sup_or)(labels->diagrams, *operands, operands[1]);
    }
}

int sup_hoa_read_label(struct sup_hoa_labels *labels, uint32_t *label) {
    struct sup_hoa_tokens *tokens = labels->tokens;
    SUP_TRY(read_operand(labels));
    for (;;) {
        const bool infix = sup_hoa_is(tokens, "&") || sup_hoa_is(tokens, "|");
        apply_operators_above(labels, infix ? precedence(*tokens->text) : 0);
        if (infix) {
            SUP_PUSH(tokens->ctx, &labels->operators, *tokens->text);
            SUP_TRY(sup_hoa_advance(tokens));
            SUP_TRY(read_operand(labels));
        } else if (labels->operators.count) {
            SUP_TRY(sup_hoa_take(tokens, ")"));
            labels->operators.count--;
        } else {
            *label = labels->operands.items[--labels->operands.count];
            return labels->diagrams->error;
        }
    }
}

int sup_hoa_read_alias(struct sup_hoa_labels *labels) {
    struct sup_hoa_tokens *tokens = labels->tokens;
    if (tokens->kind != SUP_HOA_ALIAS)
        return SUP_HOA_EXPECTED(tokens, "an alias such as `@a`");
    uint32_t alias;
    SUP_TRY(sup_names_intern(tokens->ctx, &labels->aliases,
                             (struct sup_span){tokens->text, tokens->length}, &alias));
    if (alias < labels->alias_labels.count)
        return SUP_HOA_EXPECTED(tokens, "an alias that is not yet defined");
    SUP_TRY(sup_hoa_advance(tokens));
    uint32_t label;
    SUP_TRY(sup_hoa_read_label(labels, &label));
    return sup_ids_append(tokens->ctx, &labels->alias_labels, &label, 1);
}

void sup_hoa_labels_release(struct sup_hoa_labels *labels) {
    sup_ctx_t *ctx = labels->tokens->ctx;
    sup_names_release(ctx, &labels->aliases);
    sup_free(ctx, labels->alias_labels.items);
    sup_free(ctx, labels->operands.items);
    sup_free(ctx, labels->operators.items);
}

void sup_hoa_scan_atom(const char *proposition, struct sup_atom *atom, sup_buffer_t *name) {
    const char *end = proposition;
    if (!sup_atom_scan(&end, atom, name) && !*end)
        return;
    atom->dot = SUP_NONE;
    sup_buffer_clear(name);
    sup_buffer_print(name, proposition + atom->is_event);
}
