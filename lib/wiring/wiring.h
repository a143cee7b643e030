/* A wiring file as the library holds it. lib/runtime/scan.c defines what it means. */
#ifndef SUP_WIRING_WIRING_H
#define SUP_WIRING_WIRING_H

#include <sup/wiring.h>

#include "base/buffer.h"
#include "base/names.h"
#include "runtime/scan_table.h"

enum sup_input_type {
    SUP_INPUT_LEVEL, /* 0 or 1; only these have edges */
    SUP_INPUT_NUMBER,
    SUP_INPUT_ENUMERATION /* the index of a value */
};

struct sup_wired_input {
    uint32_t address; /* in `addresses`, or SUP_NONE; several inputs may share one */
    uint32_t signal;  /* the model's input that it feeds, or SUP_NONE */
    enum sup_input_type type;
    int32_t least;
    int32_t most;
    struct sup_names values; /* of an enumeration */
    int32_t initial;
    uint32_t debounce; /* milliseconds, like all times here */
    bool is_button;    /* it neither reports nor tells, so it keeps its level over a reset */
};

struct sup_wired_output {
    uint32_t address; /* in `addresses`, or SUP_NONE */
    bool safe;
    uint32_t pulse; /* how long a pulse holds it at the other level */
};

struct sup_source {
    enum sup_trigger trigger;
    uint32_t wire; /* the input, or for SUP_ON_EXPIRY the timer */
    enum sup_action action;
    uint32_t target; /* the event, task or signal */
};

/* The stages in which a scan serves the sources. The freestanding runtime has its own copy. */
enum sup_stage {
    SUP_STAGE_EDGES, /* with the model's inputs and the timers */
    SUP_STAGE_LEVELS,
    SUP_STAGE_STARTS,
    SUP_STAGE_REQUESTS,
    SUP_STAGE_COUNT
};

static inline bool sup_source_is_level(const struct sup_source *source) {
    return source->trigger == SUP_ON_HIGH || source->trigger == SUP_ON_LOW;
}

static inline enum sup_stage sup_source_stage(const struct sup_source *source) {
    if (source->action == SUP_ACTION_START)
        return SUP_STAGE_STARTS;
    if (source->action == SUP_ACTION_REQUEST)
        return SUP_STAGE_REQUESTS;
    return sup_source_is_level(source) ? SUP_STAGE_LEVELS : SUP_STAGE_EDGES;
}

/* One event has at most one effect on an output or a timer. */
struct sup_effect {
    enum sup_effect_kind kind;
    uint32_t wire; /* the output or the timer */
    sup_event_t event;
};

struct sup_wiring {
    sup_ctx_t *ctx;

    /* Each in the order of the file, and named by its number. The three kinds may share names. */
    SUP_ARRAY(struct sup_wired_input) inputs;
    SUP_ARRAY(struct sup_wired_output) outputs;
    sup_ids_t durations; /* per timer */
    struct sup_names input_names;
    struct sup_names output_names;
    struct sup_names timer_names;
    struct sup_names addresses; /* in one spelling that is legal in ST, such as %IX0.1 or %MW3 */

    SUP_ARRAY(struct sup_source) sources; /* in the order of the file; a line's tell comes first */
    SUP_ARRAY(struct sup_effect) effects;

    sup_buffer_t *table;
    size_t memory_size;
    uint32_t command_count;
};

/* Reads decoded text into an empty wiring, with every refusal and warning. */
int sup_wiring_read(sup_wiring_t *wiring, const char *source, const char *text,
                    const sup_online_t *online);

/* Reads a value of the input of that number. A failure's message has no place. */
int sup_wiring_read_value(const sup_wiring_t *wiring, uint32_t input, const char *text,
                          int32_t *value);

/* Fails with SUP_ERR_FOREIGN and a message unless the wiring can run this supervisor. */
int sup_wiring_check_fit(const sup_wiring_t *wiring, const sup_online_t *online);

#endif
