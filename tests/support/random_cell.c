#include "support/random_cell.h"

#include <stdio.h>

#include "support/random.h"

enum {
    MOST_PARTS = 3,
    OWN_EVENTS = 3,
    SHARED_EVENTS = 2
};

struct writer {
    uint64_t seed;
    char *text;
    size_t capacity;
    uint32_t parts;

    uint32_t sizes[MOST_PARTS];
    bool has_counter;
    bool has_input;
};

SUP_PRINTF(2, 3) static void put(struct writer *w, const char *format, ...) {
    const size_t length = strlen(w->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(w->text + length, w->capacity - length, format, arguments);
    va_end(arguments);
}

static uint32_t below(struct writer *w, uint32_t bound) {
    return random_below(&w->seed, bound);
}

static bool chance(struct writer *w, uint32_t percent) {
    return random_chance(&w->seed, percent);
}

static uint32_t event_count(const struct writer *w) {
    return SHARED_EVENTS + w->parts * OWN_EVENTS;
}

static uint32_t event_of(struct writer *w, uint32_t part) {
    return chance(w, 15) ? below(w, SHARED_EVENTS)
                         : SHARED_EVENTS + part * OWN_EVENTS + below(w, OWN_EVENTS);
}

static void put_state(struct writer *w) {
    const uint32_t part = below(w, w->parts);
    put(w, "A%u.s%u", part, below(w, w->sizes[part]));
}

static void put_condition(struct writer *w) {
    if (w->has_counter && chance(w, 40)) {
        put(w, "n != %u", below(w, 3));
    } else if (w->has_input && chance(w, 40)) {
        put(w, "door");
    } else {
        put(w, "!");
        put_state(w);
    }
}

static void put_events(struct writer *w, uint32_t hidden_percent) {
    for (uint32_t event = 0; event < event_count(w); event++) {
        const bool is_command = chance(w, 55);
        put(w, "%s e%u\n", is_command ? "controllable" : "uncontrollable", event);
        if (!is_command && chance(w, hidden_percent))
            put(w, "unobservable e%u\n", event);
        if (!is_command && chance(w, 12))
            put(w, "sporadic e%u\n", event);
    }
}

static void put_edge(struct writer *w, uint32_t from, uint32_t to, uint32_t event) {
    static const char *const updates[] = {"(n + 1) % 3", "(n + 1) % 3", "0", "n + 1"};
    put(w, "  s%u -> s%u: e%u", from, to, event);
    if (chance(w, 10)) {
        put(w, " [");
        put_condition(w);
        put(w, "]");
    }
    if (w->has_counter && chance(w, 20))
        put(w, " / n := %s", updates[below(w, COUNT_OF(updates))]);
    put(w, "\n");
}

/* A ring, so that much can be repeated, with some other edges. */
static void put_automaton(struct writer *w, uint32_t part, bool may_fork) {
    const uint32_t size = w->sizes[part];

    put(w, "automaton A%u\n  initial s0%s\n  marked s0\n", part,
        may_fork && chance(w, 15) ? " s1" : "");
    if (chance(w, 4))
        put(w, "  forbidden s%u\n", size - 1);
    uint32_t before = SUP_NONE;
    for (uint32_t state = 0; state < size; state++) {
        const uint32_t event = event_of(w, part);
        put_edge(w, state, (state + 1) % size, event);
        const uint32_t other = event_of(w, part);
        if (chance(w, 50) && (may_fork || other != event))
            put_edge(w, state, below(w, size), other);
        /* What leads on from a state may ruin all in the one before, which can look the same. */
        if (before != SUP_NONE && event != before && chance(w, 15))
            put(w, "  s%u -> scrap: e%u\n", state - 1, event);
        before = event;
    }
}

static void put_requirements(struct writer *w) {
    if (chance(w, 30)) {
        const uint32_t fill = below(w, event_count(w));
        const uint32_t drain = (fill + 1 + below(w, event_count(w) - 1)) % event_count(w);
        put(w, "requirement R\n  initial r0\n  marked r0 r1\n  r0 -> r1: e%u\n", fill);
        put(w, "  r0 -> r0: e%u\n  r1 -> r0: e%u\n", drain, drain);
    }
    if (chance(w, 20)) {
        put(w, "%s e%u needs ", chance(w, 70) ? "require" : "assume", below(w, event_count(w)));
        put_condition(w);
        put(w, " | ");
        put_condition(w);
        put(w, "\n");
    }
    if (chance(w, 12)) {
        put(w, "%s always !A0.s1 | ", chance(w, 70) ? "require" : "assume");
        put_condition(w);
        put(w, "\n");
    }
}

/* In these forms, `p` is a state and `e` an event. */
static void put_formula(struct writer *w) {
    static const char *const forms[] = {"F p",
                                        "F p",
                                        "F p & F p",
                                        "F (p & p)",
                                        "F (p & X F p)",
                                        "F @e",
                                        "F @e & F p",
                                        "!p U p",
                                        "F (p & F p)",
                                        "F (p & X p)",
                                        "(!@e U p) & F p",
                                        "F (p | @e)",
                                        "F p & F p & F p"};
    for (const char *form = forms[below(w, COUNT_OF(forms))]; *form; form++) {
        if (*form == 'p')
            put_state(w);
        else if (*form == 'e')
            put(w, "e%u", below(w, event_count(w)));
        else
            put(w, "%c", *form);
    }
}

void random_cell(uint64_t seed, struct cell *cell) {
    struct writer w = {.seed = seed, .text = cell->text, .capacity = sizeof cell->text};
    cell->text[0] = cell->goal[0] = '\0';
    w.parts = 1 + below(&w, MOST_PARTS);
    for (uint32_t part = 0; part < w.parts; part++)
        w.sizes[part] = 2 + below(&w, 3);
    w.has_counter = chance(&w, 35);
    w.has_input = chance(&w, 15);
    const bool is_measured = chance(&w, 20);
    put(&w, is_measured ? "measured\n" : "unmeasured\n");
    put_events(&w, is_measured || chance(&w, 15) ? 0 : 45);
    if (w.has_counter)
        put(&w, "variable n 0..2 = %s\n", chance(&w, 15) ? "any" : "0");
    if (w.has_input)
        put(&w, "input door bool\n%s", chance(&w, 50) ? "sporadic door\n" : "");
    const bool may_fork = chance(&w, 50);
    for (uint32_t part = 0; part < w.parts; part++)
        put_automaton(&w, part, may_fork);
    put_requirements(&w);

    const uint32_t tasks = chance(&w, 50) ? 0 : 1 + below(&w, 2);
    for (uint32_t task = 0; task < tasks; task++) {
        put(&w, "task t%u: ", task);
        put_formula(&w);
        put(&w, "\n");
    }
    if (chance(&w, 55))
        put(&w, "fair\n");
    if (chance(&w, 30))
        put(&w, "lasting\n");
    w.text = cell->goal;
    w.capacity = sizeof cell->goal;
    if (chance(&w, tasks ? 25 : 80))
        put_formula(&w);
}
