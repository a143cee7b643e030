#include "io/graphviz.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "io/system.h"

static enum status start_dot(const char *format, FILE *input, FILE *output, struct child *child) {
    char flag[16];
    snprintf(flag, sizeof flag, "-T%s", format);
    const int error = system_start("dot", flag, input, output, child);
    if (error == ENOENT)
        return REFUSE("a .%s file needs Graphviz's dot, which is not installed; a .dot file does "
                      "not",
                      format);
    return error ? REFUSE("dot cannot be started: %s", strerror(error)) : STATUS_OK;
}

static enum status await_dot(struct child *child) {
    const time_t start = time(NULL);
    while (system_is_running(child))
        if (!console_progress("seconds of layout", (uint64_t)difftime(time(NULL), start), 0))
            system_kill(child);
    console_clear_progress();
    if (console_interrupted())
        return STATUS_INTERRUPTED;
    return child->succeeded ? STATUS_OK : REFUSE("dot failed, so no picture is written");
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
    struct child child = {0};
    TRY(start_dot(format, input, output, &child));
    TRY(await_dot(&child));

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
    FILE *input = system_temporary_file();
    FILE *output = input ? system_temporary_file() : NULL;
    const enum status status =
        output ? convert(dot, format, input, output, image) : refuse_temporary_file();
    if (input)
        fclose(input);
    if (output)
        fclose(output);
    return status;
}
