/*
 * Translation by progression. A promise is a variable that says "this subformula holds from the
 * next letter on". Every subformula unfolds into a Boolean function of the atoms and of promises,
 * a state is a function of promises alone, and its successors come from unfolding each of them.
 * Atoms are tested before promises, so the top of the result is the state's transition diagram.
 *
 * A promise is always made together with the promises that it implies. That changes no meaning,
 * but lets `weak | strong` collapse to `weak`, without which a sequence of n tasks, or a window of
 * n steps, would pass through 2^n states before it is minimised.
 */
#include "base/lists.h"
#include "logic/formula.h"

#define OPERANDS_DONE 0x80000000U

struct unfolded {
    uint32_t now; /* what the subformula asks of this letter and of the rest */
    /* Promises of F subformulas that hold if it holds now or at any later step. */
    uint32_t eventually;
};

/* What a set of promises was made for, so that equal subformulas share them. */
enum purpose {
    FOR_NEXT,
    FOR_UNTIL,
    FOR_SOME_STEP,
    FOR_EVERY_STEP
};

struct translator {
    sup_ctx_t *ctx;
    struct sup_diagrams diagrams;
    struct unfolded (*terms)[2]; /* as it stands and negated */
    sup_ids_t unfoldings;        /* of each promise */
    struct sup_lists keys;       /* a purpose and two operands */
    sup_ids_t made;              /* for each key, the result */
    struct sup_fold progress;
    sup_ids_t stack; /* of terms */
};

/* A later promise is tested earlier, so adding it to a function of older ones takes one step. */
static uint32_t variable_of(uint32_t promise) {
    return SUP_NONE - 1 - promise;
}

/* Makes a promise that unfolds to `now`, and gives its conjunction with `implied`. */
static int add_promise(struct translator *t, uint32_t now, uint32_t implied, uint32_t *result) {
    const uint32_t variable = variable_of((uint32_t)t->unfoldings.count);
    SUP_PUSH(t->ctx, &t->unfoldings, now);
    *result = sup_decide(&t->diagrams, variable, SUP_FALSE, implied);
    return t->diagrams.error;
}

/* Gives the place of a key's result, which is SUP_NONE at first and lasts until the next call. */
static int find_made(struct translator *t, enum purpose purpose, uint32_t left, uint32_t right,
                     uint32_t **made) {
    SUP_TRY(sup_diagrams_step(&t->diagrams));
    const uint32_t key[] = {purpose, left, right};
    uint32_t id;
    SUP_TRY(sup_lists_intern(t->ctx, &t->keys, (struct sup_list){key, 3}, &id));
    if (id == t->made.count)
        SUP_PUSH(t->ctx, &t->made, SUP_NONE);
    *made = &t->made.items[id];
    return 0;
}

/* Returns the promises that stand for an unfolded subformula, or SUP_NONE if there are none yet. */
static uint32_t promises_for(const struct translator *t, uint32_t now) {
    const uint32_t items[] = {FOR_NEXT, now, 0};
    const struct sup_list key = {items, 3};
    const uint32_t id = sup_lists_find(&t->keys, key, sup_list_hash(key));
    return id == SUP_NONE ? SUP_NONE : t->made.items[id];
}

static int offer_promises(struct translator *t, uint32_t now, uint32_t promises) {
    uint32_t *made;
    SUP_TRY(find_made(t, FOR_NEXT, now, 0, &made));
    if (*made == SUP_NONE)
        *made = promises;
    return 0;
}

static int unfold_next(struct translator *t, uint32_t steps, struct unfolded *term) {
    for (uint32_t step = 0; step < steps && !(term->now & SUP_LEAF); step++) {
        uint32_t *made;
        SUP_TRY(find_made(t, FOR_NEXT, term->now, 0, &made));
        if (*made == SUP_NONE)
            SUP_TRY(add_promise(t, term->now, term->eventually, made));
        term->now = *made;
    }
    return 0;
}

/* Turns `goal` into `hold U goal`. */
static int unfold_until(struct translator *t, uint32_t hold, struct unfolded *goal) {
    uint32_t *made;
    const uint32_t promised_goal = promises_for(t, goal->now);
    SUP_TRY(find_made(t, FOR_UNTIL, hold, goal->now, &made));
    const bool is_new = *made == SUP_NONE;
    if (is_new) {
        SUP_TRY(add_promise(t, SUP_FALSE, goal->eventually, made));
        /* A promise of the goal is one of the whole, which keeps `a U b U c U ...` linear. */
        if (promised_goal != SUP_NONE)
            *made = sup_or(&t->diagrams, *made, promised_goal);
    }
    const uint32_t again = *made;
    goal->now = sup_or(&t->diagrams, goal->now, sup_and(&t->diagrams, hold, again));
    if (hold == SUP_TRUE)
        goal->eventually = again;
    if (!is_new)
        return 0;

    t->unfoldings.items[t->unfoldings.count - 1] = goal->now;
    return offer_promises(t, goal->now, again);
}

/* G[0:k] implies G[0:k-1], so the promises run from the shortest window to the longest. */
static int unfold_every_step(struct translator *t, uint32_t steps, uint32_t operand,
                             uint32_t *now) {
    uint32_t promises = SUP_TRUE;
    *now = operand;
    for (uint32_t step = 0; step < steps; step++) {
        SUP_TRY(add_promise(t, *now, promises, &promises));
        *now = sup_and(&t->diagrams, operand, promises);
    }
    return 0;
}

/* F[0:k] implies F[0:k+1], so here they run from the longest window to the shortest. */
static int unfold_some_step(struct translator *t, uint32_t steps, uint32_t operand, uint32_t *now) {
    uint32_t promises = SUP_TRUE;
    for (uint32_t step = 0; step < steps; step++) {
        SUP_TRY(add_promise(t, operand, promises, &promises));
        uint32_t *longer = step ? &t->unfoldings.items[t->unfoldings.count - 2] : now;
        *longer = sup_or(&t->diagrams, operand, promises);
    }
    return 0;
}

/* Turns a term into F[0:steps] or G[0:steps] of it. */
static int unfold_window(struct translator *t, bool every, uint32_t steps, struct unfolded *term) {
    if (steps == 0 || term->now & SUP_LEAF)
        return 0;
    uint32_t *made;
    SUP_TRY(find_made(t, every ? FOR_EVERY_STEP : FOR_SOME_STEP, term->now, steps, &made));
    if (*made == SUP_NONE)
        SUP_TRY((every ? unfold_every_step : unfold_some_step)(t, steps, term->now, made));
    term->now = *made;
    return 0;
}

/* X, F and G. Being co-safe, one without an end is F, or else a negated G. */
static int unfold_ahead(struct translator *t, const struct sup_token *token, bool negated,
                        struct unfolded *term) {
    const uint64_t limit = t->ctx->settings[SUP_LIMIT_GOAL_STATES];
    if ((token->last == SUP_NONE ? token->first : token->last) > limit) {
        sup_set_message(t->ctx, &token->place, "this bound");
        return SUP_FAIL_LIMIT(t->ctx, SUP_LIMIT_GOAL_STATES,
                              "%s passes the limit of %llu goal states", t->ctx->message,
                              (unsigned long long)limit);
    }
    const bool every = (token->symbol == SUP_SYMBOL_GLOBALLY) != negated;
    if (token->last == SUP_NONE)
        SUP_TRY(unfold_until(t, SUP_TRUE, term));
    else
        SUP_TRY(unfold_window(t, every, token->last - token->first, term));
    return unfold_next(t, token->first, term);
}

static struct unfolded combine(struct translator *t, bool both, struct unfolded a,
                               struct unfolded b) {
    struct sup_diagrams *diagrams = &t->diagrams;
    uint32_t (*const join)(struct sup_diagrams *, uint32_t, uint32_t) = both ? sup_and : sup_or;
    const uint32_t now = join(diagrams, a.now, b.now);
    /* Reusing the operands' promises spares `F a & F b` an initial state that is a duplicate. */
    const uint32_t promises[] = {promises_for(t, a.now), promises_for(t, b.now)};
    if (promises[0] != SUP_NONE && promises[1] != SUP_NONE)
        diagrams->error = offer_promises(t, now, join(diagrams, promises[0], promises[1]));
    return (struct unfolded){now, join(diagrams, a.eventually, b.eventually)};
}

static int unfold(struct translator *t, const struct sup_term *term, bool negated,
                  struct unfolded *result) {
    const enum sup_symbol symbol = term->token.symbol;
    const struct unfolded *left = t->terms[term->operands[0]];
    const struct unfolded *right = t->terms[term->operands[1]];
    switch (symbol) {
    case SUP_SYMBOL_FALSE:
    case SUP_SYMBOL_TRUE:
        result->now = (symbol == SUP_SYMBOL_TRUE) != negated ? SUP_TRUE : SUP_FALSE;
        result->eventually = SUP_TRUE;
        return 0;
    case SUP_SYMBOL_ATOM:
        result->now = sup_decide(&t->diagrams, term->token.atom, negated ? SUP_TRUE : SUP_FALSE,
                                 negated ? SUP_FALSE : SUP_TRUE);
        result->eventually = SUP_TRUE;
        return 0;
    case SUP_SYMBOL_NOT:
        *result = left[!negated];
        return 0;
    case SUP_SYMBOL_AND:
    case SUP_SYMBOL_OR:
        *result = combine(t, (symbol == SUP_SYMBOL_AND) != negated, left[negated], right[negated]);
        return 0;
    case SUP_SYMBOL_IMPLIES:
        *result = combine(t, negated, left[!negated], right[negated]);
        return 0;
    case SUP_SYMBOL_XOR:
    case SUP_SYMBOL_EQUIVALENT: {
        const bool differ = (symbol == SUP_SYMBOL_XOR) != negated;
        const struct unfolded with_left = combine(t, true, left[0], right[differ]);
        *result = combine(t, false, with_left, combine(t, true, left[1], right[!differ]));
        return 0;
    }
    case SUP_SYMBOL_UNTIL:
    case SUP_SYMBOL_RELEASE: /* !(a R b) is !a U !b */
        *result = right[negated];
        return unfold_until(t, left[negated].now, result);
    case SUP_SYMBOL_STRONG_RELEASE: /* a M b is b U (a & b) */
    case SUP_SYMBOL_WEAK_UNTIL:     /* !(a W b) is !a M !b */
        *result = combine(t, true, left[negated], right[negated]);
        return unfold_until(t, right[negated].now, result);
    default:
        *result = left[negated];
        return unfold_ahead(t, &term->token, negated, result);
    }
}

static int progress_constant(void *user, uint32_t constant, uint32_t *result) {
    (void)user;
    *result = constant;
    return 0;
}

static int progress_promise(void *user, struct sup_decision decision, uint32_t *result) {
    struct translator *t = user;
    const uint32_t now = t->unfoldings.items[variable_of(decision.atom)];
    *result = sup_choose(&t->diagrams, now, decision.branch[1], decision.branch[0]);
    return t->diagrams.error;
}

static int progress_state(void *user, uint32_t state, uint32_t *root) {
    return sup_fold(user, state, root);
}

/*
 * Right operands go first, so that promises are tested in the same order as the atoms, from left to
 * right. Otherwise a long `F a | F b | ...` costs the square of its length.
 */
static int unfold_all(struct translator *t, const sup_terms_t *terms) {
    SUP_TRY(SUP_NEW(t->ctx, &t->terms, terms->count));
    SUP_PUSH(t->ctx, &t->stack, (uint32_t)terms->count - 1);
    while (t->stack.count) {
        const uint32_t entry = t->stack.items[--t->stack.count];
        const uint32_t id = entry & ~OPERANDS_DONE;
        const struct sup_term *term = &terms->items[id];
        if (entry == id && term->token.symbol > SUP_SYMBOL_ATOM) {
            const size_t operands = sup_symbol_is_infix(term->token.symbol) ? 2 : 1;
            SUP_PUSH(t->ctx, &t->stack, id | OPERANDS_DONE);
            SUP_TRY(sup_ids_append(t->ctx, &t->stack, term->operands, operands));
            continue;
        }
        for (int negated = 0; negated < 2; negated++)
            if (term->occurs[negated])
                SUP_TRY(unfold(t, term, negated, &t->terms[id][negated]));
        SUP_TRY(t->diagrams.error);
    }
    return 0;
}

static int translate(struct translator *t, const sup_terms_t *terms, const sup_spec_t *spec,
                     struct sup_dfa *dfa) {
    SUP_TRY(unfold_all(t, terms));
    struct unfolded whole = t->terms[terms->count - 1][0];
    SUP_TRY(unfold_next(t, 1, &whole));
    const struct sup_dfa_source source = {.decisions = &t->diagrams.decisions,
                                          .atom_count = sup_spec_atom_count(spec),
                                          .initial = whole.now,
                                          .next = progress_state,
                                          .user = &t->progress};
    return sup_dfa_explore(t->ctx, &source, dfa);
}

int sup_formula_translate(const sup_spec_t *spec, const sup_terms_t *terms, struct sup_dfa *dfa) {
    struct translator t = {.ctx = spec->ctx, .diagrams = sup_diagrams_make(spec->ctx, 0)};
    t.progress = (struct sup_fold){.ctx = t.ctx,
                                   .decisions = &t.diagrams.decisions,
                                   .first_end = SUP_NONE,
                                   .end = progress_constant,
                                   .join = progress_promise,
                                   .user = &t};
    const int error = translate(&t, terms, spec, dfa);
    sup_fold_release(&t.progress);
    sup_free(t.ctx, t.stack.items);
    sup_free(t.ctx, t.made.items);
    sup_lists_release(t.ctx, &t.keys);
    sup_free(t.ctx, t.unfoldings.items);
    sup_free(t.ctx, t.terms);
    sup_diagrams_release(&t.diagrams);
    return error;
}
