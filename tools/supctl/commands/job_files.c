/* The files of a job: models, goals, images and output. */
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "commands/job.h"
#include "io/system.h"
#include "io/text.h"

static bool is_image(const char *path) {
    static const char magic[] = {'S', 'U', 'P', 'I'};
    if (has_extension(path, ".supi"))
        return true; /* so that a damaged one is reported as that */

    /* Looking into a pipe would take the bytes from its reader. */
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    if (!file)
        return false;
    /* An .ads file may start with the same letters, but the version after them has a 0 byte. */
    char start[sizeof magic + sizeof(uint32_t)];
    const bool whole = fread(start, sizeof start, 1, file) == 1;
    fclose(file);
    return whole && memcmp(start, magic, sizeof magic) == 0 && memchr(start, 0, sizeof start);
}

bool job_has_image(const struct job *job) {
    for (size_t i = 0; i < job->options.models.count; i++)
        if (is_image(job->options.models.items[i]))
            return true;
    return false;
}

enum status job_load_image(struct job *job) {
    static const enum option_id for_models[][2] = {
        {OPTION_FORMULA, OPTION_FAIR},
        {OPTION_NO_COMPOSE, OPTION_ADVISE},
        {OPTION_METHOD, OPTION_PRIORITY},
        {OPTION_REQUIREMENT, OPTION_UNOBSERVABLE},
        {OPTION_MAX_STATES, OPTION_MAX_ESTIMATES},
    };
    const struct options *options = &job->options;
    if (options->models.count > 1)
        return REFUSE("an image holds a whole supervisor, and cannot be joined with other files");
    for (size_t i = 0; i < COUNT_OF(for_models); i++)
        TRY(options_refuse(options, for_models[i][0], for_models[i][1], "to a compiled image"));
    return console_check(job->ctx, sup_image_load(job->ctx, options->models.items[0], &job->image));
}

static enum status add_model(struct job *job, const char *path, int kind) {
    if (is_image(path))
        return REFUSE("%s: this is a compiled image, which only `run`, `scan` and `info` take",
                      path);
    return console_check(job->ctx, sup_des_add_file(job->des, path, kind));
}

enum status job_find_event(const struct job *job, enum option_id id, const char *name,
                           sup_event_t *event) {
    *event = sup_des_find_event(job->des, name);
    if (*event == SUP_NONE)
        return REFUSE("--%s: there is no event \"%s\"; `supctl info` lists them",
                      option_table[id].name, name);
    return STATUS_OK;
}

typedef int (*flag_setter)(sup_des_t *des, sup_event_t event, bool value);

static enum status set_flags(struct job *job, enum option_id id, flag_setter set, bool value,
                             bool *seen) {
    const struct strings *names = &job->options.values[id];
    for (size_t i = 0; i < names->count; i++) {
        sup_event_t event;
        TRY(job_find_event(job, id, names->items[i], &event));
        if (!value && seen[event])
            return REFUSE("--%s and --%s both name \"%s\"", option_table[id - 1].name,
                          option_table[id].name, names->items[i]);
        seen[event] = value;
        TRY(console_check(job->ctx, set(job->des, event, value)));
    }
    return STATUS_OK;
}

/* Applies an option such as --observable, and its opposite, which follows it in the table. */
static enum status settle_flag(struct job *job, enum option_id id, flag_setter set) {
    bool *seen = allocate(sup_des_event_count(job->des), sizeof *seen);
    TRY(set_flags(job, id, set, true, seen));
    return set_flags(job, id + 1, set, false, seen);
}

static bool lists_name(const struct strings *names, const char *name) {
    for (size_t i = 0; i < names->count; i++)
        if (strcmp(names->items[i], name) == 0)
            return true;
    return false;
}

/* Applies --sporadic or --awaited, which take inputs too. */
static enum status settle_sporadic(struct job *job, enum option_id id) {
    const struct strings *names = &job->options.values[id];
    const bool sporadic = id == OPTION_SPORADIC;
    const enum option_id rival = sporadic ? OPTION_CONTROLLABLE : OPTION_SPORADIC;
    for (size_t i = 0; i < names->count; i++) {
        const char *name = names->items[i];
        if (lists_name(&job->options.values[rival], name))
            return REFUSE("--%s and --%s both name \"%s\"", option_table[rival].name,
                          option_table[id].name, name);
        const uint32_t input = sup_des_find_variable(job->des, name);
        if (sup_des_variable_flags(job->des, input) & SUP_VARIABLE_INPUT) {
            TRY(console_check(job->ctx, sup_des_set_input_sporadic(job->des, input, sporadic)));
            continue;
        }
        sup_event_t event;
        TRY(job_find_event(job, id, name, &event));
        TRY(console_check(job->ctx, sup_des_set_sporadic(job->des, event, sporadic)));
    }
    return STATUS_OK;
}

/* A file given with -r was asked for: it stays whole unless --only picks from it. */
static void pick_requirements(const struct job *job, const uint32_t *file_starts, bool *picked) {
    for (size_t file = 0; file < job->options.values[OPTION_REQUIREMENT].count; file++) {
        bool any = false;
        for (uint32_t a = file_starts[file]; a < file_starts[file + 1]; a++)
            any = any || picked[a];
        for (uint32_t a = file_starts[file]; !any && a < file_starts[file + 1]; a++)
            picked[a] = sup_des_automaton_in_use(job->des, a);
    }
}

static enum status select_automata(struct job *job, const uint32_t *file_starts) {
    const uint32_t total = sup_des_automaton_count(job->des);
    bool *picked = allocate(total, sizeof *picked);
    const struct strings *names = &job->options.values[OPTION_ONLY];
    for (size_t i = 0; i < names->count; i++) {
        const uint32_t automaton = sup_des_find_automaton(job->des, names->items[i]);
        if (automaton == SUP_NONE)
            return REFUSE("--only: there is no automaton \"%s\"; `supctl info` lists them",
                          names->items[i]);
        picked[automaton] = true;
    }
    pick_requirements(job, file_starts, picked);

    uint32_t *automata = allocate(total, sizeof *automata);
    size_t count = 0;
    for (uint32_t a = 0; a < total; a++)
        if (picked[a])
            automata[count++] = a;
    return console_check(job->ctx, sup_des_select(job->des, automata, count));
}

static enum status add_requirements_and_select(struct job *job) {
    const struct strings *paths = &job->options.values[OPTION_REQUIREMENT];
    uint32_t *file_starts = allocate(paths->count + 1, sizeof *file_starts);
    file_starts[0] = sup_des_automaton_count(job->des);
    for (size_t i = 0; i < paths->count; i++) {
        TRY(add_model(job, paths->items[i], SUP_KIND_REQUIREMENT));
        file_starts[i + 1] = sup_des_automaton_count(job->des);
    }
    return job->options.given[OPTION_ONLY] ? select_automata(job, file_starts) : STATUS_OK;
}

static enum status settle_missing_events(struct job *job) {
    const char *how = option_text(&job->options, OPTION_MISSING_EVENTS);
    if (!how)
        return STATUS_OK;
    const bool forbid = strcmp(how, "forbid") == 0;
    if (!forbid && strcmp(how, "allow") != 0)
        return REFUSE("--missing-events: \"%s\" is not allow or forbid", how);
    const int reading = forbid ? SUP_MISSING_FORBIDDEN : SUP_MISSING_ALLOWED;
    return console_check(job->ctx, sup_des_set_missing_events(job->des, reading));
}

enum status job_load_des(struct job *job) {
    const struct strings *models = &job->options.models;
    if (models->count == 0)
        return REFUSE("no model file is given");
    TRY(console_check(job->ctx, sup_des_new(job->ctx, &job->des)));
    for (size_t i = 0; i < models->count; i++)
        TRY(add_model(job, models->items[i], SUP_KIND_AS_STATED));
    TRY(add_requirements_and_select(job));
    TRY(settle_missing_events(job));
    TRY(settle_flag(job, OPTION_CONTROLLABLE, sup_des_set_controllable));
    if (job->options.given[OPTION_MEASURED] || job->options.given[OPTION_NO_MEASURED])
        sup_des_set_trait(job->des, SUP_TRAIT_MEASURED, job->options.given[OPTION_MEASURED]);
    TRY(settle_flag(job, OPTION_OBSERVABLE, sup_des_set_observable));
    TRY(settle_sporadic(job, OPTION_SPORADIC));
    TRY(settle_sporadic(job, OPTION_AWAITED));

    const enum status status = console_check(job->ctx, sup_des_validate(job->des));
    if (status == STATUS_BAD_INPUT)
        console_say("note", "--[un]controllable and --[un]observable settle an event's flags");
    return status;
}

static int load_hoa(struct job *job, const char *path) {
    sup_buffer_t *content = NULL;
    int error = sup_file_read(job->ctx, path, &content);
    if (!error)
        error = sup_spec_parse_hoa(job->ctx, path, sup_buffer_data(content),
                                   sup_buffer_size(content), &job->spec);
    sup_buffer_free(content);
    return error;
}

enum status job_load_spec(struct job *job) {
    const char *formula = option_text(&job->options, OPTION_FORMULA);
    const char *formula_path = option_text(&job->options, OPTION_FORMULA_FILE);
    const char *hoa_path = option_text(&job->options, OPTION_GOAL);
    if (formula)
        return console_check(job->ctx, sup_spec_parse(job->ctx, formula, &job->spec));
    if (formula_path)
        return console_check(job->ctx, sup_spec_load(job->ctx, formula_path, &job->spec));
    if (hoa_path)
        return console_check(job->ctx, load_hoa(job, hoa_path));
    return REFUSE("no goal is given: use -f FORMULA, -F FILE or --goal FILE.hoa");
}

static bool lists_file(const struct strings *paths, const char *path) {
    for (size_t i = 0; i < paths->count; i++)
        if (system_same_file(paths->items[i], path))
            return true;
    return false;
}

enum status job_check_output(const struct job *job, const char *path) {
    const struct options *options = &job->options;
    struct stat file;
    if (stat(path, &file) != 0)
        return STATUS_OK;
    if (S_ISDIR(file.st_mode))
        return REFUSE("%s: this is a directory", path);
    if (lists_file(&options->models, path) ||
        lists_file(&options->values[OPTION_REQUIREMENT], path) ||
        lists_file(&options->values[OPTION_FORMULA_FILE], path) ||
        lists_file(&options->values[OPTION_GOAL], path) ||
        lists_file(&options->values[OPTION_WIRING], path))
        return REFUSE("%s: the output would overwrite an input", path);
    return STATUS_OK;
}

enum status job_write(const struct job *job, const char *path, const void *data, size_t size) {
    if (console_interrupted())
        return STATUS_INTERRUPTED;
    return console_check(job->ctx, sup_file_replace(job->ctx, path, data, size));
}
