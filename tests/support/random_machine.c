#include "support/random_machine.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/buffer.h"
#include "support/random.h"
#include "support/test.h"

enum {
    STATES = 3
};

struct author {
    uint64_t random;
    sup_buffer_t *text;
    bool measured;
    bool has_input;
};

static const char *any_event(struct author *author) {
    static const char *const events[] = {"a", "b", "c", "d", "u", "v"};
    return RANDOM_PICK(&author->random, events);
}

static const char *any_condition(struct author *author) {
    static const char *const conditions[] = {"n < 2", "n > 0",  "flag", "!flag", "A.s0",
                                             "!B.s1", "n != 1", "door", "!door"};
    return conditions[random_below(&author->random, author->has_input ? 9 : 7)];
}

static void write_transition(struct author *author, const char *name, uint32_t from, uint32_t to) {
    static const char *const counts[] = {"n := 0", "n := (n + 1) % 3", "n := 2 - n", "n := n + 1"};
    static const char *const flags[] = {"flag := !flag", "flag := n > 0", "flag := A.s1"};
    sup_buffer_printf(author->text, "s%u -> s%u: %s", from, to, any_event(author));
    if (random_chance(&author->random, 20))
        sup_buffer_printf(author->text, " [%s]", any_condition(author));
    if (random_chance(&author->random, 25))
        sup_buffer_printf(author->text, " / %s",
                          *name == 'A' ? RANDOM_PICK(&author->random, counts)
                                       : RANDOM_PICK(&author->random, flags));
    sup_buffer_print(author->text, "\n");
}

/* A cycle through all its states, and a few more transitions. */
static void write_automaton(struct author *author, const char *name) {
    sup_buffer_printf(author->text, "automaton %s\ninitial s0 %s\nmarked s0 s1\n", name,
                      random_chance(&author->random, 20) ? "s1" : "");
    for (uint32_t state = 0; state < STATES; state++)
        write_transition(author, name, state, (state + 1) % STATES);
    for (uint32_t more = random_below(&author->random, 6); more > 0; more--) {
        const uint32_t from = random_below(&author->random, STATES);
        write_transition(author, name, from, random_below(&author->random, STATES));
    }
}

static void write_plant(struct author *author) {
    sup_buffer_t *text = author->text;
    sup_buffer_print(text,
                     "controllable a b c d\nuncontrollable u v\nvariable flag bool = false\n");
    sup_buffer_printf(text, "variable n 0..2 = %s\n",
                      random_chance(&author->random, 20) ? "any" : "0");
    if (author->has_input)
        sup_buffer_print(text, "input door bool\nsporadic door\n");
    if (author->measured)
        sup_buffer_print(text, "measured\n");
    else if (author->has_input || random_chance(&author->random, 60))
        sup_buffer_print(text, "unobservable v\n");
    if (random_chance(&author->random, 40))
        sup_buffer_print(text, "sporadic v\n");
    if (random_chance(&author->random, 60))
        sup_buffer_print(text, "fair\n");
    write_automaton(author, "A");
    write_automaton(author, "B");
    if (random_chance(&author->random, 40))
        sup_buffer_printf(text, "require a needs %s\n", any_condition(author));
    if (random_chance(&author->random, 15))
        sup_buffer_print(text, "require always !(A.s1 & n == 2)\n");
}

static const char *any_goal(struct author *author) {
    static const char *const goals[] = {"F A.s1",          "F B.s2",          "F @a",
                                        "F A.s2 & F B.s1", "F (A.s1 & F @b)", "F (A.s2 | flag)"};
    return RANDOM_PICK(&author->random, goals);
}

struct compiled compile_random_machine(uint64_t seed, int engine) {
    struct compiled compiled = {.ctx = sup_ctx_new()};
    struct author author = {.random = seed, .measured = seed % 2};
    author.has_input = random_chance(&author.random, 35);
    assert_ok(sup_buffer_new(compiled.ctx, &author.text));
    write_plant(&author);
    for (uint32_t task = random_below(&author.random, 3); task > 0; task--)
        sup_buffer_printf(author.text, "task t%u: %s\n", task, any_goal(&author));
    if (random_chance(&author.random, 35))
        assert_ok(sup_spec_parse(compiled.ctx, any_goal(&author), &compiled.spec));

    sup_problem_t *problem = NULL;
    assert_ok(sup_des_new(compiled.ctx, &compiled.des));
    if (sup_des_add_memory(compiled.des, "machine.sup", sup_buffer_data(author.text),
                           sup_buffer_size(author.text), SUP_KIND_AS_STATED) ||
        sup_problem_new(compiled.des, &problem) || sup_problem_add_plant_tasks(problem) ||
        sup_problem_set_goal(problem, compiled.spec) || sup_problem_set_engine(problem, engine) ||
        sup_product_build(problem, &compiled.product))
        fail_msg("%s\n%s", sup_ctx_error(compiled.ctx), sup_buffer_data(author.text));
    if (getenv("TEST_VERBOSE"))
        printf("# seed %llu\n%s", (unsigned long long)seed, sup_buffer_data(author.text));
    sup_problem_free(problem);
    sup_buffer_free(author.text);
    return solve_and_compile(compiled, SUP_METHOD_EXACT);
}
