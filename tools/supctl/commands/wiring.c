#include "commands/wiring.h"

#include <inttypes.h>
#include <stdio.h>

enum status job_load_wiring(struct job *job, const sup_online_t *online) {
    const char *path = option_text(&job->options, OPTION_WIRING);
    return console_check(job->ctx, sup_wiring_load(job->ctx, path, online, &job->wiring));
}

static const char *loop_word(int finding) {
    static const char *const words[] = {
        [SUP_LOOP_UNDECIDED] = "undecided",
        [SUP_LOOP_SOUND] = "sound",
        [SUP_LOOP_STALLS] = "stalls",
        [SUP_LOOP_RESTLESS] = "restless",
    };
    return words[finding];
}

enum status job_wire(struct job *job, const sup_online_t *online) {
    TRY(job_load_wiring(job, online));
    sup_buffer_t *report;
    TRY(console_check(job->ctx, sup_wiring_check(job->wiring, online, &job->loop, &report)));
    const bool refused =
        job->loop == SUP_LOOP_STALLS && !(sup_product_traits(job->product) & SUP_TRAIT_CLASSICAL);
    if (job->loop != SUP_LOOP_SOUND)
        console_say(refused ? "error" : "warning", "%s", sup_buffer_data(report));
    sup_buffer_free(report);
    return refused ? STATUS_NO : STATUS_OK;
}

void json_wiring(struct json *json, const struct job *job) {
    json_begin_object(json, "scan");
    json_number(json, "flash", sup_wiring_table_size(job->wiring));
    json_number(json, "ram", sup_wiring_figure(job->wiring, SUP_WIRING_FIGURE_RAM));
    json_number(json, "steps", sup_wiring_figure(job->wiring, SUP_WIRING_FIGURE_STEPS));
    json_number(json, "queries", sup_wiring_figure(job->wiring, SUP_WIRING_FIGURE_QUERIES));
    json_string(json, "loop", loop_word(job->loop));
    json_end_object(json);
}

void print_wiring(const struct job *job) {
    printf("%-19s%zu bytes of flash, %" PRIu64 " of RAM\n",
           "wiring:", sup_wiring_table_size(job->wiring),
           sup_wiring_figure(job->wiring, SUP_WIRING_FIGURE_RAM));
    print_scan_bounds(job);
}

void print_scan_bounds(const struct job *job) {
    printf("%-19sat most %" PRIu64 " steps and %" PRIu64 " queries\n",
           "work of a scan:", sup_wiring_figure(job->wiring, SUP_WIRING_FIGURE_STEPS),
           sup_wiring_figure(job->wiring, SUP_WIRING_FIGURE_QUERIES));
    printf("%-19s%s\n", "wired loop:", loop_word(job->loop));
}
