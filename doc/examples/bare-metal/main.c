/*
 * Firmware that supervises three stations, with no heap and no operating system: one by each
 * method from tables, and one from a diagram image.
 *
 * It takes requests on the serial line, and answers each with the station's outputs:
 *
 *     STATION show | STATION reset | STATION observe EVENT | reboot
 */
#include <string.h>

#include "board.h"
#include "cell.h"
#include "report.h"
#include "sorter.h"
#include "sup_rt.h"
#include "vector.h"

/* Observations that a station may spend beyond the least that its goal needs. */
enum {
    SLACK = 3
};

static _Alignas(SUP_ONLINE_ALIGNMENT) uint8_t cell_memory[CELL_MEMORY_SIZE];
static _Alignas(SUP_ONLINE_ALIGNMENT) uint8_t sorter_memory[SORTER_MEMORY_SIZE];
static _Alignas(SUP_ONLINE_ALIGNMENT) uint8_t vector_memory[VECTOR_MEMORY_SIZE];
static BOARD_RETENTIVE uint8_t vector_store[VECTOR_STORE_SIZE];
static BOARD_RETENTIVE uint8_t cell_store[CELL_STORE_SIZE];
static BOARD_RETENTIVE uint8_t sorter_store[SORTER_STORE_SIZE];

static struct station {
    const char *name;
    const uint8_t *image;
    size_t image_size;
    uint8_t *memory;
    size_t memory_size;
    uint8_t *store;
    size_t store_size;
    sup_online_t *online;
} stations[] = {
    {"cell", cell_image, sizeof cell_image, cell_memory, sizeof cell_memory, cell_store,
     sizeof cell_store, NULL},
    {"sorter", sorter_image, sizeof sorter_image, sorter_memory, sizeof sorter_memory, sorter_store,
     sizeof sorter_store, NULL},
    {"vector", vector_image, sizeof vector_image, vector_memory, sizeof vector_memory, vector_store,
     sizeof vector_store, NULL},
};

enum {
    STATION_COUNT = sizeof stations / sizeof *stations
};

static int start(struct station *station) {
    int error = sup_online_init(station->memory, station->memory_size, station->image,
                                station->image_size, &station->online);
    if (error)
        return error;
    sup_online_t *online = station->online;
    sup_online_set_hold(online, true);
    error = sup_online_set_deadline(online, sup_online_least_deadline(online) + SLACK);
    if (error)
        return error;

    /* With no record this is a first start. A real machine is homed before it goes on. */
    error = sup_online_restore(online, station->store, station->store_size);
    return error == SUP_ERR_CORRUPT ? 0 : error;
}

/* Returns what follows `word` and a blank, or NULL if the text starts otherwise. */
static const char *after(const char *text, const char *word) {
    const size_t length = strlen(word);
    return strncmp(text, word, length) == 0 && text[length] == ' ' ? text + length + 1 : NULL;
}

static int obey(const struct station *station, const char *request) {
    const char *event = after(request, "observe");
    if (event)
        sup_observe(station->online, sup_online_find_event(station->online, event));
    else if (strcmp(request, "reset") == 0)
        sup_online_reset(station->online);
    else
        return strcmp(request, "show") == 0 ? 0 : SUP_ERR_INPUT;

    /* Save before the outputs change, so that no command is given from a state that is not kept. */
    return sup_online_save(station->online, station->store, station->store_size);
}

static const char *answer(const char *line) {
    static char outputs[REPORT_SIZE];
    for (const struct station *station = stations; station < stations + STATION_COUNT; station++) {
        const char *request = after(line, station->name);
        if (!request)
            continue;
        const int error = obey(station, request);
        if (error)
            return sup_strerror(error);
        report(station->online, outputs);
        return outputs;
    }
    return "no such station";
}

int main(void) {
    for (size_t i = 0; i < STATION_COUNT; i++) {
        const int error = start(&stations[i]);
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
