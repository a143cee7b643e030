/* Random formulas: the automaton against the formula's meaning on words that end in a loop. */
#include "support/goals.h"
#include "support/loading.h"
#include "support/random.h"

enum {
    FORMULAS = 4000,
    WORDS = 60,
    ATOMS = 3,
    LETTERS = 1 << ATOMS,
    MOST_NODES = 16,
    LONGEST_WORD = 9
};

enum kind {
    ATOM,
    YES,
    NO,
    NOT,
    NEXT,
    SOME,
    EVERY,
    FINALLY,
    GLOBALLY,
    UNTIL,
    STRONG_RELEASE,
    RELEASE,
    WEAK_UNTIL,
    AND,
    XOR,
    OR,
    IMPLIES,
    IFF
};

static const struct {
    int precedence;
    const char *spellings[3];
} syntax[] = {
    [ATOM] = {7, {"", "", ""}},
    [YES] = {7, {"true", "1", "⊤"}},
    [NO] = {7, {"false", "0", "⊥"}},
    [NOT] = {6, {"!", "~", "¬"}},
    [NEXT] = {6, {"X", "X", "○"}},
    [SOME] = {6, {"F", "<>", "◇"}},
    [EVERY] = {6, {"G", "G", "□"}},
    [FINALLY] = {6, {"F", "<>", "◇"}},
    [GLOBALLY] = {6, {"G", "[]", "□"}},
    [UNTIL] = {5, {"U", "U", "U"}},
    [STRONG_RELEASE] = {5, {"M", "M", "M"}},
    [RELEASE] = {5, {"R", "R", "R"}},
    [WEAK_UNTIL] = {5, {"W", "W", "W"}},
    [AND] = {4, {"&", "&&", "/\\"}},
    [XOR] = {3, {"xor", "^", "⊕"}},
    [OR] = {2, {"|", "||", "\\/"}},
    [IMPLIES] = {1, {"->", "=>", "→"}},
    [IFF] = {1, {"<->", "<=>", "↔"}},
};

static const char *const plain_names[ATOMS] = {"a", "b", "c"};
static const char *const odd_names[ATOMS] = {"@\"R[1].d\"", "\"Valve B\".X1", "\"U\""};

struct node {
    enum kind kind;
    uint32_t left; /* operands are earlier nodes; an atom keeps its number here */
    uint32_t right;
    uint32_t first;
    uint32_t last;
    bool co_safe[2]; /* as it stands, and negated */
};

struct formula {
    struct node nodes[MOST_NODES];
    uint32_t count;
};

struct word {
    uint32_t letters[LONGEST_WORD];
    uint32_t length;
    uint32_t loop; /* the position that follows the last */
};

static bool is_co_safe(const struct formula *formula, const struct node *node, bool negated) {
    const bool *left = formula->nodes[node->left].co_safe;
    const bool *right = formula->nodes[node->right].co_safe;
    const bool operands = left[negated] && right[negated];
    switch (node->kind) {
    case ATOM:
    case YES:
    case NO:
        return true;
    case NOT:
        return left[!negated];
    case IMPLIES:
        return left[!negated] && right[negated];
    case XOR:
    case IFF:
        return operands && left[!negated] && right[!negated];
    case FINALLY:
    case UNTIL:
    case STRONG_RELEASE:
        return operands && !negated;
    case GLOBALLY:
    case RELEASE:
    case WEAK_UNTIL:
        return operands && negated;
    default:
        return operands;
    }
}

static struct node random_node(uint64_t *seed, const struct formula *formula) {
    static const enum kind common[] = {NOT, NEXT, NEXT, FINALLY, UNTIL, UNTIL, AND, AND, AND};
    const uint32_t id = formula->count;
    struct node node = {.kind = ATOM};
    if (id > 2 && random_chance(seed, 60))
        node.kind = common[random_below(seed, COUNT_OF(common))];
    else if (id > 2)
        node.kind = (enum kind)random_below(seed, IFF + 1);
    node.left = node.kind < NOT ? random_below(seed, ATOMS) : id - 1;
    node.right = node.left;
    if (node.kind >= UNTIL)
        *(random_chance(seed, 50) ? &node.left : &node.right) = random_below(seed, id - 1);
    if (node.kind == NEXT || random_chance(seed, 30))
        node.first = random_chance(seed, 70) ? 1 : random_below(seed, 3);
    node.last = node.first + (node.kind == NEXT ? 0 : random_below(seed, 4));
    node.co_safe[0] = is_co_safe(formula, &node, false);
    node.co_safe[1] = is_co_safe(formula, &node, true);
    return node;
}

/* Mostly co-safe, since only those have an automaton to check. */
static void random_formula(uint64_t *seed, struct formula *formula) {
    memset(formula, 0, sizeof *formula);
    const uint32_t size = 4 + random_below(seed, 11);
    const bool careless = random_chance(seed, 15);
    while (formula->count < size) {
        const struct node node = random_node(seed, formula);
        if (node.kind < NOT && formula->count > 2 && formula->count + 3 > size)
            continue;
        if (careless || node.co_safe[0] || (node.co_safe[1] && formula->count + 1 < size))
            formula->nodes[formula->count++] = node;
    }
}

static void print_operand(sup_buffer_t *text, const sup_buffer_t *operand, bool parentheses) {
    sup_buffer_printf(text, parentheses ? "(%s)" : " %s ", sup_buffer_data(operand));
}

/* With no more parentheses than the precedence needs. */
static sup_buffer_t *print_formula(sup_ctx_t *ctx, uint64_t *seed, const struct formula *formula,
                                   const char *const *names) {
    sup_buffer_t *texts[MOST_NODES] = {0};
    for (uint32_t id = 0; id < formula->count; id++) {
        const struct node *node = &formula->nodes[id];
        const int precedence = syntax[node->kind].precedence;
        assert_ok(sup_buffer_new(ctx, &texts[id]));
        if (node->kind >= UNTIL)
            print_operand(texts[id], texts[node->left],
                          syntax[formula->nodes[node->left].kind].precedence <= precedence);
        sup_buffer_print(texts[id], syntax[node->kind].spellings[random_below(seed, 3)]);
        if (node->kind == ATOM)
            sup_buffer_print(texts[id], names[node->left]);
        else if (node->kind == NEXT && node->first != 1)
            sup_buffer_printf(texts[id], "[%u]", node->first);
        else if (node->kind == SOME || node->kind == EVERY)
            sup_buffer_printf(texts[id], "[%u:%u]", node->first, node->last);
        else if ((node->kind == FINALLY || node->kind == GLOBALLY) && node->first)
            sup_buffer_printf(texts[id], "[%u:]", node->first);
        if (node->kind >= NOT)
            print_operand(texts[id], texts[node->right],
                          syntax[formula->nodes[node->right].kind].precedence < precedence);
    }
    for (uint32_t id = 0; id + 1 < formula->count; id++)
        sup_buffer_free(texts[id]);
    return texts[formula->count - 1];
}

/* Sets of positions are masks. Returns those from which the set is `steps` ahead. */
static uint32_t ahead(const struct word *word, uint32_t set, uint32_t steps) {
    for (uint32_t step = 0; step < steps; step++) {
        set &= (1U << word->length) - 1;
        set = set >> 1 | (set >> word->loop & 1) << (word->length - 1);
    }
    return set;
}

/* The least or greatest solution of `set = now | (hold & X set)`. */
static uint32_t solve(const struct word *word, uint32_t hold, uint32_t now, bool greatest) {
    uint32_t set = greatest ? ~0U : 0;
    for (uint32_t round = 0; round <= word->length; round++)
        set = now | (hold & ahead(word, set, 1));
    return set;
}

static uint32_t evaluate(const struct node *node, const struct word *word, uint32_t left,
                         uint32_t right) {
    uint32_t set = 0;
    switch (node->kind) {
    case ATOM:
        for (uint32_t i = 0; i < word->length; i++)
            set |= (word->letters[i] >> node->left & 1) << i;
        return set;
    case YES:
        return ~0U;
    case NO:
        return 0;
    case NOT:
        return ~left;
    case NEXT:
    case SOME:
    case EVERY:
        for (uint32_t step = node->first; step <= node->last; step++)
            set |= ahead(word, node->kind == EVERY ? ~left : left, step);
        return node->kind == EVERY ? ~set : set;
    case FINALLY:
        return ahead(word, solve(word, ~0U, left, false), node->first);
    case GLOBALLY:
        return ahead(word, solve(word, left, 0, true), node->first);
    case UNTIL:
    case WEAK_UNTIL:
        return solve(word, left, right, node->kind == WEAK_UNTIL);
    case STRONG_RELEASE:
    case RELEASE:
        return solve(word, right, left & right, node->kind == RELEASE);
    case AND:
        return left & right;
    case XOR:
        return left ^ right;
    case OR:
        return left | right;
    case IMPLIES:
        return ~left | right;
    default:
        return ~(left ^ right);
    }
}

static bool holds(const struct formula *formula, const struct word *word) {
    uint32_t sets[MOST_NODES] = {0};
    for (uint32_t id = 0; id < formula->count; id++) {
        const struct node *node = &formula->nodes[id];
        sets[id] = evaluate(node, word, sets[node->left], sets[node->right]);
    }
    return sets[formula->count - 1] & 1;
}

/* A goal's automaton with explicit letters. */
struct table {
    uint32_t count;
    uint32_t accepting;
    uint32_t (*next)[LETTERS];
};

static struct table tabulate(const sup_spec_t *spec, const char *const *names) {
    struct table table = {sup_spec_state_count(spec), sup_spec_accepting_state(spec), NULL};
    table.next = test_calloc(table.count, sizeof *table.next);
    for (uint32_t state = 0; state < table.count; state++)
        for (uint32_t letter = 0; letter < LETTERS; letter++)
            table.next[state][letter] = goal_step(spec, state, names, ATOMS, letter);
    return table;
}

static void check_words(uint64_t *seed, const struct formula *formula, const struct table *table,
                        const char *text) {
    for (int i = 0; i < WORDS; i++) {
        struct word word = {.length = 1 + random_below(seed, LONGEST_WORD)};
        word.loop = random_below(seed, word.length);
        for (uint32_t j = 0; j < word.length; j++)
            word.letters[j] =
                j && random_chance(seed, 40) ? word.letters[j - 1] : random_below(seed, LETTERS);
        uint32_t state = 0;
        for (uint32_t step = 0, j = 0; step < (table->count + 1) * word.length; step++) {
            state = table->next[state][word.letters[j]];
            j = j + 1 < word.length ? j + 1 : word.loop;
        }
        if ((state == table->accepting) != holds(formula, &word))
            fail_msg("the automaton of %s is wrong on a word", text);
    }
}

/* If any other state made acceptance certain, so would one whose letters all accept at once. */
static void check_acceptance_is_avoidable(const struct table *table) {
    for (uint32_t state = 0; state < table->count; state++) {
        bool always_accepts = true;
        for (uint32_t letter = 0; letter < LETTERS; letter++)
            always_accepts &= table->next[state][letter] == table->accepting;
        assert_int_equal(always_accepts, state == table->accepting);
    }
}

static void check_states_differ(const struct table *table) {
    const size_t count = table->count;
    bool *differ = test_calloc(count * count, sizeof *differ);
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t pair = 0; pair < count * count; pair++) {
            const size_t p = pair / count;
            const size_t q = pair % count;
            bool found = (p == table->accepting) != (q == table->accepting);
            for (uint32_t letter = 0; letter < LETTERS && !found; letter++)
                found = differ[table->next[p][letter] * count + table->next[q][letter]];
            changed |= found != differ[pair];
            differ[pair] = found;
        }
    }
    for (size_t pair = 0; pair < count * count; pair++)
        assert_int_equal(differ[pair], pair / count != pair % count);
    test_free(differ);
}

static void check_rejecting_state(const sup_spec_t *spec, const struct table *table) {
    uint32_t sink = SUP_NONE;
    for (uint32_t state = 0; state < table->count; state++) {
        bool stays = state != table->accepting;
        for (uint32_t letter = 0; letter < LETTERS; letter++)
            stays &= table->next[state][letter] == state;
        sink = stays ? state : sink;
    }
    assert_int_equal(sup_spec_rejecting_state(spec), sink);
}

struct edge_check {
    sup_ctx_t *ctx;
    const char *const *names;
    const uint32_t *next;
    uint32_t letters;
};

static bool check_edge(void *user, uint32_t target, const char *text) {
    struct edge_check *check = user;
    sup_spec_t *guard = goal_parse(check->ctx, text);
    for (uint32_t letter = 0; letter < LETTERS; letter++) {
        const uint32_t after = goal_step(guard, 0, check->names, ATOMS, letter);
        assert_int_equal(after == sup_spec_accepting_state(guard), check->next[letter] == target);
        check->letters += check->next[letter] == target;
    }
    sup_spec_free(guard);
    return true;
}

static void check_texts(sup_ctx_t *ctx, const sup_spec_t *spec, const struct table *table,
                        const char *const *names) {
    sup_spec_t *again = goal_parse(ctx, sup_spec_formula(spec));
    assert_string_equal(sup_spec_formula(again), sup_spec_formula(spec));
    assert_same_goal(spec, again);
    sup_spec_free(again);
    assert_survives_hoa(ctx, spec);
    for (uint32_t state = 0; state < table->count && state < 4; state++) {
        struct edge_check check = {ctx, names, table->next[state], 0};
        assert_ok(sup_spec_visit_edges(spec, state, check_edge, &check));
        assert_int_equal(check.letters, LETTERS);
    }
}

/* Returns the number of states, or 0 for a formula that is rightly refused. */
static uint32_t check_formula(sup_ctx_t *ctx, uint64_t *seed, const struct formula *formula,
                              const char *const *names) {
    sup_buffer_t *text = print_formula(ctx, seed, formula, names);
    sup_spec_t *spec = NULL;
    if (formula->nodes[formula->count - 1].co_safe[0]) {
        spec = goal_parse(ctx, sup_buffer_data(text));
        const struct table table = tabulate(spec, names);
        check_words(seed, formula, &table, sup_buffer_data(text));
        check_acceptance_is_avoidable(&table);
        check_rejecting_state(spec, &table);
        if (table.count < 200)
            check_states_differ(&table);
        check_texts(ctx, spec, &table, names);
        test_free(table.next);
    } else {
        assert_int_equal(sup_spec_parse(ctx, sup_buffer_data(text), &spec), SUP_ERR_INPUT);
        assert_contains(sup_ctx_error(ctx), "not co-safe");
    }
    const uint32_t states = sup_spec_state_count(spec);
    sup_spec_free(spec);
    sup_buffer_free(text);
    return states;
}

static void automata_mean_their_formulas_under_any_names(void **state) {
    const struct loading *loading = *state;
    const uint32_t count = FORMULAS * random_scale();
    uint32_t refused = 0;
    uint32_t large = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint64_t seed = i;
        struct formula formula;
        random_formula(&seed, &formula);
        const uint32_t states = check_formula(loading->ctx, &seed, &formula, plain_names);
        if (i % 4 == 0)
            assert_int_equal(check_formula(loading->ctx, &seed, &formula, odd_names), states);
        refused += states == 0;
        large += states > 8;
    }
    assert_in_range(refused, count / 100, count / 4);
    assert_in_range(large, count / 40, count);
}

int main(void) {
    const struct CMUnitTest tests[] = {LOADING_TEST(automata_mean_their_formulas_under_any_names)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
