#include "model/adjacency.h"

#include <stdlib.h>

#include "io/text.h"

struct adjacency adjacency_of(const sup_des_t *des, uint32_t automaton) {
    const uint32_t states = sup_des_state_count(des, automaton);
    const uint32_t count = sup_des_transition_count(des, automaton);
    uint32_t *rows = allocate((size_t)states + 1, sizeof *rows);
    struct transition *transitions = allocate(count, sizeof *transitions);
    uint32_t source = 0;
    uint32_t target = 0;

    /* Each row is first set to its end, and then filled backwards. */
    for (uint32_t i = 0; i < count; i++) {
        sup_des_transition(des, automaton, i, &source, &target);
        rows[source]++;
    }
    for (uint32_t state = 0; state < states; state++)
        rows[state + 1] += rows[state];
    for (uint32_t i = count; i > 0; i--) {
        const sup_event_t event = sup_des_transition(des, automaton, i - 1, &source, &target);
        transitions[--rows[source]] = (struct transition){event, target};
    }
    return (struct adjacency){rows, transitions};
}

void adjacency_free(struct adjacency *adjacency) {
    free(adjacency->rows);
    free(adjacency->transitions);
}
