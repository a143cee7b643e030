/* A wiring's life, its table and its figures. */
#include <string.h>

#include "runtime/scanner.h"
#include "wiring/reader.h"

static void put_words(sup_buffer_t *table, const uint32_t *words, uint32_t count) {
    uint8_t *bytes = (uint8_t *)sup_buffer_extend(table, (size_t)count * SUP_WORD_BYTES);
    for (uint32_t i = 0; bytes && i < count; i++)
        sup_word_put(bytes, i, words[i]);
}

#define PUT_RECORD(table, ...)                                                                     \
    put_words(table, (const uint32_t[SUP_FIELD_COUNT]){__VA_ARGS__}, SUP_FIELD_COUNT)

static void put_records(const sup_wiring_t *wiring, sup_buffer_t *table) {
    for (size_t i = 0; i < wiring->inputs.count; i++) {
        const struct sup_wired_input *input = &wiring->inputs.items[i];
        PUT_RECORD(table, input->debounce, (uint32_t)input->initial, input->is_button);
    }
    for (size_t i = 0; i < wiring->outputs.count; i++)
        PUT_RECORD(table, wiring->outputs.items[i].pulse, wiring->outputs.items[i].safe);
    for (size_t i = 0; i < wiring->durations.count; i++)
        PUT_RECORD(table, wiring->durations.items[i]);
    for (size_t i = 0; i < wiring->sources.count; i++) {
        const struct sup_source *source = &wiring->sources.items[i];
        PUT_RECORD(table, source->trigger, source->wire, source->target, source->action);
    }
    for (size_t i = 0; i < wiring->effects.count; i++) {
        const struct sup_effect *effect = &wiring->effects.items[i];
        PUT_RECORD(table, effect->kind, effect->wire, effect->event);
    }
}

static int make_table(sup_wiring_t *wiring, const sup_online_t *online) {
    const uint32_t header[SUP_TABLE_WORDS] = {
        [SUP_TABLE_WORD_MAGIC] = SUP_TABLE_MAGIC,
        [SUP_TABLE_WORD_VERSION] = SUP_TABLE_VERSION,
        [SUP_TABLE_NAMES] = sup_scan_names_crc(online),
        [SUP_TABLE_EVENTS] = sup_online_event_count(online),
        [SUP_TABLE_COMMANDS] = wiring->command_count,
        [SUP_TABLE_TASKS] = sup_online_task_count(online),
        [SUP_TABLE_SIGNALS] = sup_online_signal_count(online),
        [SUP_TABLE_RECORDS + SUP_PART_INPUTS] = (uint32_t)wiring->inputs.count,
        [SUP_TABLE_RECORDS + SUP_PART_OUTPUTS] = (uint32_t)wiring->outputs.count,
        [SUP_TABLE_RECORDS + SUP_PART_TIMERS] = (uint32_t)wiring->durations.count,
        [SUP_TABLE_RECORDS + SUP_PART_SOURCES] = (uint32_t)wiring->sources.count,
        [SUP_TABLE_RECORDS + SUP_PART_EFFECTS] = (uint32_t)wiring->effects.count,
    };
    SUP_TRY(sup_buffer_new(wiring->ctx, &wiring->table));
    sup_buffer_t *table = wiring->table;
    put_words(table, header, SUP_TABLE_WORDS);
    put_records(wiring, table);
    const uint32_t crc = sup_crc32(sup_wiring_table(wiring), sup_buffer_size(table));
    put_words(table, &crc, 1);
    SUP_TRY(table->error);
    if (sup_scan_size(sup_buffer_data(table), sup_buffer_size(table), &wiring->memory_size))
        return SUP_FAIL_LIMIT(wiring->ctx, -1,
                              "a scan takes at most %u each of events, tasks and signals",
                              SUP_TABLE_MAX_COUNT);
    return 0;
}

static int fill(sup_wiring_t *wiring, const char *source, const void *data, size_t size,
                const sup_online_t *online) {
    sup_buffer_t *text;
    SUP_TRY(sup_text_decode(wiring->ctx, source, data, size, &text));
    const int error = sup_wiring_read(wiring, source, sup_buffer_data(text), online);
    sup_buffer_free(text);
    return error ? error : make_table(wiring, online);
}

int sup_wiring_parse(sup_ctx_t *ctx, const char *source, const void *data, size_t size,
                     const sup_online_t *online, sup_wiring_t **wiring) {
    if (!ctx || !source || (size && !data) || !online || !wiring)
        return SUP_FAIL_NULL(ctx);
    sup_wiring_t *made;
    SUP_TRY(SUP_NEW(ctx, &made, 1));
    made->ctx = ctx;
    const int error = fill(made, source, size ? data : "", size, online);
    if (error)
        sup_wiring_free(made);
    else
        *wiring = made;
    return error;
}

int sup_wiring_load(sup_ctx_t *ctx, const char *path, const sup_online_t *online,
                    sup_wiring_t **wiring) {
    if (!ctx || !path || !online || !wiring)
        return SUP_FAIL_NULL(ctx);
    sup_buffer_t *content;
    SUP_TRY(sup_file_read(ctx, path, &content));
    const int error = sup_wiring_parse(ctx, path, sup_buffer_data(content),
                                       sup_buffer_size(content), online, wiring);
    sup_buffer_free(content);
    return error;
}

void sup_wiring_free(sup_wiring_t *wiring) {
    if (!wiring)
        return;
    sup_ctx_t *ctx = wiring->ctx;
    for (size_t i = 0; i < wiring->inputs.count; i++)
        sup_names_release(ctx, &wiring->inputs.items[i].values);
    sup_free(ctx, wiring->inputs.items);
    sup_free(ctx, wiring->outputs.items);
    sup_free(ctx, wiring->durations.items);
    sup_names_release(ctx, &wiring->input_names);
    sup_names_release(ctx, &wiring->output_names);
    sup_names_release(ctx, &wiring->timer_names);
    sup_names_release(ctx, &wiring->addresses);
    sup_free(ctx, wiring->sources.items);
    sup_free(ctx, wiring->effects.items);
    sup_buffer_free(wiring->table);
    sup_free(ctx, wiring);
}

const void *sup_wiring_table(const sup_wiring_t *wiring) {
    return wiring ? sup_buffer_data(wiring->table) : NULL;
}

size_t sup_wiring_table_size(const sup_wiring_t *wiring) {
    return wiring ? sup_buffer_size(wiring->table) : 0;
}

int sup_wiring_check_fit(const sup_wiring_t *wiring, const sup_online_t *online) {
    if (sup_scan_fits(sup_wiring_table(wiring), online))
        return 0;
    return SUP_FAIL(wiring->ctx, SUP_ERR_FOREIGN,
                    "the wiring was read for a supervisor with other events, tasks or signals");
}

const char *sup_wiring_input_name(const sup_wiring_t *wiring, uint32_t input) {
    return wiring ? sup_names_at(&wiring->input_names, input) : NULL;
}

const char *sup_wiring_output_name(const sup_wiring_t *wiring, uint32_t output) {
    return wiring ? sup_names_at(&wiring->output_names, output) : NULL;
}

int sup_wiring_read_input(const sup_wiring_t *wiring, const char *name, const char *text,
                          uint32_t *input, int32_t *value) {
    if (!wiring || !name || !text || !input || !value)
        return SUP_FAIL_NULL(wiring ? wiring->ctx : NULL);
    uint32_t found;
    SUP_TRY(
        sup_wiring_find(wiring->ctx, &wiring->input_names, name, "the wiring", "input", &found));
    SUP_TRY(sup_wiring_read_value(wiring, found, text, value));
    *input = found;
    return 0;
}

/* Each pass through a stage but the last serves a source, and one more may force what is left. */
static uint64_t most_tries(uint64_t sources) {
    return sources * (sources + 3) / 2;
}

uint64_t sup_wiring_figure(const sup_wiring_t *wiring, int figure) {
    if (!wiring)
        return 0;
    uint64_t tells = 0;
    uint64_t sizes[SUP_STAGE_COUNT] = {0};
    for (size_t i = 0; i < wiring->sources.count; i++) {
        tells += wiring->sources.items[i].action == SUP_ACTION_TELL;
        sizes[sup_source_stage(&wiring->sources.items[i])]++;
    }
    const uint64_t commands = wiring->command_count;
    switch (figure) {
    case SUP_WIRING_FIGURE_INPUTS:
        return wiring->inputs.count;
    case SUP_WIRING_FIGURE_OUTPUTS:
        return wiring->outputs.count;
    case SUP_WIRING_FIGURE_TIMERS:
        return wiring->durations.count;
    case SUP_WIRING_FIGURE_RAM:
        return wiring->memory_size;
    case SUP_WIRING_FIGURE_STEPS:
        return tells + wiring->sources.count - sizes[SUP_STAGE_REQUESTS] + commands;
    case SUP_WIRING_FIGURE_QUERIES:
        /* Each choice lists the commands, and asks twice about each that is not yet given. */
        return most_tries(sizes[SUP_STAGE_EDGES]) + 2 * most_tries(sizes[SUP_STAGE_LEVELS]) +
               most_tries(sizes[SUP_STAGE_REQUESTS]) + (commands + 1) * (commands + 1);
    default:
        return 0;
    }
}
