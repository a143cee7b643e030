/* supctl scan */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "commands/report.h"
#include "commands/wiring.h"
#include "io/input.h"

struct player {
    struct job *job;
    sup_scan_t *scan;
    struct input input;
    struct text name;
    struct text value;
    uint64_t *set_in_line; /* per input: the latest line that set it */
    uint64_t time;
};

static uint32_t output_count(const struct job *job) {
    return (uint32_t)sup_wiring_figure(job->wiring, SUP_WIRING_FIGURE_OUTPUTS);
}

static void json_scan(const struct player *player) {
    const struct job *job = player->job;
    const sup_online_t *online = job->online;
    const sup_scan_t *scan = player->scan;
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_number(&json, "time", player->time);
    json_string(&json, "status", status_word(sup_online_status(online)));
    json_string(&json, "task", sup_online_task_name(online, sup_online_task(online)));
    json_begin_array(&json, "events");
    for (uint32_t i = 0; sup_scan_event(scan, i) != SUP_NONE; i++)
        json_string(&json, NULL, sup_online_event_name(online, sup_scan_event(scan, i)));
    json_end_array(&json);
    json_begin_array(&json, "refused");
    for (sup_event_t event = 0; event < sup_online_event_count(online); event++)
        if (sup_scan_refused(scan, event))
            json_string(&json, NULL, sup_online_event_name(online, event));
    json_end_array(&json);
    json_begin_object(&json, "outputs");
    for (uint32_t output = 0; output < output_count(job); output++)
        json_number(&json, sup_wiring_output_name(job->wiring, output),
                    sup_scan_output(scan, output));
    json_end_object(&json);
    json_string(&json, "fault", fault_word(sup_online_fault(online)));
    json_string(&json, "fault_event", sup_online_event_name(online, sup_scan_fault_event(scan)));
    json_string(&json, "fault_input",
                sup_wiring_input_name(job->wiring, sup_scan_fault_input(scan)));
    json_end_object(&json);
}

static void print_fault(const struct player *player) {
    const struct job *job = player->job;
    const char *event = sup_online_event_name(job->online, sup_scan_fault_event(player->scan));
    const char *input = sup_wiring_input_name(job->wiring, sup_scan_fault_input(player->scan));
    printf("  (%s", fault_word(sup_online_fault(job->online)));
    if (event) {
        fputs(": ", stdout);
        print_name(event);
    }
    if (input) {
        fputs(", from the input ", stdout);
        print_name(input);
    }
    putchar(')');
}

static void print_scan(const struct player *player) {
    const struct job *job = player->job;
    const sup_online_t *online = job->online;
    const sup_scan_t *scan = player->scan;
    const int status = sup_online_status(online);
    printf("%-7" PRIu64 " %-7s", player->time, status_word(status));
    for (uint32_t output = 0; output < output_count(job); output++) {
        putchar(' ');
        print_name(sup_wiring_output_name(job->wiring, output));
        printf("=%d", sup_scan_output(scan, output));
    }
    for (uint32_t i = 0; sup_scan_event(scan, i) != SUP_NONE; i++) {
        fputs(i ? " " : "  ", stdout);
        print_name(sup_online_event_name(online, sup_scan_event(scan, i)));
    }
    for (sup_event_t event = 0; event < sup_online_event_count(online); event++) {
        if (sup_scan_refused(scan, event)) {
            fputs("  (refused: ", stdout);
            print_name(sup_online_event_name(online, event));
            putchar(')');
        }
    }
    if (status == SUP_STATUS_FAULT)
        print_fault(player);
    putchar('\n');
}

static enum status end_fault(struct player *player, const char *word_at) {
    const char *word = text_string(&player->name);
    if (strcmp(word, "reset") == 0)
        sup_scan_reset(player->scan);
    else if (strcmp(word, "clear") != 0)
        return input_refuse(&player->input, word_at, "expected NAME=VALUE, reset or clear");
    else if (sup_online_fault(player->job->online) && sup_scan_clear_fault(player->scan))
        console_say("note", "at %" PRIu64 ", the fault can no longer be cleared; it needs a reset",
                    player->time);
    return STATUS_OK;
}

/* Takes NAME=VALUE, or one of the two words that end a fault. */
static enum status take_item(struct player *player, const char **next) {
    struct input *input = &player->input;
    const char *name_at = *next;
    TRY(input_read_name(input, next, &player->name));
    if (**next != '=')
        return end_fault(player, name_at);
    *next += 1 + strspn(*next + 1, " \t");
    TRY(input_read_name(input, next, &player->value));

    uint32_t wire;
    int32_t value;
    if (sup_wiring_read_input(player->job->wiring, text_string(&player->name),
                              text_string(&player->value), &wire, &value))
        return input_refuse(input, name_at, sup_ctx_error(input->ctx));
    if (player->set_in_line[wire] == input->line_number)
        return input_refuse(input, name_at,
                            "a scan reads an input once, and this line has it twice");
    player->set_in_line[wire] = input->line_number;
    sup_scan_set_input(player->scan, wire, value);
    return STATUS_OK;
}

static enum status play_line(struct player *player, const char *line) {
    const uint64_t before = player->time;
    const char *next = scan_number(line, &player->time);
    if (!next || (*next && !strchr(" \t#", *next)))
        return input_refuse(&player->input, line,
                            "a scan starts with its time, a whole number of milliseconds");
    for (next += strspn(next, " \t"); *next && *next != '#';)
        TRY(take_item(player, &next));

    if (player->time < before && before - player->time <= INT32_MAX)
        console_say("note",
                    "the time goes back from %" PRIu64 " to %" PRIu64
                    ", which counts as a wrap: weeks pass",
                    before, player->time);
    sup_scan_run(player->scan, (uint32_t)player->time);
    if (player->job->options.given[OPTION_JSON])
        json_scan(player);
    else
        print_scan(player);
    return console_flush();
}

static enum status play(struct player *player) {
    for (;;) {
        const char *line;
        TRY(input_next_line(&player->input, &line));
        if (!line)
            return sup_online_fault(player->job->online) ? STATUS_NO : STATUS_OK;
        TRY(play_line(player, line));
    }
}

enum status command_scan(struct job *job) {
    if (!job->options.given[OPTION_WIRING])
        return REFUSE("`supctl scan` needs --wiring FILE");
    TRY(job_has_image(job) ? job_load_image(job) : job_synthesise(job));
    TRY(job_start(job));
    TRY(job_load_wiring(job, job->online));

    const size_t size = (size_t)sup_wiring_figure(job->wiring, SUP_WIRING_FIGURE_RAM);
    const size_t inputs = (size_t)sup_wiring_figure(job->wiring, SUP_WIRING_FIGURE_INPUTS);
    struct player player = {.job = job, .input = {.ctx = job->ctx}};
    player.set_in_line = allocate(inputs, sizeof *player.set_in_line);
    const int error = sup_scan_init(allocate(size, 1), size, sup_wiring_table(job->wiring),
                                    sup_wiring_table_size(job->wiring), job->online, &player.scan);
    if (error)
        return REFUSE("the scan cannot start: %s", sup_strerror(error));
    const enum status status = play(&player);
    text_free(&player.name);
    text_free(&player.value);
    input_free(&player.input);
    return status;
}
