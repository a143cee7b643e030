/* supctl dfa */
#include <inttypes.h>
#include <stdio.h>

#include "commands/report.h"

static enum status write_hoa(struct job *job) {
    TRY(console_check(job->ctx, sup_spec_write_hoa(job->spec, &job->output)));
    fwrite(sup_buffer_data(job->output), 1, sup_buffer_size(job->output), stdout);
    return STATUS_OK;
}

struct edge_writer {
    struct json json;
    uint32_t source;
};

static bool json_edge(void *user, uint32_t target, const char *guard) {
    struct edge_writer *writer = user;
    json_begin_object(&writer->json, NULL);
    json_number(&writer->json, "source", writer->source);
    json_number(&writer->json, "target", target);
    json_string(&writer->json, "guard", guard);
    json_end_object(&writer->json);
    return !console_interrupted();
}

static enum status json_dfa(const struct job *job) {
    const sup_spec_t *spec = job->spec;
    struct edge_writer writer = {0};
    struct json *json = &writer.json;
    json_begin_object(json, NULL);
    json_string(json, "formula", sup_spec_formula(spec));
    json_begin_array(json, "atoms");
    for (uint32_t atom = 0; atom < sup_spec_atom_count(spec); atom++)
        json_string(json, NULL, sup_spec_atom_name(spec, atom));
    json_end_array(json);
    json_number(json, "states", sup_spec_state_count(spec));
    json_optional(json, "accepting", sup_spec_accepting_state(spec));
    json_optional(json, "rejecting", sup_spec_rejecting_state(spec));
    int error = 0;
    if (job->options.given[OPTION_EDGES]) {
        json_begin_array(json, "edges");
        for (; !error && writer.source < sup_spec_state_count(spec); writer.source++)
            error = sup_spec_visit_edges(spec, writer.source, json_edge, &writer);
        json_end_array(json);
    }
    json_end_object(json);
    return console_check(job->ctx, error);
}

static bool print_edge(void *user, uint32_t target, const char *guard) {
    (void)user;
    console_restart_clock(); /* the output is progress enough */
    printf("  -> %" PRIu32 ": %s\n", target, guard);
    return !console_interrupted() && !ferror(stdout);
}

static enum status print_state(const struct job *job, uint32_t state) {
    printf("state %" PRIu32 "%s%s%s\n", state, state == 0 ? ", initial" : "",
           state == sup_spec_accepting_state(job->spec) ? ", goal met" : "",
           state == sup_spec_rejecting_state(job->spec) ? ", goal missed" : "");
    const int error = sup_spec_visit_edges(job->spec, state, print_edge, NULL);
    return ferror(stdout) ? console_flush() : console_check(job->ctx, error);
}

static enum status print_dfa(const struct job *job) {
    /* The edges can outnumber the states by far: n conjoined goals have 2^n and 3^n. */
    const uint32_t most_states_with_edges = 100;
    const sup_spec_t *spec = job->spec;
    const uint32_t states = sup_spec_state_count(spec);
    if (sup_spec_formula(spec))
        printf("formula: %s\n", sup_spec_formula(spec));
    fputs("atoms:  ", stdout);
    for (uint32_t atom = 0; atom < sup_spec_atom_count(spec); atom++)
        printf(" %s", sup_spec_atom_name(spec, atom));
    printf("%s\nstates:  %" PRIu32 "\n", sup_spec_atom_count(spec) ? "" : " none", states);

    if (states > most_states_with_edges && !job->options.given[OPTION_EDGES]) {
        console_say("note", "--edges lists the edges of an automaton this large");
        return STATUS_OK;
    }
    putchar('\n');
    for (uint32_t state = 0; state < states; state++)
        TRY(print_state(job, state));
    return STATUS_OK;
}

enum status command_dfa(struct job *job) {
    if (job->options.models.count > 0)
        return REFUSE("`supctl dfa` takes a goal and no model, but \"%s\" is given",
                      job->options.models.items[0]);
    TRY(job_load_spec(job));
    if (job->options.given[OPTION_HOA])
        return write_hoa(job);
    return job->options.given[OPTION_JSON] ? json_dfa(job) : print_dfa(job);
}
