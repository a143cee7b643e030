/*
 * Writing a supervisor as ST. Up to five units call one another:
 *
 *   Program      binds the addresses and keeps the clock
 *   Controller   the scan of runtime/scan.c
 *   Supervisor   faults, levels and the pattern, as in runtime/online.c
 *   Model        the state and the conditions in the model's names, if the estimate is one state
 *   Tables       what the model's names cannot say: ranks, and what has not been observed
 *
 * The last two answer the same jobs, on events and signals by the numbers of the runtime:
 *
 *   Job_reset    go to the beginning
 *   Job_check    give the Cause for which an event cannot come now
 *   Job_judge    say of commands whether they are allowed, and whether they make progress
 *   Job_follow   take an event that can come
 *   Job_read     give a signal's place, its value less the least, as Known; -1 while it is open
 *   Job_tell     take a signal's place
 *   Job_settle   after a change, give Rank, Done and IsOpen
 */
#ifndef SUP_EXPORT_ST_WRITER_H
#define SUP_EXPORT_ST_WRITER_H

#include "export/st/project.h"
#include "problem/engine.h"
#include "runtime/supervisor.h"
#include "wiring/wiring.h"

#define SUP_ST_MOST_NUMBERS ((size_t)1 << 22) /* in the tables of a project */

/* An event's identifiers. Those after `possible` are a command's. */
struct sup_st_event {
    const char *stem;
    const char *value;
    const char *possible;
    const char *permitted;
    const char *needed;
    const char *enabled;
    const char *certain;
    const char *cost;
};

struct sup_st_writer {
    struct sup_st_project *project;
    const sup_product_t *product;
    const sup_online_t *online;
    const sup_wiring_t *wiring; /* or NULL */

    uint32_t event_count; /* the model's */
    struct sup_st_event *events;
    const char **tasks;
    const char **signals; /* NULL for one that is never told */
    const char **inputs;
    const char **outputs;

    struct {
        const char *status;
        const char *fault;
        const char *call;
        const char *job;
        const char *event;
        const char *task;
        const char *signal;
        const char *input;
        const char *keys;
        const char *model;
        const char *tables;
        const char *supervisor;
        const char *controller;
    } types;
    const char **input_values;

    bool has_goals;
    bool has_tasks;
    bool has_signals;
    bool can_end; /* its requirements do not last */
    bool has_model;
    bool model_moves; /* else its state is copied from the tables */
    bool has_tables;
    bool has_keys; /* the tables are looked up by the model's state, and it says what is needed */
};

/* For the files that write units, wherever `writer` is at hand. */
#define CODE(...) SUP_ST_CODE(writer->project, __VA_ARGS__)
#define INPUT(name, ...) SUP_ST_DECLARE(writer->project, SUP_ST_INPUT, name, __VA_ARGS__)
#define OUTPUT(name, ...) SUP_ST_DECLARE(writer->project, SUP_ST_OUTPUT, name, __VA_ARGS__)
#define LOCAL(name, ...) SUP_ST_DECLARE(writer->project, SUP_ST_LOCAL, name, __VA_ARGS__)

static inline bool sup_st_is_command(const struct sup_st_writer *writer, sup_event_t event) {
    return !(writer->product->flags[event] & SUP_EVENT_UNCONTROLLABLE);
}

/* Makes the name of a type or unit. */
static inline const char *sup_st_own(const struct sup_st_writer *writer, const char *name) {
    return sup_st_name(writer->project, SUP_ST_GLOBAL, writer->project->name, name);
}

static inline const char *sup_st_derive(const struct sup_st_writer *writer, const char *stem,
                                        const char *ending) {
    return sup_st_name(writer->project, SUP_ST_GLOBAL, stem, ending);
}

/* Each writes its units. The first decides which of Model and Tables there are. */
void sup_st_write_knowledge(struct sup_st_writer *writer);
void sup_st_write_diagram(const struct sup_st_writer *writer);
void sup_st_write_supervisor(const struct sup_st_writer *writer);
void sup_st_write_controller(const struct sup_st_writer *writer);
void sup_st_write_program(const struct sup_st_writer *writer);

/* A part of the unit Supervisor. */
void sup_st_write_pattern(const struct sup_st_writer *writer);

/* Begins the unit Tables, with the inputs and outputs that both kinds have. */
void sup_st_begin_tables(const struct sup_st_writer *writer, const char *comment);

/* Fails if the tables would have so many numbers. */
int sup_st_check_size(const sup_product_t *product, size_t numbers);

/* The identifiers that these units use themselves. */
extern const char sup_st_operations[];
extern const char sup_st_controller_words[];
extern const char sup_st_program_words[];

/* The most events that one scan can accept, and at least 1. */
size_t sup_st_most_events(const struct sup_st_writer *writer);

/* An input's first value as a literal of its type in the controller, and what its values mean. */
const char *sup_st_input_initial(const struct sup_st_writer *writer, size_t input);
const char *sup_st_input_comment(const struct sup_st_writer *writer, size_t input);

#endif
