/* One call of the command: its options, and the objects that are built from them step by step. */
#ifndef SUPCTL_JOB_H
#define SUPCTL_JOB_H

#include "io/options.h"

struct job {
    sup_ctx_t *ctx;
    struct options options;
    bool needs_states; /* the command has a use for their numbers */
    sup_des_t *des;
    sup_spec_t *spec;
    sup_problem_t *problem;
    sup_product_t *product;
    sup_explanation_t *explanation; /* of the verdict, unless that is "supervisor" */
    sup_image_t *image;
    sup_online_t *online;
    sup_wiring_t *wiring;
    int loop; /* what its check found */
    sup_sim_t *sim;
    sup_drawing_t *drawing;
    sup_buffer_t *output;
    sup_buffer_t *header; /* of an output in C */
};

void job_free(struct job *job);

enum status job_set_limits(struct job *job);

/* Each fills the field of its name. */
enum status job_load_des(struct job *job);
enum status job_load_spec(struct job *job);
enum status job_load_problem(struct job *job);  /* after loading both */
enum status job_build_product(struct job *job); /* after loading that */

/* Under `auto`, replaces a product on diagrams by one that lists its states, if they can fit. */
enum status job_turn_to_explicit(struct job *job, bool *has_turned);

/* Reaches a verdict, whichever it is, and refuses a deadline below the least. */
enum status job_solve(struct job *job);

/* These ask the supervisor if it has been started, and else the product. */
uint32_t job_task_count(const struct job *job);
uint32_t job_worst_deadline(const struct job *job, sup_task_t task);

/* The least that --deadline can be, for the first goal and every task. */
uint32_t job_least_deadline(const struct job *job);

#define JOB_UNDER_FAIRNESS "under fairness, which promises no deadline; --slack allows detours"

/* Names the option, if there is one, that could settle an undecided verdict. */
void job_hint_verdict(const struct job *job);

/* Builds and solves the product, and fails with the reason unless there is a supervisor. */
enum status job_synthesise(struct job *job);

/* Starts `online` on the solved product or on the image, with the deadline or levels given. */
enum status job_start(struct job *job);

/* Tells whether one of the models is a compiled image. */
bool job_has_image(const struct job *job);

/* Loads that image, and refuses the options that only models take. */
enum status job_load_image(struct job *job);

enum status job_find_event(const struct job *job, enum option_id id, const char *name,
                           sup_event_t *event);

/* Refuses, before any work, an output that is a directory or one of the job's input files. */
enum status job_check_output(const struct job *job, const char *path);

/* Replaces the file atomically, unless Ctrl-C came first. */
enum status job_write(const struct job *job, const char *path, const void *data, size_t size);

/* The commands. */
enum status command_info(struct job *job);
enum status command_dfa(struct job *job);
enum status command_check(struct job *job);
enum status command_run(struct job *job);
enum status command_scan(struct job *job);
enum status command_simulate(struct job *job);
enum status command_compile(struct job *job);
enum status command_draw(struct job *job);
enum status command_convert(struct job *job);

#endif
