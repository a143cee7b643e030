/* Parts of the output that several commands share. */
#ifndef SUPCTL_REPORT_H
#define SUPCTL_REPORT_H

#include "commands/job.h"
#include "io/json.h"
#include "io/text.h"

/* The words for SUP_ constants, as JSON has them. Where there is nothing to name they are NULL. */
const char *method_word(int method);
const char *status_word(int status);
const char *fault_word(int fault);

/* Completes "the event ...". */
const char *fault_phrase(int fault);

/* Appends the enabled commands in braces, and a word on the uncontrollable events. */
void text_print_pattern(struct text *text, const sup_online_t *online);

/* An image without names knows its events by number. The result lasts until the next call. */
const char *event_name(const sup_online_t *online, sup_event_t event);
void text_print_event(struct text *text, const sup_online_t *online, sup_event_t event);

void json_pattern(struct json *json, const char *key, const sup_online_t *online);

/* Lists the files written; the second may be NULL. */
void json_files(struct json *json, const char *const *paths, size_t count);

/* Writes null for no explanation, and for one without a cause. */
void json_explanation(struct json *json, const char *key, const struct job *job,
                      const sup_explanation_t *explanation);

/* Writes a limit that made a call fail in the shape of an explanation. */
void json_limit(struct json *json, const char *key, const struct job *job, const char *text,
                uint32_t setting);

/* The sizes of the job's image, whose supervisor has been started. */
void json_image_fields(struct json *json, const struct job *job);
void print_image(const struct job *job);

#endif
