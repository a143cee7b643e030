#include "support/random_model.h"

#include "support/random.h"

enum {
    EVENTS = 6
};

static const char *const numbers[] = {
    "0",     "1",     "x",           "y",           "x + 1", "x - 1", "y + 1",
    "x * y", "2 - x", "(x + 1) % 3", "(y + 2) % 2", "x / y", "-y",    "(if p then x else 1)"};

static void print_truth(uint64_t *seed, sup_buffer_t *text) {
    static const char *const atoms[] = {"p",       "!p",        "i",     "!i",
                                        "A0.s0",   "!A0.s1",    "A1.s0", "!A1.s1",
                                        "m == on", "m != idle", "m != k"};
    static const char *const comparisons[] = {"<", "<=", "!=", "!=", "==", ">="};
    if (random_chance(seed, 55)) {
        sup_buffer_print(text, RANDOM_PICK(seed, atoms));
        return;
    }
    sup_buffer_printf(text, "%s ", RANDOM_PICK(seed, numbers));
    sup_buffer_printf(text, "%s ", RANDOM_PICK(seed, comparisons));
    sup_buffer_print(text, RANDOM_PICK(seed, numbers));
}

static void print_condition(uint64_t *seed, sup_buffer_t *text) {
    static const char *const joints[] = {" | ", " | ", " -> ", " & "};
    print_truth(seed, text);
    while (random_chance(seed, 50)) {
        sup_buffer_print(text, RANDOM_PICK(seed, joints));
        print_truth(seed, text);
    }
}

static void print_update(uint64_t *seed, sup_buffer_t *text) {
    static const char *const others[] = {"p := !p",   "p := i", "p := x < y", "m := on",
                                         "m := idle", "m := k", "k := m"};
    if (random_chance(seed, 40)) {
        sup_buffer_print(text, RANDOM_PICK(seed, others));
        return;
    }
    sup_buffer_print(text, random_chance(seed, 50) ? "x := " : "y := ");
    sup_buffer_print(text, RANDOM_PICK(seed, numbers));
}

static void print_clause(uint64_t *seed, sup_buffer_t *text) {
    if (random_chance(seed, 30)) {
        sup_buffer_print(text, " [");
        print_condition(seed, text);
        sup_buffer_print(text, "]");
    }
    for (const char *before = " / "; random_chance(seed, 30); before = ", ") {
        sup_buffer_print(text, before);
        print_update(seed, text);
    }
}

static void print_automaton(uint64_t *seed, uint32_t number, bool with_variables,
                            sup_buffer_t *text) {
    const uint32_t states = 2 + random_below(seed, 2);
    const bool is_requirement = number > 0 && random_chance(seed, 35);
    const uint32_t branching = random_chance(seed, 25) ? 25 : 0;
    sup_buffer_printf(text, "%s A%u\nstate s0 s1\ninitial s0%s\nmarked s0%s\n",
                      is_requirement ? "requirement" : "automaton", number,
                      random_chance(seed, 5) ? " s1" : "", random_chance(seed, 60) ? " s1" : "");
    if (states == 3 && random_chance(seed, 20))
        sup_buffer_print(text, "forbidden s2\n");
    for (uint32_t event = 0; event < EVENTS; event++) {
        if (random_chance(seed, 50))
            continue;
        for (uint32_t source = 0; source < states; source++) {
            for (bool more = random_chance(seed, 75); more; more = random_chance(seed, branching)) {
                sup_buffer_printf(text, "s%u -> s%u: e%u", source, random_below(seed, states),
                                  event);
                if (with_variables)
                    print_clause(seed, text);
                sup_buffer_print(text, "\n");
            }
        }
    }
}

static void print_variables(uint64_t *seed, sup_buffer_t *text) {
    sup_buffer_printf(text, "variable x 0..2 = %s\n", random_chance(seed, 15) ? "any" : "0");
    sup_buffer_printf(text, "variable y -1..2 = 1%s\n", random_chance(seed, 50) ? " blocking" : "");
    sup_buffer_print(text, "variable p bool = false\n"
                           "variable m {idle on} = idle\n"
                           "variable k {on off idle} = on\n");
    if (random_chance(seed, 50))
        sup_buffer_print(text, "variable i bool = true\n");
    else
        sup_buffer_printf(text, "input i bool\n%s", random_chance(seed, 50) ? "sporadic i\n" : "");
}

static void print_conditions(uint64_t *seed, sup_buffer_t *text) {
    static const char *const openings[] = {
        "require e0 e1 needs ", "require e3 needs ",        "require e5 needs ", "assume e2 needs ",
        "assume e4 e5 needs ",  "require always ",          "assume always ",    "marking ",
        "initially ",           "assume e0 needs marked | "};
    while (random_chance(seed, 55)) {
        sup_buffer_print(text, RANDOM_PICK(seed, openings));
        print_condition(seed, text);
        sup_buffer_print(text, "\n");
    }
}

void random_model(uint64_t *seed, bool with_variables, sup_buffer_t *text) {
    static const char *const kinds[] = {"controllable", "controllable",   "controllable",
                                        "controllable", "uncontrollable", "sporadic"};
    for (uint32_t event = 0; event < EVENTS; event++)
        sup_buffer_printf(text, "%s e%u\n", RANDOM_PICK(seed, kinds), event);
    if (with_variables)
        print_variables(seed, text);
    const uint32_t automata = 2 + random_below(seed, with_variables ? 2 : 5);
    for (uint32_t number = 0; number < automata; number++)
        print_automaton(seed, number, with_variables, text);
    if (with_variables)
        print_conditions(seed, text);
}
