/* The file of --wiring, for `scan` and `compile`. */
#ifndef SUPCTL_WIRING_H
#define SUPCTL_WIRING_H

#include "commands/job.h"
#include "io/json.h"

/* Reads it against a supervisor that has its names. */
enum status job_load_wiring(struct job *job, const sup_online_t *online);

/* Reads it against a supervisor of the product, and refuses a loop in which a goal can stall. */
enum status job_wire(struct job *job, const sup_online_t *online);

/* What the scan adds to that controller's figures. */
void json_wiring(struct json *json, const struct job *job);
void print_wiring(const struct job *job);
void print_scan_bounds(const struct job *job);

#endif
