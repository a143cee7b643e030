/*
 * Firmware that supervises three feeder stations, with no heap and no operating system. Each runs
 * from another kind of image, through the same calls.
 *
 * It takes requests on the serial line, and answers each with the station's outputs:
 *
 *     STATION start TASK | STATION observe EVENT | STATION clear | STATION homed | STATION show
 *     reboot
 */
#include <string.h>

#include "board.h"
#include "diagram.h"
#include "exact.h"
#include "ranked.h"
#include "report.h"
#include "sup_rt.h"

static _Alignas(SUP_ONLINE_ALIGNMENT) uint8_t ranked_memory[RANKED_MEMORY_SIZE];
static _Alignas(SUP_ONLINE_ALIGNMENT) uint8_t exact_memory[EXACT_MEMORY_SIZE];
static _Alignas(SUP_ONLINE_ALIGNMENT) uint8_t diagram_memory[DIAGRAM_MEMORY_SIZE];
static BOARD_RETENTIVE uint8_t ranked_store[RANKED_STORE_SIZE];
static BOARD_RETENTIVE uint8_t exact_store[EXACT_STORE_SIZE];
static BOARD_RETENTIVE uint8_t diagram_store[DIAGRAM_STORE_SIZE];

static struct station {
    const char *name;
    const uint8_t *image;
    size_t image_size;
    uint8_t *memory;
    size_t memory_size;
    uint8_t *store;
    size_t store_size;
    sup_online_t *online;
    bool follows_machine;
} stations[] = {
    {"ranked", ranked_image, sizeof ranked_image, ranked_memory, sizeof ranked_memory, ranked_store,
     sizeof ranked_store, NULL, false},
    {"exact", exact_image, sizeof exact_image, exact_memory, sizeof exact_memory, exact_store,
     sizeof exact_store, NULL, false},
    {"diagram", diagram_image, sizeof diagram_image, diagram_memory, sizeof diagram_memory,
     diagram_store, sizeof diagram_store, NULL, false},
};

enum {
    STATION_COUNT = sizeof stations / sizeof *stations
};

static int power_up(struct station *station) {
    int error = sup_online_init(station->memory, station->memory_size, station->image,
                                station->image_size, &station->online);
    if (!error)
        error = sup_online_set_slack(station->online, SLACK);
    if (error)
        return error;

    /* Without a record, or with one that may be a step behind, the machine could be anywhere. */
    error = sup_online_restore(station->online, station->store, station->store_size);
    station->follows_machine = !error && !sup_online_fell_back(station->online);
    return 0;
}

/* Returns what follows `word` and a blank, or NULL if the text starts otherwise. */
static const char *after(const char *text, const char *word) {
    const size_t length = strlen(word);
    return strncmp(text, word, length) == 0 && text[length] == ' ' ? text + length + 1 : NULL;
}

static int obey(sup_online_t *online, const char *request) {
    const char *task = after(request, "start");
    const char *event = after(request, "observe");
    if (task)
        sup_online_start(online, sup_online_find_task(online, task));
    else if (event)
        sup_observe(online, sup_online_find_event(online, event));
    else if (strcmp(request, "clear") == 0)
        return sup_online_clear_fault(online);
    else if (strcmp(request, "homed") == 0)
        sup_online_reset(online);
    else if (strcmp(request, "show") != 0)
        return SUP_ERR_INPUT;
    return 0;
}

static const char *serve(struct station *station, const char *request) {
    static char outputs[REPORT_SIZE];
    if (!station->follows_machine && strcmp(request, "homed") != 0)
        return NEEDS_HOMING;
    station->follows_machine = true;

    /* Save before the outputs change, so that no command is given from a state that is not kept. */
    int error = obey(station->online, request);
    if (!error)
        error = sup_online_save(station->online, station->store, station->store_size);
    if (error)
        return sup_strerror(error);
    report(station->online, outputs);
    return outputs;
}

static const char *answer(const char *line) {
    for (struct station *station = stations; station < stations + STATION_COUNT; station++) {
        const char *request = after(line, station->name);
        if (request)
            return serve(station, request);
    }
    return "no such station";
}

int main(void) {
    for (size_t i = 0; i < STATION_COUNT; i++) {
        const int error = power_up(&stations[i]);
        if (error) {
            board_write_line(sup_strerror(error));
            return 1;
        }
    }
    board_write_line("ready");

    for (;;) {
        char line[128];
        board_read_line(line, sizeof line);
        if (strcmp(line, "reboot") == 0)
            board_reboot();
        board_write_line(answer(line));
    }
}
