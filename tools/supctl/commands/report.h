/* Parts of the output that several commands share. */
#ifndef SUPCTL_REPORT_H
#define SUPCTL_REPORT_H

#include "commands/job.h"
#include "io/json.h"
#include "io/text.h"

/* The words for SUP_ constants, as JSON has them. Where there is nothing to name they are NULL. */
const char *method_word(int method);
const char *engine_word(int engine);

const char *status_word(int status);
const char *fault_word(int fault);

/* Completes "the event ...". */
const char *fault_phrase(int fault);

/* Appends the enabled commands in braces, and a word on the uncontrollable events. */
void text_print_pattern(struct text *text, const sup_online_t *online);

/* An image without names knows its events by number. The result lasts until the next call. */
const char *name_or_number(const char *name, uint32_t number);
const char *event_name(const sup_online_t *online, sup_event_t event);
const char *task_name(const struct job *job, sup_task_t task); /* NULL for no task */
void text_print_event(struct text *text, const sup_online_t *online, sup_event_t event);

void json_pattern(struct json *json, const char *key, const sup_online_t *online);

/* Lists the files written. */
void json_files(struct json *json, const char *const *paths, size_t count);

/* Writes null for no explanation, and for one without a cause. */
void json_explanation(struct json *json, const char *key, const struct job *job,
                      const sup_explanation_t *explanation);

/*
 * These write a cause without runs, and a limit that made a call fail, in the shape of an
 * explanation.
 */
void json_bare_cause(struct json *json, const char *key, int cause, const char *text,
                     const char *option, const char *event);
void json_limit(struct json *json, const char *key, const char *text, uint32_t setting);

/* Lists the tasks with their worst deadlines, from the supervisor if there is one. */
void json_tasks(struct json *json, const struct job *job);
void print_tasks(const struct job *job, int width);

/* The sizes of the job's image, whose supervisor has been started. */
void json_image_fields(struct json *json, const struct job *job);
void print_image(const struct job *job);

#endif
