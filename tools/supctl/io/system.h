/* What supctl needs from the operating system: system_posix.c or system_windows.c. */
#ifndef SUPCTL_SYSTEM_H
#define SUPCTL_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/* Makes the standard streams carry UTF-8, unchanged. */
void system_prepare_streams(void);

/* Whether standard error is a terminal that takes escape codes. */
bool system_has_terminal(void);

uint64_t system_milliseconds(void);

/* The first Ctrl-C is only noted. A second ends the process at once. */
void system_catch_interrupt(void);
bool system_interrupted(void);
void system_die_of_interrupt(void);

/* Like read on standard input, but Ctrl-C ends the wait. */
ptrdiff_t system_read_input(void *bytes, size_t size);

/* Returns the part of a path after its folders. */
const char *system_file_name(const char *path);
bool system_same_file(const char *path, const char *other_path);

/* Like tmpfile. */
FILE *system_temporary_file(void);

struct child {
    intptr_t id;
    bool succeeded; /* once it has ended */
};

/*
 * Starts a program from PATH, without a shell. `argument` is a plain word. Returns 0 or an errno.
 */
int system_start(const char *program, const char *argument, FILE *input, FILE *output,
                 struct child *child);

/* Waits a moment for the child to end. Call it until it returns false. */
bool system_is_running(struct child *child);
void system_kill(const struct child *child);

#endif
