/* What the parts of the wiring's reader share. */
#ifndef SUP_WIRING_READER_H
#define SUP_WIRING_READER_H

#include "formats/common/scan.h"
#include "model/des.h"
#include "wiring/wiring.h"

/* The latest effect that an event was given. */
struct sup_event_use {
    uint32_t line; /* counted from 1 among the outputs and timers, or 0 */
    uint32_t effect;
};

struct sup_wiring_reader {
    sup_ctx_t *ctx;
    sup_wiring_t *wiring;
    const sup_online_t *online;
    struct sup_names events;
    struct sup_names tasks;
    struct sup_names model_inputs;
    sup_ids_t signals; /* per input of the model */

    const char *source;
    const char *text;
    const char *at;       /* what a message is about, or NULL for the file as a whole */
    const char *known_at; /* the latest place that was worked out */
    struct sup_place known_place;

    const char *next;  /* never at a blank */
    sup_buffer_t word; /* the latest, without its quotes */
    bool quoted;

    const char *const *keywords; /* of this line's clauses, up to a NULL */
    uint32_t clauses_read;       /* a bit for each of those */
    struct sup_event_use *uses;  /* per event */
    sup_ids_t address_outputs;   /* per address: the output that has it, or SUP_NONE */
};

#define SUP_WIRING_REJECT(reader, ...) SUP_FAIL((reader)->ctx, SUP_ERR_INPUT, __VA_ARGS__)
#define SUP_WIRING_WARN(reader, ...)                                                               \
    sup_notify((reader)->ctx, SUP_NOTICE_WARNING, sup_wiring_place(reader), __VA_ARGS__)

/* The two arguments of "%.*s" for a name, cut short if it is long. */
#define SUP_SHOW_NAME(name) SUP_SHOW(sup_span_of(name))

/* tokens.c */

/* The place of `at`. It lasts until the next call. */
const struct sup_place *sup_wiring_place(struct sup_wiring_reader *reader);

int sup_wiring_unexpected(struct sup_wiring_reader *reader, const char *expected);

/* Reads a name or a number into `word`, and sets `at` to it. */
int sup_wiring_read_word(struct sup_wiring_reader *reader, const char *expected);

/* Tells whether that keyword is next, and moves past it if so. */
bool sup_wiring_take_keyword(struct sup_wiring_reader *reader, const char *keyword);

/* Returns the index of the keyword that is next, or SUP_NONE. It moves nothing. */
uint32_t sup_wiring_peek_keyword(const struct sup_wiring_reader *reader,
                                 const char *const *keywords);

/* Tells whether the next word is one of the model's events. */
bool sup_wiring_event_is_next(const struct sup_wiring_reader *reader);

int sup_wiring_read_time(struct sup_wiring_reader *reader, uint32_t *milliseconds);

/* Finds a name, or fails with the nearest: "`owner` has no `what` ...". */
int sup_wiring_find(sup_ctx_t *ctx, const struct sup_names *names, const char *name,
                    const char *owner, const char *what, uint32_t *id);

/* address.c: `input` is NULL for the address of the output that is being read. */

int sup_wiring_read_address(struct sup_wiring_reader *reader, const struct sup_wired_input *input,
                            uint32_t *address);

/* review.c: the wiring against the model as a whole. */

int sup_wiring_list_model(struct sup_wiring_reader *reader);

/* Sets the type, the range and the values of an input to those of a signal. */
int sup_wiring_take_type(struct sup_wiring_reader *reader, uint32_t signal,
                         struct sup_wired_input *input);

int sup_wiring_review(struct sup_wiring_reader *reader);

#endif
