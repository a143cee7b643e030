#include "explicit/product/monitor.h"

#include "model/rules.h"
#include "problem/atoms.h"
#include "runtime/tables.h"

#define MOST_CACHE_BITS 15U
#define MOST_JOINED_BITS 10U

static void add_bit(uint64_t *letter, uint32_t bit) {
    letter[bit / 64] |= (uint64_t)1 << bit % 64;
}

static bool has_bit(const uint64_t *letter, uint32_t bit) {
    return (letter[bit / 64] >> bit % 64 & 1) != 0;
}

/* Only a field that adds something to some letter becomes a source. */
static int add_to_state(struct sup_monitor *monitor, const struct sup_field *field,
                        uint64_t **letters, uint32_t state, uint32_t bit) {
    sup_ctx_t *ctx = monitor->network->ctx;
    if (!*letters) {
        SUP_TRY(SUP_RESERVE(ctx, &monitor->sources, 1));
        SUP_TRY(sup_allocate(ctx, letters, (size_t)field->mask + 1,
                             monitor->letter_words * sizeof **letters));
        SUP_PUSH(ctx, &monitor->sources, (struct sup_letter_source){*field, *letters});
    }
    add_bit(*letters + state * monitor->letter_words, bit);
    return 0;
}

static int add_source(struct sup_monitor *monitor, const struct sup_component *component,
                      const uint8_t *flags, const struct sup_meaning *meanings) {
    const uint32_t atom_count = monitor->dfa->atom_count;
    uint64_t *letters = NULL;
    for (uint32_t state = 0; state < component->state_count; state++) {
        if (flags[state] & SUP_STATE_FORBIDDEN) {
            SUP_TRY(add_to_state(monitor, &component->field, &letters, state, atom_count));
            monitor->broken = (uint32_t)monitor->dfa->roots.count;
        }
    }
    for (uint32_t atom = 0; atom < atom_count; atom++) {
        const struct sup_meaning *meaning = &meanings[atom];
        for (uint32_t state = 0;
             meaning->kind == SUP_MEANS_MARKED && state < component->state_count; state++)
            if (!(flags[state] & SUP_STATE_MARKED))
                SUP_TRY(add_to_state(monitor, &component->field, &letters, state, atom));
        for (size_t i = 0; i < meaning->states.count; i++)
            if (meaning->states.items[i].automaton == component->automaton)
                SUP_TRY(add_to_state(monitor, &component->field, &letters,
                                     meaning->states.items[i].state, atom));
    }
    return 0;
}

/* Small fields that lie close together share one table, which spares each move some look-ups. */
static int join_last_sources(struct sup_monitor *monitor) {
    if (monitor->sources.count < 2)
        return 0;
    struct sup_letter_source *low = &monitor->sources.items[monitor->sources.count - 2];
    const struct sup_letter_source *high = low + 1;
    const uint32_t offset = high->field.shift - low->field.shift;
    if (high->field.word != low->field.word || high->field.shift <= low->field.shift ||
        offset >= MOST_JOINED_BITS || low->field.mask >> offset ||
        high->field.mask >> (MOST_JOINED_BITS - offset))
        return 0;

    sup_ctx_t *ctx = monitor->network->ctx;
    const size_t words = monitor->letter_words;
    const size_t count = ((size_t)high->field.mask + 1) << offset;
    uint64_t *letters;
    SUP_TRY(SUP_NEW(ctx, &letters, count * words));
    for (size_t value = 0; value < count; value++)
        for (size_t word = 0; word < words; word++)
            letters[value * words + word] = low->letters[(value & low->field.mask) * words + word] |
                                            high->letters[(value >> offset) * words + word];
    sup_free(ctx, low->letters);
    sup_free(ctx, high->letters);
    low->letters = letters;
    low->field.mask = count - 1;
    monitor->sources.count--;
    return 0;
}

static int add_test(struct sup_monitor *monitor, const struct sup_program *program, uint32_t bit) {
    if (!program->table) {
        SUP_PUSH(monitor->network->ctx, &monitor->tests, (struct sup_letter_test){program, bit});
        return 0;
    }
    uint64_t *letters = NULL;
    for (uint32_t content = 0; content <= program->field.mask; content++)
        if (program->table[content] != 1)
            SUP_TRY(add_to_state(monitor, &program->field, &letters, content, bit));
    return join_last_sources(monitor);
}

static int add_tests(struct sup_monitor *monitor, const sup_tests_t *tests, uint32_t bit) {
    for (size_t i = 0; i < tests->count; i++)
        SUP_TRY(add_test(monitor, tests->items[i].program, bit));
    return 0;
}

static int add_expression(struct sup_monitor *monitor, sup_expr_t expression, uint32_t bit) {
    sup_ids_t parts = {0};
    int error = sup_expr_conjuncts(monitor->network->des, expression, &parts);
    for (size_t i = 0; !error && i < parts.count; i++) {
        const struct sup_program *program;
        error = sup_program_get(monitor->network, parts.items[i], &program);
        if (!error)
            error = add_test(monitor, program, bit);
    }
    sup_free(monitor->network->ctx, parts.items);
    add_bit(monitor->opposite, bit);
    return error;
}

static int add_conditions(struct sup_monitor *monitor, const struct sup_meaning *meanings) {
    const struct sup_rules *rules = monitor->network->rules;
    for (uint32_t atom = 0; atom < monitor->dfa->atom_count; atom++) {
        if (meanings[atom].kind == SUP_MEANS_EXPRESSION)
            SUP_TRY(add_expression(monitor, meanings[atom].expression, atom));
        if (meanings[atom].kind == SUP_MEANS_MARKED && rules)
            SUP_TRY(add_tests(monitor, &rules->marking, atom));
    }
    if (!rules)
        return 0;
    monitor->broken = (uint32_t)monitor->dfa->roots.count;
    return add_tests(monitor, &rules->safety, monitor->dfa->atom_count);
}

static int compile_letters(struct sup_monitor *monitor, const sup_des_t *des,
                           const struct sup_meaning *meanings) {
    const size_t words = monitor->letter_words = monitor->dfa->atom_count / 64 + 1;
    monitor->event_count = monitor->network->move_count;
    SUP_TRY(SUP_NEW(des->ctx, &monitor->letter, words));
    SUP_TRY(SUP_NEW(des->ctx, &monitor->seen, words));
    SUP_TRY(SUP_NEW(des->ctx, &monitor->opposite, words));
    SUP_TRY(sup_allocate(des->ctx, &monitor->event_letters, (size_t)monitor->event_count + 1,
                         words * sizeof *monitor->event_letters));
    for (uint32_t atom = 0; atom < monitor->dfa->atom_count; atom++) {
        if (meanings[atom].kind == SUP_MEANS_EVENT)
            add_bit(monitor->event_letters + meanings[atom].event * words, atom);
        if (meanings[atom].kind == SUP_MEANS_MARKED) {
            add_bit(monitor->opposite, atom);
            add_bit(monitor->seen, atom); /* it has a remark of its own */
        }
    }

    for (size_t i = 0; i < monitor->network->components.count; i++) {
        const struct sup_component *component = &monitor->network->components.items[i];
        if (component->automaton != SUP_NONE)
            SUP_TRY(add_source(monitor, component,
                               des->automata.items[component->automaton].state_flags.items,
                               meanings));
        SUP_TRY(join_last_sources(monitor));
        if (component->is_requirement)
            monitor->broken = (uint32_t)monitor->dfa->roots.count;
    }
    return add_conditions(monitor, meanings);
}

int sup_monitor_compile(struct sup_monitor *monitor, const struct sup_network *network,
                        const sup_spec_t *spec) {
    const sup_des_t *des = network->des;
    *monitor = (struct sup_monitor){
        .network = network, .dfa = &spec->dfa, .met = spec->dfa.accepting, .broken = SUP_NONE};
    struct sup_meaning *meanings;
    SUP_TRY(sup_atoms_bind(des, spec, &meanings));
    const int error = compile_letters(monitor, des, meanings);
    sup_atoms_free(des->ctx, meanings, spec->dfa.atom_count);
    if (error)
        return error;

    const uint32_t wanted_bits = 2 * spec->dfa.atom_count + 4;
    monitor->cache_bits = wanted_bits < MOST_CACHE_BITS ? wanted_bits : MOST_CACHE_BITS;
    return SUP_NEW(des->ctx, &monitor->cache, (size_t)1 << monitor->cache_bits);
}

int sup_monitor_attach(struct sup_monitor *monitor, struct sup_network *network, uint32_t traits) {
    uint32_t values = (uint32_t)monitor->dfa->roots.count + (monitor->broken != SUP_NONE);
    /* Tasks start from met states, even if this goal never leads to one. */
    if (monitor->met == SUP_NONE && (traits & SUP_TRAIT_LASTING))
        monitor->met = values++;
    monitor->traits = traits;
    monitor->field = sup_network_add_field(network, values);
    SUP_TRY(SUP_NEW(network->ctx, &monitor->plant_bits, network->key_words));
    sup_network_find_plant_bits(network, monitor->plant_bits);
    return 0;
}

void sup_monitor_remark(const struct sup_monitor *monitor, const sup_spec_t *spec,
                        sup_buffer_t *text) {
    for (uint32_t atom = 0; atom < monitor->dfa->atom_count; atom++)
        if (!has_bit(monitor->seen, atom))
            sup_buffer_printf(text, "\nThe atom `%s` never holds while it is waited for.",
                              sup_spec_atom_name(spec, atom));
}

void sup_monitor_release(struct sup_monitor *monitor) {
    if (!monitor->network)
        return;
    sup_ctx_t *ctx = monitor->network->ctx;
    for (size_t i = 0; i < monitor->sources.count; i++)
        sup_free(ctx, monitor->sources.items[i].letters);
    sup_free(ctx, monitor->sources.items);
    sup_free(ctx, monitor->tests.items);
    sup_free(ctx, monitor->event_letters);
    sup_free(ctx, monitor->opposite);
    sup_free(ctx, monitor->letter);
    sup_free(ctx, monitor->seen);
    sup_free(ctx, monitor->cache);
    sup_free(ctx, monitor->plant_bits);
}

static inline uint64_t letter_word(const struct sup_monitor *monitor, const uint64_t *key,
                                   sup_event_t event, size_t words, size_t word) {
    uint64_t bits = monitor->event_letters[event * words + word];
    for (size_t i = 0; i < monitor->sources.count; i++) {
        const struct sup_letter_source *source = &monitor->sources.items[i];
        bits |= source->letters[sup_field_get(&source->field, key) * words + word];
    }
    for (size_t i = 0; i < monitor->tests.count; i++) {
        const struct sup_letter_test *test = &monitor->tests.items[i];
        const uint64_t bit = (uint64_t)1 << test->bit % 64;
        if (test->bit / 64 == word && !(bits & bit) &&
            sup_program_run(monitor->network, test->program, key) != 1)
            bits |= bit;
    }
    return bits;
}

static uint32_t walk(const struct sup_monitor *monitor, uint32_t goal, const uint64_t *key,
                     sup_event_t event) {
    uint64_t *letter = monitor->letter;
    for (size_t word = 0; word < monitor->letter_words; word++)
        letter[word] =
            letter_word(monitor, key, event, monitor->letter_words, word) ^ monitor->opposite[word];
    if (has_bit(letter, monitor->dfa->atom_count))
        return monitor->broken;
    if (goal == monitor->met)
        return goal;
    for (size_t word = 0; word < monitor->letter_words; word++)
        monitor->seen[word] |= letter[word];

    uint32_t branch = monitor->dfa->roots.items[goal];
    while (!(branch & SUP_LEAF)) {
        const struct sup_decision *decision = &monitor->dfa->decisions.items[branch];
        branch = decision->branch[has_bit(letter, decision->atom)];
    }
    return branch & ~SUP_LEAF;
}

static inline uint32_t next_goal(const struct sup_monitor *monitor, uint32_t goal,
                                 const uint64_t *key, sup_event_t event) {
    if (monitor->letter_words > 1)
        return walk(monitor, goal, key, event);
    const uint64_t letter = letter_word(monitor, key, event, 1, 0);
    const uint64_t scattered = letter * 0x9E3779B97F4A7C15U + goal * 0xC2B2AE3D27D4EB4FU;
    struct sup_goal_step *step = &monitor->cache[scattered >> (64 - monitor->cache_bits)];
    if (step->letter != letter || step->goal != goal + 1)
        *step = (struct sup_goal_step){letter, goal + 1, walk(monitor, goal, key, event)};
    return step->next;
}

uint32_t sup_monitor_next(const struct sup_monitor *monitor, uint32_t goal, const uint64_t *key,
                          sup_event_t event) {
    return next_goal(monitor, goal, key, event);
}

/* Inlined, so that moves with keys of one word get a loop of their own. */
static SUP_ALWAYS_INLINE void watch(const struct sup_monitor *monitor, struct sup_moves *moves,
                                    bool initial, size_t words) {
    const uint32_t ended = monitor->traits & SUP_TRAIT_LASTING ? SUP_NONE : monitor->met;
    const bool measured = monitor->traits & SUP_TRAIT_MEASURED;
    struct sup_field field = monitor->field;
    field.word = words == 1 ? 0 : field.word;
    const size_t count = moves->count;
    for (size_t move = 0; move < count; move++) {
        uint64_t *key = moves->keys + move * words;
        const bool refused = (moves->events[move] & SUP_MOVE_REFUSED) != 0;
        const sup_event_t event = moves->events[move] &= ~SUP_MOVE_REFUSED;
        uint32_t goal = sup_field_get(&field, key);
        if (goal == ended && !initial)
            continue;
        goal = refused ? monitor->broken
                       : next_goal(monitor, goal, key, initial ? monitor->event_count : event);

        /* What no longer matters need not be told apart, unless a supervisor may be told of it. */
        const bool is_broken = goal == monitor->broken;
        if (is_broken ? !(measured && initial) : goal == ended && !measured)
            for (size_t word = 0; word < words; word++)
                key[word] &= is_broken ? 0 : monitor->plant_bits[word];
        sup_field_set(&field, key, goal);
    }
}

void sup_monitor_watch(const struct sup_monitor *monitor, struct sup_moves *moves, bool initial) {
    if (monitor->network->key_words == 1 && !initial)
        watch(monitor, moves, false, 1);
    else
        watch(monitor, moves, initial, monitor->network->key_words);
}
