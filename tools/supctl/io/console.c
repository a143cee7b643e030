#include "io/console.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "io/system.h"

enum {
    QUIET_MILLISECONDS = 1000,
    REFRESH_MILLISECONDS = 200
};

static bool on_terminal;
static bool progress_shown;
static bool output_failed;
static uint64_t next_refresh;

static bool on_progress(void *user, const char *phase, uint64_t done, uint64_t total) {
    (void)user;
    return console_progress(phase, done, total);
}

static void on_notice(void *user, int kind, const char *text) {
    (void)user;
    console_say(kind == SUP_NOTICE_WARNING ? "warning" : "note", "%s", text);
}

void console_take_notices(sup_ctx_t *ctx) {
    sup_ctx_set_notice(ctx, on_notice, NULL);
}

void console_attach(sup_ctx_t *ctx) {
    system_catch_interrupt();
    on_terminal = system_has_terminal();
    console_restart_clock();
    sup_ctx_set_progress(ctx, on_progress, NULL);
    console_take_notices(ctx);
}

void console_say(const char *kind, const char *format, ...) {
    console_clear_progress();
    fflush(stdout); /* keeps the order where both streams go to one place */
    fprintf(stderr, "supctl: %s: ", kind);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
}

const char *console_limit_option(uint32_t setting) {
    static const char *const options[] = {
        [SUP_LIMIT_MEMORY] = "--max-memory",
        [SUP_LIMIT_STATES] = "--max-states",
        [SUP_LIMIT_GOAL_STATES] = "--max-goal-states",
        [SUP_LIMIT_ESTIMATES] = "--max-estimates",
    };
    return setting < COUNT_OF(options) ? options[setting] : NULL;
}

void console_hint_limit(const sup_ctx_t *ctx, uint32_t setting) {
    const char *option = console_limit_option(setting);
    if (!option) {
        console_say("note", "this limit is fixed: no option raises it");
        return;
    }
    uint64_t value = sup_ctx_get(ctx, (int)setting);
    const char *unit = "";
    if (setting == SUP_LIMIT_MEMORY && value >> 20) {
        value >>= 20;
        unit = "M";
    }
    console_say("note", "%s raises this limit, which is now %" PRIu64 "%s", option, value, unit);
}

enum status console_check(const sup_ctx_t *ctx, int error) {
    console_clear_progress();
    if (!error)
        return STATUS_OK;
    if (system_interrupted())
        return STATUS_INTERRUPTED;
    console_say("error", "%s", *sup_ctx_error(ctx) ? sup_ctx_error(ctx) : sup_strerror(error));
    if (error == SUP_ERR_LIMIT)
        console_hint_limit(ctx, sup_ctx_last_limit(ctx));
    return error == SUP_ERR_LIMIT || error == SUP_ERR_MEMORY ? STATUS_UNDECIDED : STATUS_BAD_INPUT;
}

bool console_progress(const char *phase, uint64_t done, uint64_t total) {
    if (on_terminal && system_milliseconds() >= next_refresh) {
        fprintf(stderr, "\r%s: %" PRIu64, phase, done);
        if (total)
            fprintf(stderr, " of %" PRIu64, total);
        fputs("\033[K", stderr);
        progress_shown = true;
        next_refresh = system_milliseconds() + REFRESH_MILLISECONDS;
    }
    return !system_interrupted();
}

void console_clear_progress(void) {
    if (progress_shown)
        fputs("\r\033[K", stderr);
    progress_shown = false;
}

void console_restart_clock(void) {
    next_refresh = system_milliseconds() + QUIET_MILLISECONDS;
}

bool console_interrupted(void) {
    return system_interrupted();
}

enum status console_flush(void) {
    const char *cause = fflush(stdout) == 0 ? "write error" : strerror(errno);
    if (system_interrupted())
        return STATUS_INTERRUPTED;
    if (ferror(stdout) && !output_failed) {
        output_failed = true;
        console_say("error", "standard output: %s", cause);
    }
    return output_failed ? STATUS_BAD_INPUT : STATUS_OK;
}

int console_finish(enum status status) {
    console_clear_progress();
    const enum status flushed = console_flush();
    if (system_interrupted()) {
        fputs("supctl: interrupted\n", stderr);
        system_die_of_interrupt();
    }
    return (int)(flushed == STATUS_OK ? status : flushed);
}
