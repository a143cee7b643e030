#include "io/console.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/select.h>
#include <time.h>
#include <unistd.h>

enum {
    QUIET_MILLISECONDS = 1000,
    REFRESH_MILLISECONDS = 200
};

static volatile sig_atomic_t interrupted;
static bool on_terminal;
static bool progress_shown;
static bool output_failed;
static uint64_t next_refresh;

static uint64_t milliseconds(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

static void on_interrupt(int number) {
    (void)number;
    interrupted = 1;
}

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
    /* A shell starts background jobs with the signal ignored, and they should leave it so. */
    struct sigaction action;
    if (sigaction(SIGINT, NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
        action.sa_handler = on_interrupt;
        action.sa_flags = (int)SA_RESETHAND; /* a second Ctrl-C ends the process at once */
        sigaction(SIGINT, &action, NULL);
    }
    on_terminal = isatty(STDERR_FILENO);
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
    if (interrupted)
        return STATUS_INTERRUPTED;
    console_say("error", "%s", *sup_ctx_error(ctx) ? sup_ctx_error(ctx) : sup_strerror(error));
    if (error == SUP_ERR_LIMIT)
        console_hint_limit(ctx, sup_ctx_last_limit(ctx));
    return error == SUP_ERR_LIMIT || error == SUP_ERR_MEMORY ? STATUS_UNDECIDED : STATUS_BAD_INPUT;
}

bool console_progress(const char *phase, uint64_t done, uint64_t total) {
    if (on_terminal && milliseconds() >= next_refresh) {
        fprintf(stderr, "\r%s: %" PRIu64, phase, done);
        if (total)
            fprintf(stderr, " of %" PRIu64, total);
        fputs("\033[K", stderr);
        progress_shown = true;
        next_refresh = milliseconds() + REFRESH_MILLISECONDS;
    }
    return !interrupted;
}

void console_clear_progress(void) {
    if (progress_shown)
        fputs("\r\033[K", stderr);
    progress_shown = false;
}

void console_restart_clock(void) {
    next_refresh = milliseconds() + QUIET_MILLISECONDS;
}

bool console_interrupted(void) {
    return interrupted;
}

enum status console_await_input(void) {
    /* Blocked until pselect waits, the signal cannot slip in between the test and the wait. */
    sigset_t blocked;
    sigset_t before;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGINT);
    sigprocmask(SIG_BLOCK, &blocked, &before);
    if (!interrupted) {
        fd_set readable;
        FD_ZERO(&readable);
        FD_SET(STDIN_FILENO, &readable);
        pselect(STDIN_FILENO + 1, &readable, NULL, NULL, NULL, &before);
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    return interrupted ? STATUS_INTERRUPTED : STATUS_OK;
}

enum status console_flush(void) {
    const char *cause = fflush(stdout) == 0 ? "write error" : strerror(errno);
    if (interrupted)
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
    if (interrupted) {
        fputs("supctl: interrupted\n", stderr);
        raise(SIGINT);
    }
    return (int)(flushed == STATUS_OK ? status : flushed);
}
