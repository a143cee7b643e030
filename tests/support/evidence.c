#include "support/evidence.h"

struct evidence evidence_replay(const struct oracle *oracle, const sup_explanation_t *explanation,
                                uint32_t run, states_t starts) {
    assert_true(run < sup_explanation_run_count(explanation));
    struct evidence evidence = {.length = sup_explanation_run_length(explanation, run)};
    assert_true(evidence.length <= LONGEST_RUN);
    states_t allowed = starts;
    for (uint32_t move = 0;; move++) {
        evidence.end = sup_explanation_run_state(explanation, run, move);
        evidence.states[move] = evidence.end;
        assert_true(evidence.end < oracle->state_count && HAS(allowed, evidence.end));
        if (move == evidence.length)
            return evidence;

        const sup_event_t event = sup_explanation_run_event(explanation, run, move);
        assert_true(event < oracle->plant.event_count);
        allowed = oracle->targets[evidence.end][event];
        evidence.events[move] = event;
        evidence.event_set |= 1U << event;
        evidence.has_illegal_move |= oracle_worst_rank(oracle, allowed) == SUP_INFINITE;
        if (!HAS(oracle->plant.unobservable, event))
            evidence.observations[evidence.observation_count++] = event;
    }
}

uint32_t evidence_loop(const sup_explanation_t *explanation, const struct evidence *run) {
    const uint32_t start = sup_explanation_loop_start(explanation);
    assert_true(start < run->length && run->states[start] == run->end);
    uint32_t events = 0;
    for (uint32_t move = start; move < run->length; move++)
        events |= 1U << run->events[move];
    return events;
}

int evidence_cause(const struct trial *trial, const sup_explanation_t *explanation) {
    const char *text = sup_explanation_text(explanation);
    assert_true(*text && text[strlen(text) - 1] != '\n');
    const int cause = sup_explanation_cause(explanation);
    assert_in_range(cause, 0, CAUSES - 1);
    trial->tally[cause]++;
    return cause;
}

void assert_causes_seen(const uint32_t *tally, const int *causes, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!tally[causes[i]])
            fail_msg("no plant has shown the cause %d", causes[i]);
}
