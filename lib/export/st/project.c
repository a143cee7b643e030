#include "export/st/project.h"

void sup_st_project_init(struct sup_st_project *project, sup_ctx_t *ctx) {
    *project = (struct sup_st_project){.ctx = ctx};
    project->renamed.ctx = project->code.ctx = project->scratch.ctx = ctx;
}

void sup_st_project_release(struct sup_st_project *project) {
    sup_ctx_t *ctx = project->ctx;
    for (size_t i = 0; i < project->blocks.count; i++)
        sup_free(ctx, project->blocks.items[i]);
    sup_free(ctx, project->blocks.items);
    sup_free(ctx, project->types.items);
    sup_free(ctx, project->values.items);
    sup_free(ctx, project->units.items);
    sup_free(ctx, project->variables.items);
    sup_names_release(ctx, &project->taken);
    sup_buffer_release(&project->renamed);
    sup_buffer_release(&project->code);
    sup_buffer_release(&project->scratch);
}

bool sup_st_check(struct sup_st_project *project, int error) {
    if (!project->error)
        project->error = error;
    return !project->error;
}

/* Returns NULL after an error. */
static const void *keep_copy(struct sup_st_project *project, const void *data, size_t size) {
    char *copy;
    if (!SUP_ST_HAS_ROOM(project, &project->blocks) || !SUP_ST_NEW(project, &copy, size + 1))
        return NULL;
    project->blocks.items[project->blocks.count++] = copy;
    return memcpy(copy, data, size);
}

const char *sup_st_take(struct sup_st_project *project, sup_buffer_t *text) {
    sup_st_check(project, text->error);
    const char *copy = keep_copy(project, sup_buffer_data(text), sup_buffer_size(text));
    sup_buffer_clear(text);
    return copy ? copy : "";
}

void sup_st_add_type(struct sup_st_project *project, const char *name, size_t length) {
    if (SUP_ST_HAS_ROOM(project, &project->types))
        project->types.items[project->types.count++] =
            (struct sup_st_type){name, length, project->values.count, 0};
}

void sup_st_add_value(struct sup_st_project *project, const char *name) {
    if (!SUP_ST_HAS_ROOM(project, &project->values))
        return;
    project->values.items[project->values.count++] = name;
    project->types.items[project->types.count - 1].value_count++;
}

static const char *take_word(struct sup_st_project *project, const char **words) {
    const size_t length = strcspn(*words, " ");
    const char *word = SUP_ST_TEXT(project, "%.*s", (int)length, *words);
    *words += length + strspn(*words + length, " ");
    return word;
}

void sup_st_add_values(struct sup_st_project *project, const char *names) {
    while (*names)
        sup_st_add_value(project, take_word(project, &names));
}

void sup_st_begin_unit(struct sup_st_project *project, struct sup_st_unit unit) {
    unit.first_variable = project->variables.count;
    if (SUP_ST_HAS_ROOM(project, &project->units))
        project->units.items[project->units.count++] = unit;
}

void sup_st_declare(struct sup_st_project *project, struct sup_st_variable variable) {
    if (!SUP_ST_HAS_ROOM(project, &project->variables))
        return;
    project->variables.items[project->variables.count++] = variable;
    project->units.items[project->units.count - 1].variable_count++;
}

void sup_st_declare_locals(struct sup_st_project *project, const char *type, const char *names) {
    while (*names)
        SUP_ST_DECLARE(project, SUP_ST_LOCAL, take_word(project, &names), .type = type);
}

void sup_st_declare_table(struct sup_st_project *project, const char *name, struct sup_list values,
                          const char *comment) {
    static const uint32_t zero = 0;
    if (values.count == 0)
        values = (struct sup_list){&zero, 1}; /* ST has no empty array */
    const uint32_t *copy = keep_copy(project, values.items, values.count * sizeof *values.items);
    SUP_ST_DECLARE(project, SUP_ST_CONSTANT, name, .type = "DINT", .comment = comment,
                   .length = values.count, .values = copy);
}

void sup_st_end_unit(struct sup_st_project *project) {
    if (!sup_st_check(project, project->code.error))
        return;
    sup_st_lay_out(sup_buffer_data(&project->code), &project->scratch);
    sup_buffer_clear(&project->code);
    project->units.items[project->units.count - 1].body = sup_st_take(project, &project->scratch);
}
