/* What the cases share. Each prints one JSON object, or ends the program with a message. */
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include <sup/sup.h>

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))

struct text {
    char data[4096];
};

struct text format_text(const char *format, ...) PRINTF_LIKE(1, 2);
void append_text(struct text *text, const char *format, ...) PRINTF_LIKE(2, 3);

_Noreturn void quit(const char *format, ...) PRINTF_LIKE(1, 2);
void require_ok(const sup_ctx_t *ctx, int error);
void require_equal(const char *what, uint64_t got, uint64_t expected);
void *allocate(size_t count, size_t size);

/* Seconds of the process's CPU time, which leave out the turns of other programs. */
double now(void);

enum {
    MAX_PHASES = 16
};

/* The time of each of the library's phases, as its progress callback announces them. */
struct phases {
    const char *names[MAX_PHASES];
    double seconds[MAX_PHASES];
    size_t count;
    const char *current;
    double since;
};

void phases_start(struct phases *phases, sup_ctx_t *ctx);
void phases_stop(struct phases *phases, sup_ctx_t *ctx);
void phases_print(const struct phases *phases);

#endif
