/* Exit statuses, and all that goes to standard error: messages, progress and Ctrl-C. */
#ifndef SUPCTL_CONSOLE_H
#define SUPCTL_CONSOLE_H

#include <sup/sup.h>

#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(text, first) __attribute__((format(gnu_printf, text, first)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#else
#define PRINTF_LIKE(text, first)
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* A function that returns any status but STATUS_OK has already said why. */
enum status {
    STATUS_OK = 0,
    STATUS_NO = 1,
    STATUS_BAD_INPUT = 2,
    STATUS_UNDECIDED = 3,
    STATUS_INTERRUPTED = 130
};

#define TRY(call)                                                                                  \
    do {                                                                                           \
        const enum status try_status = (call);                                                     \
        if (try_status != STATUS_OK)                                                               \
            return try_status;                                                                     \
    } while (0)

/* As macros, these let analysers see which status comes back. */
#define FAIL(status, ...) (console_say("error", __VA_ARGS__), status)
#define REFUSE(...) FAIL(STATUS_BAD_INPUT, __VA_ARGS__)

/* Catches Ctrl-C, and sends the context's notices and progress here. */
void console_attach(sup_ctx_t *ctx);
void console_take_notices(sup_ctx_t *ctx); /* again, after another callback has had them */

/* `kind` is "error", "warning" or "note". */
void console_say(const char *kind, const char *format, ...) PRINTF_LIKE(2, 3);

/* Turns the result of a library call into a status, and reports a failure. */
enum status console_check(const sup_ctx_t *ctx, int error);

/* Return the option that raises a SUP_LIMIT_ setting, or NULL; and say so in a note. */
const char *console_limit_option(uint32_t setting);
void console_hint_limit(const sup_ctx_t *ctx, uint32_t setting);

/* Shows progress on a terminal once work has taken a second. Returns false after Ctrl-C. */
bool console_progress(const char *phase, uint64_t done, uint64_t total);
void console_clear_progress(void);
void console_restart_clock(void);

bool console_interrupted(void);

/* Flushes standard output, and fails if any of it was lost. */
enum status console_flush(void);

/* Returns the process's exit status. After Ctrl-C it dies of the signal, as shells expect. */
int console_finish(enum status status);

#endif
