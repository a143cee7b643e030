#include "io/graphviz.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

extern char **environ;

static enum status start_dot(const char *format, FILE *input, FILE *output, pid_t *child) {
    char program[] = "dot";
    char flag[16];
    snprintf(flag, sizeof flag, "-T%s", format);
    char *const arguments[] = {program, flag, NULL};

    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (!error) {
        error = posix_spawn_file_actions_adddup2(&actions, fileno(input), STDIN_FILENO);
        if (!error)
            error = posix_spawn_file_actions_adddup2(&actions, fileno(output), STDOUT_FILENO);
        if (!error)
            error = posix_spawnp(child, program, &actions, NULL, arguments, environ);
        posix_spawn_file_actions_destroy(&actions);
    }
    if (error == ENOENT)
        return REFUSE("a .%s file needs Graphviz's dot, which is not installed; a .dot file does "
                      "not",
                      format);
    return error ? REFUSE("dot cannot be started: %s", strerror(error)) : STATUS_OK;
}

static enum status await_dot(pid_t child) {
    const struct timespec pause = {.tv_nsec = 10L * 1000 * 1000};
    const time_t start = time(NULL);
    int result = 0;
    pid_t ended;
    while ((ended = waitpid(child, &result, WNOHANG)) == 0) {
        if (!console_progress("seconds of layout", (uint64_t)difftime(time(NULL), start), 0))
            kill(child, SIGKILL);
        nanosleep(&pause, NULL);
    }
    console_clear_progress();
    if (console_interrupted())
        return STATUS_INTERRUPTED;
    if (ended < 0 || !WIFEXITED(result) || WEXITSTATUS(result) != 0)
        return REFUSE("dot failed, so no picture is written");
    return STATUS_OK;
}

static enum status refuse_temporary_file(void) {
    return REFUSE("a temporary file for dot: %s", strerror(errno));
}

static enum status convert(const sup_buffer_t *dot, const char *format, FILE *input, FILE *output,
                           struct text *image) {
    const size_t length = sup_buffer_size(dot);
    if (fwrite(sup_buffer_data(dot), 1, length, input) != length || fflush(input) != 0 ||
        lseek(fileno(input), 0, SEEK_SET) != 0)
        return refuse_temporary_file();
    pid_t child = 0;
    TRY(start_dot(format, input, output, &child));
    TRY(await_dot(child));

    if (lseek(fileno(output), 0, SEEK_SET) != 0)
        return refuse_temporary_file();
    char block[4096];
    ssize_t size;
    while ((size = read(fileno(output), block, sizeof block)) > 0)
        text_append(image, block, (size_t)size);
    return size < 0 ? refuse_temporary_file() : STATUS_OK;
}

/* Files stand in for pipes, so neither side can block the other. */
enum status graphviz_render(const sup_buffer_t *dot, const char *format, struct text *image) {
    FILE *input = tmpfile();
    FILE *output = input ? tmpfile() : NULL;
    const enum status status =
        output ? convert(dot, format, input, output, image) : refuse_temporary_file();
    if (input)
        fclose(input);
    if (output)
        fclose(output);
    return status;
}
