#include "base/ctx.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/system.h"

sup_ctx_t *sup_ctx_new(void) {
    return sup_ctx_new_with_allocator(NULL, NULL);
}

sup_ctx_t *sup_ctx_new_with_allocator(sup_allocator_fn allocator, void *user) {
    sup_ctx_t *ctx = allocator ? allocator(user, NULL, 0, sizeof *ctx) : malloc(sizeof *ctx);
    if (!ctx)
        return NULL;
    memset(ctx, 0, sizeof *ctx);
    ctx->allocator = allocator;
    ctx->allocator_user = user;
    ctx->settings[SUP_LIMIT_MEMORY] = sup_system_memory() / 2;
    ctx->settings[SUP_LIMIT_STATES] = SUP_DEFAULT_STATES;
    ctx->settings[SUP_LIMIT_GOAL_STATES] = SUP_DEFAULT_GOAL_STATES;
    ctx->settings[SUP_LIMIT_ESTIMATES] = SUP_DEFAULT_ESTIMATES;
    ctx->settings[SUP_USE_HUGE_PAGES] = !allocator && sup_system_has_huge_pages();
    atomic_init(&ctx->memory_used, 0);
    atomic_init(&ctx->memory_peak, 0);
    atomic_init(&ctx->last_limit, -1);
    atomic_flag_clear(&ctx->message_busy);
    return ctx;
}

void sup_ctx_free(sup_ctx_t *ctx) {
    if (ctx && ctx->allocator)
        ctx->allocator(ctx->allocator_user, ctx, sizeof *ctx, 0);
    else
        free(ctx);
}

int sup_ctx_set(sup_ctx_t *ctx, int setting, uint64_t value) {
    if (!ctx)
        return SUP_ERR_ARGUMENT;
    if (setting < 0 || setting >= SUP_SETTING_COUNT)
        return SUP_FAIL(ctx, SUP_ERR_UNSUPPORTED, "there is no setting %d", setting);

    if (setting == SUP_USE_HUGE_PAGES) {
        if (value > 1)
            return SUP_FAIL(ctx, SUP_ERR_ARGUMENT, "the huge pages setting is 0 or 1");
        if (value && (ctx->allocator || !sup_system_has_huge_pages()))
            return SUP_FAIL(ctx, SUP_ERR_UNSUPPORTED, "this build or allocator has no huge pages");
    } else if (setting == SUP_USE_GOAL_PARTS) {
        if (value > 1)
            return SUP_FAIL(ctx, SUP_ERR_ARGUMENT, "the goal parts setting is 0 or 1");
    } else if (value == 0) {
        return SUP_FAIL(ctx, SUP_ERR_ARGUMENT, "a limit must be at least 1");
    } else if (setting != SUP_LIMIT_MEMORY && value > SUP_MAX_COUNT) {
        return SUP_FAIL(ctx, SUP_ERR_ARGUMENT, "this limit can be at most %u", SUP_MAX_COUNT);
    }
    ctx->settings[setting] = value;
    return 0;
}

uint64_t sup_ctx_get(const sup_ctx_t *ctx, int setting) {
    return ctx && setting >= 0 && setting < SUP_SETTING_COUNT ? ctx->settings[setting] : 0;
}

void sup_ctx_set_progress(sup_ctx_t *ctx, sup_progress_fn progress, void *user) {
    if (!ctx)
        return;
    ctx->progress = progress;
    ctx->progress_user = user;
}

void sup_ctx_set_notice(sup_ctx_t *ctx, sup_notice_fn notice, void *user) {
    if (!ctx)
        return;
    ctx->notice = notice;
    ctx->notice_user = user;
}

const char *sup_ctx_error(const sup_ctx_t *ctx) {
    return ctx ? ctx->message : "there is no context";
}

uint32_t sup_ctx_last_limit(const sup_ctx_t *ctx) {
    const int setting = ctx ? ctx->last_limit : -1;
    return setting < 0 ? SUP_NONE : (uint32_t)setting;
}

size_t sup_ctx_memory_used(const sup_ctx_t *ctx) {
    return ctx ? ctx->memory_used : 0;
}

size_t sup_ctx_memory_peak(const sup_ctx_t *ctx) {
    return ctx ? ctx->memory_peak : 0;
}

static size_t format_place(char *text, const struct sup_place *place) {
    const int longest = SUP_MESSAGE_SIZE / 2;
    int length = 0;
    if (place && place->line && place->column)
        length = snprintf(text, SUP_MESSAGE_SIZE, "%.*s:%" PRIu32 ":%" PRIu32 ": ", longest,
                          place->source, place->line, place->column);
    else if (place && place->line)
        length = snprintf(text, SUP_MESSAGE_SIZE, "%.*s:%" PRIu32 ": ", longest, place->source,
                          place->line);
    else if (place)
        length = snprintf(text, SUP_MESSAGE_SIZE, "%.*s: ", longest, place->source);
    return length > 0 ? (size_t)length : 0;
}

SUP_PRINTF(3, 0)
static void format_message(char *text, const struct sup_place *place, const char *format,
                           va_list arguments) {
    const size_t start = format_place(text, place);
    const int length = vsnprintf(text + start, SUP_MESSAGE_SIZE - start, format, arguments);
    if (length < 0 || (size_t)length < SUP_MESSAGE_SIZE - start)
        return;

    /* Cut between two characters, so that the message stays UTF-8. */
    size_t end = SUP_MESSAGE_SIZE - sizeof "...";
    while (end > start && ((unsigned char)text[end] & 0xC0) == 0x80)
        end--;
    memcpy(text + end, "...", sizeof "...");
}

SUP_PRINTF(3, 0)
static void store_message(sup_ctx_t *ctx, const struct sup_place *place, const char *format,
                          va_list arguments) {
    /* Formatted aside, since an argument may be the previous message. */
    char text[SUP_MESSAGE_SIZE];
    format_message(text, place, format, arguments);

    /* Of two threads that fail at once, one gives up its message rather than wait. */
    if (!ctx || atomic_flag_test_and_set(&ctx->message_busy))
        return;
    memcpy(ctx->message, text, strlen(text) + 1);
    atomic_flag_clear(&ctx->message_busy);
}

void sup_set_message(sup_ctx_t *ctx, const struct sup_place *place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    store_message(ctx, place, format, arguments);
    va_end(arguments);
}

void sup_set_limit_message(sup_ctx_t *ctx, int setting, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    store_message(ctx, NULL, format, arguments);
    va_end(arguments);
    ctx->last_limit = setting;
}

void sup_notify(sup_ctx_t *ctx, int kind, const struct sup_place *place, const char *format, ...) {
    if (!ctx->notice)
        return;
    char text[SUP_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    format_message(text, place, format, arguments);
    va_end(arguments);
    ctx->notice(ctx->notice_user, kind, text);
}

int sup_progress(sup_ctx_t *ctx, const char *phase, uint64_t done, uint64_t total) {
    if (ctx->progress && !ctx->progress(ctx->progress_user, phase, done, total))
        return SUP_FAIL(ctx, SUP_ERR_CANCELLED, "cancelled in the phase \"%s\"", phase);
    return 0;
}
