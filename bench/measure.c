#include "measure.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

PRINTF_LIKE(2, 0)
static void append_list(struct text *text, const char *format, va_list arguments) {
    const size_t length = strlen(text->data);
    const size_t room = sizeof text->data - length;
    if ((size_t)vsnprintf(text->data + length, room, format, arguments) >= room)
        quit("the size is too large");
}

struct text format_text(const char *format, ...) {
    struct text text;
    text.data[0] = '\0';
    va_list arguments;
    va_start(arguments, format);
    append_list(&text, format, arguments);
    va_end(arguments);
    return text;
}

void append_text(struct text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    append_list(text, format, arguments);
    va_end(arguments);
}

void quit(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("sup-bench: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(EXIT_FAILURE);
}

void require_ok(const sup_ctx_t *ctx, int error) {
    if (error)
        quit("%s: %s", sup_strerror(error), sup_ctx_error(ctx));
}

void require_equal(const char *what, uint64_t got, uint64_t expected) {
    if (got != expected)
        quit("wrong answer: %s is %" PRIu64 ", not %" PRIu64, what, got, expected);
}

void *allocate(size_t count, size_t size) {
    void *block = calloc(count ? count : 1, size);
    if (!block)
        quit("out of memory");
    return block;
}

double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static void enter_phase(struct phases *phases, const char *next) {
    const double time = now();
    if (phases->current) {
        size_t i = 0;
        while (i < phases->count && strcmp(phases->names[i], phases->current) != 0)
            i++;
        if (i == MAX_PHASES)
            quit("too many phases");
        if (i == phases->count)
            phases->names[phases->count++] = phases->current;
        phases->seconds[i] += time - phases->since;
    }
    phases->current = next;
    phases->since = time;
}

static bool on_progress(void *user, const char *phase, uint64_t done, uint64_t total) {
    (void)done;
    (void)total;
    enter_phase(user, phase);
    return true;
}

void phases_start(struct phases *phases, sup_ctx_t *ctx) {
    *phases = (struct phases){0};
    sup_ctx_set_progress(ctx, on_progress, phases);
}

void phases_stop(struct phases *phases, sup_ctx_t *ctx) {
    enter_phase(phases, NULL);
    sup_ctx_set_progress(ctx, NULL, NULL);
}

void phases_print(const struct phases *phases) {
    for (size_t i = 0; i < phases->count; i++)
        printf("\"phase %s\": %.6f, ", phases->names[i], phases->seconds[i]);
}
