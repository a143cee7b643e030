/* What `supctl run` reads: events, `task: NAME`, and `set: NAME=VALUE`. */
#include <string.h>

#include "commands/run.h"

/* An image without names knows everything by number. */
static uint32_t found_or_number(const sup_online_t *online, uint32_t found, const char *name) {
    if (found != SUP_NONE || sup_online_event_name(online, 0))
        return found;
    uint64_t number = 0;
    const char *end = scan_number(name, &number);
    return end && !*end && number < SUP_NONE ? (uint32_t)number : SUP_NONE;
}

static sup_event_t find_event(const struct job *job, const char *name) {
    return job->des ? sup_des_find_event(job->des, name) : sup_online_find_event(job->online, name);
}

static void observe(struct dialogue *dialogue, const char *name) {
    const struct job *job = dialogue->job;
    text_print(&dialogue->heard, name);
    dialogue->heard_event = true;
    sup_observe(job->online, found_or_number(job->online, find_event(job, name), name));
}

bool take_keyword(const char **next, const char *word) {
    if (strncmp(*next, word, strlen(word)) != 0)
        return false;
    const char *rest = *next + strlen(word);
    rest += strspn(rest, " \t");
    if (*rest == ':')
        *next = rest + 1 + strspn(rest + 1, " \t");
    return *rest == ':';
}

static enum status expect_end(const struct dialogue *dialogue, const char *next) {
    return *next && *next != '#'
               ? input_refuse(&dialogue->input, next, "expected the end of the line")
               : STATUS_OK;
}

static enum status start(struct dialogue *dialogue, const char *next) {
    sup_online_t *online = dialogue->job->online;
    TRY(input_read_name(&dialogue->input, &next, &dialogue->scratch));
    TRY(expect_end(dialogue, next));
    const char *name = text_string(&dialogue->scratch);
    text_print(&dialogue->heard, "task: ");
    text_print_name(&dialogue->heard, name);
    sup_online_start(online, found_or_number(online, sup_online_find_task(online, name), name));
    return STATUS_OK;
}

int32_t find_value(const sup_online_t *online, sup_signal_t signal, const char *text) {
    int32_t least;
    int32_t greatest;
    sup_online_signal_range(online, signal, &least, &greatest);
    const bool has_names = sup_online_value_name(online, signal, least) != NULL;
    for (int32_t value = least; has_names && value <= greatest; value++)
        if (strcmp(sup_online_value_name(online, signal, value), text) == 0)
            return value;

    const bool is_truth =
        has_names && strcmp(sup_online_value_name(online, signal, least), "false") == 0;
    uint64_t size = 0;
    const char *end = scan_number(text + (*text == '-'), &size);
    if ((!has_names || is_truth) && end && !*end && size <= (uint64_t)INT32_MAX + (*text == '-'))
        return (int32_t)(*text == '-' ? -(int64_t)size : (int64_t)size);
    return least > INT32_MIN ? INT32_MIN : INT32_MAX;
}

static enum status tell(struct dialogue *dialogue, const char *next) {
    sup_online_t *online = dialogue->job->online;
    struct text *word = &dialogue->scratch;
    TRY(input_read_name(&dialogue->input, &next, word));
    const sup_signal_t signal = found_or_number(
        online, sup_online_find_signal(online, text_string(word)), text_string(word));
    text_print(&dialogue->heard, "set: ");
    text_print_name(&dialogue->heard, text_string(word));
    if (*next != '=')
        return input_refuse(&dialogue->input, next, "expected \"=\" and a value");

    next += 1 + strspn(next + 1, " \t");
    TRY(input_read_name(&dialogue->input, &next, word));
    TRY(expect_end(dialogue, next));
    text_printf(&dialogue->heard, "=%s", text_string(word));
    sup_online_tell(online, signal, find_value(online, signal, text_string(word)));
    return STATUS_OK;
}

/* A model may have an event such as `set:on`, which needs no quotes here. */
static bool is_event_with_colon(struct dialogue *dialogue, const char *line) {
    const size_t length = strcspn(line, " \t,");
    if (!memchr(line, ':', length))
        return false;
    text_clear(&dialogue->scratch);
    text_printf(&dialogue->scratch, "%.*s", (int)length, line);
    return find_event(dialogue->job, text_string(&dialogue->scratch)) != SUP_NONE;
}

enum status dialogue_listen(struct dialogue *dialogue, bool *ended) {
    text_clear(&dialogue->heard);
    dialogue->heard_event = false;
    const char *name;
    while (!(name = input_next_name(&dialogue->input))) {
        const char *line;
        TRY(input_next_line(&dialogue->input, &line));
        *ended = !line;
        if (!line)
            return STATUS_OK;
        const bool is_event = is_event_with_colon(dialogue, line);
        if (!is_event && take_keyword(&line, "task"))
            return start(dialogue, line);
        if (!is_event && take_keyword(&line, "set"))
            return tell(dialogue, line);
        TRY(input_split_line(&dialogue->input));
    }
    observe(dialogue, name);
    return STATUS_OK;
}
