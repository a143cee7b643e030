/*
 * What the readers of plants share. A reader adds to the plant as it goes; load.c takes all of that
 * back if it fails, and puts the place `at` before the message.
 */
#ifndef SUP_FORMATS_COMMON_READER_H
#define SUP_FORMATS_COMMON_READER_H

#include "formats/common/scan.h"
#include "model/des.h"

/* What this file says of an event. */
struct sup_file_event {
    bool declared;
    bool recorded; /* in a statement */
    uint8_t flags;
    uint8_t disputed; /* the flags that it gives both ways */
};

struct sup_reader {
    sup_ctx_t *ctx;
    sup_des_t *des;
    const char *source;
    uint32_t source_id;
    bool is_file; /* so that `source` is a path, and it may import others */
    int kind;     /* that the caller asks for */
    struct sup_des_mark start;

    const char *text; /* UTF-8 with LF line ends, up to a 0 byte */
    size_t size;
    bool encoding_guessed;
    const char *at; /* what is being read, or NULL for the file as a whole */
    size_t next_progress;
    const char *known_at; /* the latest place that was worked out */
    struct sup_place known_place;
    struct sup_place whole_file; /* a reader that fails in an imported file puts that place here */

    struct sup_automaton *automaton; /* the latest */
    struct sup_names automaton_names;
    struct sup_names fallback_names;
    sup_ids_t fallback_owners; /* for each of those, its automaton within the file */
    uint32_t recorded_automata;
    SUP_ARRAY(struct sup_file_event) events; /* by the plant's numbers */
    uint8_t stated;                          /* the flags that this file has a say on */
    sup_buffer_t scratch;
};

int sup_read_sup(struct sup_reader *reader);
int sup_read_fsm(struct sup_reader *reader);
int sup_read_gen(struct sup_reader *reader);
int sup_read_ads(struct sup_reader *reader);
int sup_read_cif(struct sup_reader *reader);

/* Tells the format from the text, and runs its reader. */
int sup_read_any(struct sup_reader *reader);

bool sup_looks_like_fsm(const char *text);
bool sup_looks_like_ads(const char *text);

/* With `named_so`, any sign of CIF will do, so that its reader explains a broken file. */
bool sup_looks_like_cif(const char *text, bool named_so);

/* Returns the next tag that opens a generator, at any depth, or NULL. */
const char *sup_gen_find_generator(const char *text);

#define SUP_REJECT(reader, where, ...)                                                             \
    ((reader)->at = (where), SUP_FAIL((reader)->ctx, SUP_ERR_INPUT, __VA_ARGS__))
#define SUP_WARN(reader, where, ...)                                                               \
    sup_notify((reader)->ctx, SUP_NOTICE_WARNING, sup_reader_place(reader, where), __VA_ARGS__)

/* The result lasts until the next call. */
const struct sup_place *sup_reader_place(struct sup_reader *reader, const char *at);

struct sup_origin sup_reader_origin(struct sup_reader *reader, const char *at);

/* Reports progress now and again. */
int sup_reader_reach(struct sup_reader *reader, const char *at);

/* Starts an automaton. `name` is NULL for one that takes the file's stem. */
int sup_reader_add_automaton(struct sup_reader *reader, const struct sup_span *name, int kind);

/* Starts one that takes the file's stem, and also answers to the name its tool gives to all. */
int sup_reader_add_placeholder(struct sup_reader *reader, struct sup_span placeholder, int kind);

/* Makes the latest automaton answer to the file's stem too. */
int sup_reader_fall_back_on_stem(struct sup_reader *reader);

/* Gives the plant the names of the file's automata, with a number added to one that is taken. */
int sup_reader_enter_names(struct sup_reader *reader);

/* Finds or adds an event, and says that it has these flags. */
int sup_reader_declare(struct sup_reader *reader, struct sup_span name, unsigned flags,
                       sup_event_t *event);

/* Returns SUP_NONE for an event that this file has not declared. */
sup_event_t sup_reader_find_event(const struct sup_reader *reader, struct sup_span name);

/* Records the flags for the automata so far, in a format where each declares its own events. */
int sup_reader_record_flags(struct sup_reader *reader);

/* For a few bytes that stand for many states: what cannot fit is refused before the work starts. */
int sup_reader_expect_states(struct sup_reader *reader, uint64_t count);

/* Adds a state that must be new. */
int sup_reader_new_state(struct sup_reader *reader, struct sup_span name, unsigned flags,
                         uint32_t *state);

int sup_reader_add_transition(struct sup_reader *reader, uint32_t source, sup_event_t event,
                              uint32_t target);

/* Completes the file's automata and puts its statements in force. */
int sup_reader_commit(struct sup_reader *reader);

#endif
