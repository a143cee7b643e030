#include "logic/conjuncts.h"

#include "base/partition.h"
#include "logic/formula.h"

enum {
    MOST_JOINED = 8, /* conjuncts in one automaton, where there is a choice */
    MOST_PARTS = 2048
};

struct conjunct {
    uint32_t term;
    bool negated;
};

struct splitter {
    sup_ctx_t *ctx;
    const sup_spec_t *spec;
    SUP_ARRAY(struct conjunct) conjuncts;
    SUP_ARRAY(struct conjunct) stack;
    uint32_t *families;    /* of conjuncts that share atoms */
    uint32_t *first_users; /* per atom: a conjunct + 1 */
    sup_terms_t terms;     /* the formula's, and then those that put one part together */
};

static void release(struct splitter *s) {
    sup_free(s->ctx, s->conjuncts.items);
    sup_free(s->ctx, s->stack.items);
    sup_free(s->ctx, s->families);
    sup_free(s->ctx, s->first_users);
    sup_free(s->ctx, s->terms.items);
}

static bool is_conjunction(enum sup_symbol symbol, bool negated) {
    return negated ? symbol == SUP_SYMBOL_OR || symbol == SUP_SYMBOL_IMPLIES
                   : symbol == SUP_SYMBOL_AND;
}

static int list_conjuncts(struct splitter *s) {
    if (s->spec->term_count)
        SUP_PUSH(s->ctx, &s->stack, (struct conjunct){s->spec->term_count - 1, false});
    while (s->stack.count) {
        const struct conjunct top = s->stack.items[--s->stack.count];
        const struct sup_term *term = &s->spec->terms[top.term];
        const enum sup_symbol symbol = term->token.symbol;
        if (symbol == SUP_SYMBOL_NOT) {
            SUP_PUSH(s->ctx, &s->stack, (struct conjunct){term->operands[0], !top.negated});
        } else if (is_conjunction(symbol, top.negated)) {
            SUP_PUSH(s->ctx, &s->stack, (struct conjunct){term->operands[1], top.negated});
            SUP_PUSH(s->ctx, &s->stack,
                     (struct conjunct){term->operands[0], symbol == SUP_SYMBOL_OR});
        } else {
            SUP_PUSH(s->ctx, &s->conjuncts, top);
        }
    }
    return 0;
}

int sup_spec_is_wide(const sup_spec_t *spec, bool *is_wide) {
    struct splitter s = {.ctx = spec->ctx, .spec = spec};
    const int error = list_conjuncts(&s);
    *is_wide = s.conjuncts.count > MOST_JOINED;
    release(&s);
    return error;
}

static int join_family(struct splitter *s, uint32_t conjunct) {
    SUP_PUSH(s->ctx, &s->stack, s->conjuncts.items[conjunct]);
    while (s->stack.count) {
        const struct sup_term *term = &s->spec->terms[s->stack.items[--s->stack.count].term];
        const enum sup_symbol symbol = term->token.symbol;
        if (symbol == SUP_SYMBOL_ATOM) {
            uint32_t *user = &s->first_users[term->token.atom];
            *user = *user ? *user : conjunct + 1;
            sup_partition_join(s->families, conjunct, *user - 1);
        }
        if (symbol > SUP_SYMBOL_ATOM)
            SUP_PUSH(s->ctx, &s->stack, (struct conjunct){.term = term->operands[0]});
        if (sup_symbol_is_infix(symbol))
            SUP_PUSH(s->ctx, &s->stack, (struct conjunct){.term = term->operands[1]});
    }
    return 0;
}

static int add_term(struct splitter *s, enum sup_symbol symbol, uint32_t left, uint32_t right) {
    SUP_PUSH(s->ctx, &s->terms,
             (struct sup_term){
                 .token = {.symbol = symbol}, .operands = {left, right}, .occurs = {true}});
    return 0;
}

/* The last term becomes the conjunction of what it was and one more conjunct. */
static int conjoin(struct splitter *s, struct conjunct conjunct) {
    const uint32_t so_far = (uint32_t)s->terms.count - 1;
    if (!conjunct.negated)
        return add_term(s, SUP_SYMBOL_AND, so_far, conjunct.term);
    SUP_TRY(add_term(s, SUP_SYMBOL_NOT, conjunct.term, conjunct.term));
    return add_term(s, SUP_SYMBOL_AND, so_far, so_far + 1);
}

static int translate(const sup_spec_t *spec, const sup_terms_t *terms, struct sup_dfa *dfa) {
    SUP_TRY(sup_formula_translate(spec, terms, dfa));
    return sup_dfa_minimise(spec->ctx, dfa);
}

/* Adds the part that a conjunct leads, unless it belongs to another's. */
static int add_part(struct splitter *s, uint32_t leader, sup_dfas_t *parts) {
    const uint32_t family = sup_partition_find(s->families, leader);
    uint32_t size = 0;
    for (uint32_t i = 0; i < s->conjuncts.count; i++)
        size += sup_partition_find(s->families, i) == family;
    if (size <= MOST_JOINED && leader != family)
        return 0;

    s->terms.count = s->spec->term_count;
    SUP_TRY(add_term(s, SUP_SYMBOL_TRUE, 0, 0));
    for (uint32_t i = 0; i < s->conjuncts.count; i++)
        if (size <= MOST_JOINED ? sup_partition_find(s->families, i) == family : i == leader)
            SUP_TRY(conjoin(s, s->conjuncts.items[i]));
    SUP_PUSH(s->ctx, parts, (struct sup_dfa){0});
    return translate(s->spec, &s->terms, &parts->items[parts->count - 1]);
}

static int copy_whole(const sup_spec_t *spec, struct sup_dfa *copy) {
    const struct sup_dfa *dfa = &spec->dfa;
    SUP_TRY(sup_spec_complete(spec));
    *copy = (struct sup_dfa){
        .atom_count = dfa->atom_count, .accepting = dfa->accepting, .rejecting = dfa->rejecting};
    for (size_t i = 0; i < dfa->decisions.count; i++)
        SUP_PUSH(spec->ctx, &copy->decisions, dfa->decisions.items[i]);
    return sup_ids_append(spec->ctx, &copy->roots, dfa->roots.items, dfa->roots.count);
}

static int split(struct splitter *s, sup_dfas_t *parts) {
    SUP_TRY(list_conjuncts(s));
    const size_t count = s->conjuncts.count;
    if (count <= 1 || count > MOST_PARTS) {
        SUP_PUSH(s->ctx, parts, (struct sup_dfa){0});
        return copy_whole(s->spec, parts->items);
    }
    SUP_TRY(sup_partition_new(s->ctx, &s->families, count));
    SUP_TRY(SUP_NEW(s->ctx, &s->first_users, s->spec->atoms.list.count));
    for (uint32_t i = 0; i < count; i++)
        SUP_TRY(join_family(s, i));
    for (uint32_t i = 0; i < s->spec->term_count; i++)
        SUP_PUSH(s->ctx, &s->terms, s->spec->terms[i]);
    for (uint32_t i = 0; i < count; i++)
        SUP_TRY(add_part(s, i, parts));
    return 0;
}

int sup_spec_split(const sup_spec_t *spec, sup_dfas_t *parts) {
    struct splitter s = {.ctx = spec->ctx, .spec = spec};
    const int error = split(&s, parts);
    release(&s);
    return error;
}

int sup_spec_complete(const sup_spec_t *spec) {
    if (spec->dfa.roots.count)
        return 0;
    const sup_terms_t terms = {.items = spec->terms, .count = spec->term_count};
    struct sup_dfa whole = {0};
    const int error = translate(spec, &terms, &whole);
    if (error)
        sup_dfa_release(spec->ctx, &whole);
    else
        spec->self->dfa = whole;
    return error;
}

void sup_dfas_release(sup_ctx_t *ctx, sup_dfas_t *dfas) {
    for (size_t i = 0; i < dfas->count; i++)
        sup_dfa_release(ctx, &dfas->items[i]);
    sup_free(ctx, dfas->items);
}
