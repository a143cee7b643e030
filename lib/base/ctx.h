/* The context as the library sees it: errors, notices and progress. */
#ifndef SUP_BASE_CTX_H
#define SUP_BASE_CTX_H

#include <stdatomic.h>
#include <sup/ctx.h>

#if defined(__MINGW32__) && !defined(__clang__)
#define SUP_PRINTF(text, first) __attribute__((format(gnu_printf, text, first)))
#elif defined(__GNUC__)
#define SUP_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define SUP_PRINTF(text, first)
#endif

#ifdef __GNUC__
/* Without the empty statement, GCC drops a function that does nothing but prefetch. */
#define SUP_PREFETCH(address)                                                                      \
    do {                                                                                           \
        __builtin_prefetch(address);                                                               \
        __asm__ volatile("");                                                                      \
    } while (0)
#else
#define SUP_PREFETCH(address) ((void)(address))
#endif

/* Returns early on an error. Only for functions whose caller releases what they acquire. */
#define SUP_TRY(call)                                                                              \
    do {                                                                                           \
        const int try_error = (call);                                                              \
        if (try_error)                                                                             \
            return try_error;                                                                      \
    } while (0)

enum {
    SUP_SETTING_COUNT = SUP_USE_GOAL_PARTS + 1,
    SUP_MESSAGE_SIZE = 2048
};

struct sup_ctx {
    sup_allocator_fn allocator; /* NULL for the system's */
    void *allocator_user;
    sup_progress_fn progress;
    void *progress_user;
    sup_notice_fn notice;
    void *notice_user;
    uint64_t settings[SUP_SETTING_COUNT];

    /* Atomic, because supervisors may be made, refused and freed in several threads. */
    atomic_size_t memory_used;
    atomic_size_t memory_peak;
    atomic_flag message_busy;
    atomic_int last_limit; /* the setting behind the latest SUP_ERR_LIMIT, or -1 for a fixed one */
    char message[SUP_MESSAGE_SIZE];
};

/* A place in a text. A line or column of 0 is left out of messages. */
struct sup_place {
    const char *source;
    uint32_t line;
    uint32_t column;
};

void sup_set_message(sup_ctx_t *ctx, const struct sup_place *place, const char *format, ...)
    SUP_PRINTF(3, 4);
void sup_set_limit_message(sup_ctx_t *ctx, int setting, const char *format, ...) SUP_PRINTF(3, 4);

/* These leave a message and yield the error. As macros, they let analysers see that it is not 0. */
#define SUP_FAIL(ctx, error, ...) (sup_set_message(ctx, NULL, __VA_ARGS__), error)
#define SUP_FAIL_AT(ctx, error, place, ...) (sup_set_message(ctx, place, __VA_ARGS__), error)
#define SUP_FAIL_LIMIT(ctx, setting, ...)                                                          \
    (sup_set_limit_message(ctx, setting, __VA_ARGS__), SUP_ERR_LIMIT)
#define SUP_FAIL_NULL(ctx) SUP_FAIL(ctx, SUP_ERR_ARGUMENT, "%s: an argument is NULL", __func__)

/* `kind` is a SUP_NOTICE_ value, and `place` may be NULL. */
void sup_notify(sup_ctx_t *ctx, int kind, const struct sup_place *place, const char *format, ...)
    SUP_PRINTF(4, 5);

/* Calls the progress callback, and returns SUP_ERR_CANCELLED if it asks to stop. */
int sup_progress(sup_ctx_t *ctx, const char *phase, uint64_t done, uint64_t total);

/* For loops that count from 0: reports at the start and then now and again. */
static inline int sup_tick(sup_ctx_t *ctx, const char *phase, uint64_t done, uint64_t total) {
    return done % 16384 == 0 ? sup_progress(ctx, phase, done, total) : 0;
}

#endif
