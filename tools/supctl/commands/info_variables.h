/* What `supctl info` says of variables, definitions and conditions. */
#ifndef SUPCTL_INFO_VARIABLES_H
#define SUPCTL_INFO_VARIABLES_H

#include "commands/job.h"
#include "io/json.h"

enum status json_variables(struct json *json, const struct job *job);
enum status print_variables(const struct job *job);

#endif
