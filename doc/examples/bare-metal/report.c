#include "report.h"

#include <string.h>

enum {
    MAX_COMMANDS = 32
};

static void append(char *line, const char *text) {
    strncat(line, text, REPORT_SIZE - 1 - strlen(line));
}

static void append_word(char *line, const char *word) {
    append(line, " ");
    append(line, word);
}

void report(const sup_online_t *online, char line[REPORT_SIZE]) {
    static const char *const statuses[] = {"running", "done", "fault"};
    line[0] = '\0';
    append(line, statuses[sup_online_status(online)]);
    if (sup_online_task(online) != SUP_NONE)
        append_word(line, sup_online_task_name(online, sup_online_task(online)));

    append(line, " |");
    for (sup_event_t event = 0; event < sup_online_event_count(online); event++)
        if (sup_pattern_enables(sup_online_pattern(online), event))
            append_word(line, sup_online_event_name(online, event));

    append(line, " |");
    sup_event_t commands[MAX_COMMANDS];
    const size_t count = sup_online_commands(online, commands, MAX_COMMANDS);
    for (size_t i = 0; i < count && i < MAX_COMMANDS; i++) {
        append_word(line, sup_online_event_name(online, commands[i]));
        if (sup_online_makes_progress(online, commands[i]))
            append(line, "+");
        if (sup_online_possible(online, commands[i]) != SUP_POSSIBLE_REACH)
            append(line, "?");
    }
}
