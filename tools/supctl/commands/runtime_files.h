/* The two-file runtime, which supctl carries within itself. */
#ifndef SUPCTL_RUNTIME_FILES_H
#define SUPCTL_RUNTIME_FILES_H

#include "commands/job.h"

enum {
    RUNTIME_FILE_COUNT = 2
};

/* Gives the paths of the files beside a generated one, and refuses what they would overwrite. */
enum status runtime_files_place(const struct job *job, const char *beside,
                                const char *paths[RUNTIME_FILE_COUNT]);

enum status runtime_files_write(const struct job *job, const char *const paths[RUNTIME_FILE_COUNT]);

#endif
