#include "io/options.h"

#include <ctype.h>
#include <getopt.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "io/text.h"

enum {
    OPERAND_CODE = 1, /* what getopt gives for a word that is no option */
    FIRST_LONG_CODE = 256
};

static const enum option_id contradictions[][2] = {
    {OPTION_FORMULA, OPTION_FORMULA_FILE},
    {OPTION_FORMULA, OPTION_GOAL},
    {OPTION_FORMULA_FILE, OPTION_GOAL},
    {OPTION_DEADLINE, OPTION_LEVELS},
    {OPTION_DEADLINE, OPTION_SLACK},
    {OPTION_SLACK, OPTION_LEVELS},
    {OPTION_CLASSICAL, OPTION_FORMULA},
    {OPTION_CLASSICAL, OPTION_FORMULA_FILE},
    {OPTION_CLASSICAL, OPTION_GOAL},
    {OPTION_CLASSICAL, OPTION_TASK},
    {OPTION_MEASURED, OPTION_NO_MEASURED},
    {OPTION_SWEEP, OPTION_LEVELS},
    {OPTION_SWEEP, OPTION_SLACK},
    {OPTION_HOA, OPTION_JSON},
    {OPTION_HOA, OPTION_EDGES},
    {OPTION_AFTER, OPTION_EXPLAIN},
};

static void add_string(struct strings *strings, const char *string) {
    if (strings->count == strings->capacity) {
        const char **old = strings->items;
        strings->capacity = 2 * strings->count + 1;
        strings->items = allocate(strings->capacity, sizeof *old);
        for (size_t i = 0; i < strings->count; i++)
            strings->items[i] = old[i];
    }
    strings->items[strings->count++] = string;
}

/* Returns the length of a list's first item: up to a comma outside quotes. */
static size_t item_length(const char *list) {
    bool quoted = false;
    size_t length = 0;
    for (; list[length] && (quoted || list[length] != ','); length++) {
        if (quoted && list[length] == '\\' && list[length + 1])
            length++;
        else if (list[length] == '"')
            quoted = !quoted;
    }
    return length;
}

/* The shell has taken one pair of quotes off already, so blanks and # need no second. */
static enum status add_name(struct strings *strings, sup_ctx_t *ctx, enum option_id id,
                            const char *item) {
    sup_buffer_t *names = NULL;
    size_t count = 0;
    const int error = sup_name_split(ctx, item, &names, &count);
    const bool is_one = count == 1 && (strchr(item, '"') || !strchr(item, '#'));
    const char *name = sup_buffer_data(names);
    add_string(strings, is_one ? copy_string(name, strlen(name), "") : item);
    sup_buffer_free(names);

    if (error == SUP_ERR_INPUT)
        return REFUSE("--%s: %s", option_table[id].name, sup_ctx_error(ctx));
    if (!error && !is_one && strchr(item, '"'))
        return REFUSE("--%s: %s needs commas between its names", option_table[id].name, item);
    return console_check(ctx, error);
}

static enum status add_names(struct strings *strings, sup_ctx_t *ctx, enum option_id id,
                             const char *list) {
    const size_t count_before = strings->count;
    for (list += strspn(list, " \t,"); *list; list += strspn(list, " \t,")) {
        size_t length = item_length(list);
        while (list[length - 1] == ' ' || list[length - 1] == '\t')
            length--;
        TRY(add_name(strings, ctx, id, copy_string(list, length, "")));
        list += length;
    }
    if (strings->count == count_before && id != OPTION_AFTER)
        return REFUSE("--%s: the list is empty", option_table[id].name);
    return STATUS_OK;
}

static enum status parse_number(const struct option_info *info, const char *text,
                                uint64_t *number) {
    const char *end = scan_number(text, number);
    if (end && !*end && *number >= info->least && *number <= info->most)
        return STATUS_OK;
    if (info->most == UINT64_MAX)
        return REFUSE("--%s: \"%s\" is not a whole number from %" PRIu64 " up", info->name, text,
                      info->least);
    return REFUSE("--%s: \"%s\" is not a whole number from %" PRIu64 " to %" PRIu64, info->name,
                  text, info->least, info->most);
}

static enum status parse_size(const struct option_info *info, const char *text, uint64_t *bytes) {
    static const char units[] = "KMGT";
    const char *end = scan_number(text, bytes);
    const char *unit = end && *end ? strchr(units, toupper((unsigned char)*end)) : NULL;
    unsigned shift = 0;
    if (unit) {
        shift = 10 * (unsigned)(unit - units + 1);
        end += strcasecmp(end + 1, "iB") == 0 ? 2 : 1;
    }
    if (!end || (*end && strcasecmp(end, "B") != 0) || !*bytes || *bytes > UINT64_MAX >> shift)
        return REFUSE("--%s: \"%s\" is not a size such as 200M or 4G", info->name, text);
    *bytes <<= shift;
    return STATUS_OK;
}

static enum status parse_method(struct options *options, const char *text) {
    if (strcmp(text, "rank") == 0)
        options->method = SUP_METHOD_RANK;
    else if (strcmp(text, "exact") == 0)
        options->method = SUP_METHOD_EXACT;
    else if (strcmp(text, "auto") != 0)
        return REFUSE("--method: \"%s\" is not auto, rank or exact", text);
    return STATUS_OK;
}

static enum status parse_engine(struct options *options, const char *text) {
    if (strcmp(text, "explicit") == 0)
        options->engine = SUP_ENGINE_EXPLICIT;
    else if (strcmp(text, "symbolic") == 0)
        options->engine = SUP_ENGINE_SYMBOLIC;
    else if (strcmp(text, "auto") != 0)
        return REFUSE("--engine: \"%s\" is not auto, explicit or symbolic", text);
    return STATUS_OK;
}

static enum status parse_levels(struct options *options, const char *text) {
    options->levels = allocate(strlen(text), sizeof *options->levels);
    for (const char *next = text;; next++) {
        const size_t place = options->level_count;
        uint64_t level = 0;
        next = scan_number(next + strspn(next, " "), &level);
        if (next)
            next += strspn(next, " ");
        if (!next || (*next && *next != ',') || level >= UINT32_MAX)
            return REFUSE("--levels: entry %zu of \"%s\" is not a whole number below %" PRIu32,
                          place + 1, text, UINT32_MAX);
        if (place > 0 && level > options->levels[place - 1])
            return REFUSE("--levels: levels must never rise, but entry %zu rises from %" PRIu32
                          " to %" PRIu64,
                          place + 1, options->levels[place - 1], level);
        options->levels[options->level_count++] = (uint32_t)level;
        if (!*next)
            return STATUS_OK;
    }
}

static enum status take_option(struct options *options, sup_ctx_t *ctx, enum option_id id,
                               const char *argument) {
    const struct option_info *info = &option_table[id];
    const bool repeated = options->given[id];
    options->given[id] = true;
    if (info->kind == ARGUMENT_NONE)
        return STATUS_OK;
    if (info->kind == ARGUMENT_NAMES)
        return add_names(&options->values[id], ctx, id, argument);
    if (repeated && info->kind != ARGUMENT_FILES)
        return REFUSE("--%s is given twice", info->name);

    add_string(&options->values[id], argument);
    if (info->kind == ARGUMENT_NUMBER)
        return parse_number(info, argument, &options->numbers[id]);
    if (info->kind == ARGUMENT_SIZE)
        return parse_size(info, argument, &options->numbers[id]);
    if (id == OPTION_METHOD)
        return parse_method(options, argument);
    if (id == OPTION_ENGINE)
        return parse_engine(options, argument);
    if (id == OPTION_LEVELS)
        return parse_levels(options, argument);
    return STATUS_OK;
}

struct getopt_tables {
    char letters[2 * OPTION_COUNT + 3];
    struct option words[OPTION_COUNT + 1];
};

static void fill_getopt_tables(struct getopt_tables *tables) {
    *tables = (struct getopt_tables){.letters = "-:"}; /* keep the order, and print nothing */
    size_t length = strlen(tables->letters);
    for (int id = 0; id < OPTION_COUNT; id++) {
        const struct option_info *info = &option_table[id];
        const int has_argument = info->argument ? required_argument : no_argument;
        tables->words[id] = (struct option){info->name, has_argument, NULL, FIRST_LONG_CODE + id};
        if (info->letter)
            tables->letters[length++] = info->letter;
        if (info->letter && info->argument)
            tables->letters[length++] = ':';
    }
}

/* Returns OPTION_COUNT for none. An abbreviation is none: a later option could make it unclear. */
static enum option_id identify(int code, const char *word) {
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        const struct option_info *info = &option_table[id];
        if (code == FIRST_LONG_CODE + (int)id)
            return strcspn(word + 2, "=") == strlen(info->name) ? id : OPTION_COUNT;
        if (info->letter && code == info->letter)
            return id;
    }
    return OPTION_COUNT;
}

static enum status refuse_contradictions(const struct options *options) {
    for (size_t i = 0; i < COUNT_OF(contradictions); i++) {
        const enum option_id *pair = contradictions[i];
        if (options->given[pair[0]] && options->given[pair[1]])
            return REFUSE("--%s and --%s cannot be used together", option_table[pair[0]].name,
                          option_table[pair[1]].name);
    }
    return STATUS_OK;
}

enum status options_parse(struct options *options, sup_ctx_t *ctx, enum command_id command,
                          int argc, char **argv) {
    struct getopt_tables tables;
    fill_getopt_tables(&tables);
    options->engine = SUP_ENGINE_AUTO;
    while (optind < argc) {
        const char *word = argv[optind];
        const int code = getopt_long(argc, argv, tables.letters, tables.words, NULL);
        if (code == -1)
            break;
        if (code == OPERAND_CODE) {
            add_string(&options->models, word);
            continue;
        }
        const enum option_id id = identify(code == ':' || code == '?' ? optopt : code, word);
        if (id == OPTION_COUNT)
            return REFUSE("unknown option %s; `supctl %s --help` lists them", word, argv[0]);
        const struct option_info *info = &option_table[id];
        if (!(info->commands & command))
            return REFUSE("--%s does not apply to `supctl %s`", info->name, argv[0]);
        if (code == ':')
            return REFUSE("%s needs an argument: %s", word, info->argument);
        if (code == '?')
            return REFUSE("--%s takes no argument", info->name);
        TRY(take_option(options, ctx, id, optarg));
    }
    for (int i = optind; i < argc; i++)
        add_string(&options->models, argv[i]);
    return refuse_contradictions(options);
}

const char *option_text(const struct options *options, enum option_id id) {
    return options->values[id].count ? options->values[id].items[0] : NULL;
}

uint64_t option_number(const struct options *options, enum option_id id, uint64_t otherwise) {
    return options->given[id] ? options->numbers[id] : otherwise;
}

bool options_have_goal(const struct options *options) {
    return options->given[OPTION_FORMULA] || options->given[OPTION_FORMULA_FILE] ||
           options->given[OPTION_GOAL];
}

enum status options_refuse(const struct options *options, enum option_id first, enum option_id last,
                           const char *where) {
    for (enum option_id id = first; id <= last; id++)
        if (options->given[id])
            return REFUSE("--%s does not apply %s", option_table[id].name, where);
    return STATUS_OK;
}
