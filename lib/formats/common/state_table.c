#include "formats/common/state_table.h"

uint32_t sup_state_table_find_id(const struct sup_state_table *table, struct sup_span id) {
    return sup_names_find(&table->ids, id);
}

uint32_t sup_state_table_find_name(const struct sup_state_table *table, struct sup_span name) {
    const uint32_t found = sup_names_find(&table->names, name);
    return found == SUP_NONE ? SUP_NONE : table->owners.items[found];
}

int sup_state_table_add(struct sup_reader *reader, struct sup_state_table *table,
                        struct sup_span id, const struct sup_span *name, unsigned flags) {
    sup_ctx_t *ctx = reader->ctx;
    SUP_TRY(sup_check_name(ctx, "state", id));
    SUP_TRY(sup_check_state_count(ctx, table->states.count + 1));
    uint32_t number;
    SUP_TRY(sup_names_intern(ctx, &table->ids, id, &number));
    if (number < table->states.count)
        return SUP_REJECT(reader, reader->at, "two states have the number %.*s", SUP_SHOW(id));

    struct sup_listed_state state = {SUP_NONE, (uint8_t)flags};
    if (name) {
        SUP_TRY(sup_check_name(ctx, "state", *name));
        SUP_TRY(sup_names_intern(ctx, &table->names, *name, &state.name));
        if (state.name == table->owners.count)
            SUP_PUSH(ctx, &table->owners, number);
    }
    SUP_PUSH(ctx, &table->states, state);
    return 0;
}

static bool is_taken(const struct sup_reader *reader, const struct sup_state_table *table,
                     struct sup_span name) {
    return sup_state_table_find_name(table, name) != SUP_NONE ||
           sup_names_have(&reader->automaton->state_names, name);
}

/* Spells NAME#ID in the reader's scratch buffer, with more of "#" if even that is taken. */
static int make_up_name(struct sup_reader *reader, const struct sup_state_table *table,
                        const char *wanted, const char *id) {
    sup_buffer_t *name = &reader->scratch;
    sup_buffer_clear(name);
    sup_buffer_printf(name, "%s#%s", wanted, id);
    while (!name->error && is_taken(reader, table, sup_span_of_buffer(name)))
        sup_buffer_print(name, "#");
    return name->error;
}

int sup_state_table_commit(struct sup_reader *reader, const struct sup_state_table *table) {
    bool warned = false;
    for (uint32_t number = 0; number < table->states.count; number++) {
        SUP_TRY(sup_tick(reader->ctx, "numbering", number, table->states.count));
        const struct sup_listed_state *state = &table->states.items[number];
        const char *id = sup_names_get(&table->ids, number);
        const bool named = state->name != SUP_NONE;
        const char *wanted = named ? sup_names_get(&table->names, state->name) : id;
        struct sup_span name = sup_span_of(wanted);
        if (named ? table->owners.items[state->name] != number : is_taken(reader, table, name)) {
            SUP_TRY(make_up_name(reader, table, wanted, id));
            name = sup_span_of_buffer(&reader->scratch);
            if (!warned)
                SUP_WARN(reader, NULL,
                         "several states would be called \"%s\"; such states get their number "
                         "added, as in \"%s\"",
                         wanted, name.text);
            warned = true;
        }
        uint32_t added;
        SUP_TRY(sup_reader_new_state(reader, name, state->flags, &added));
    }
    return 0;
}

void sup_state_table_release(sup_ctx_t *ctx, struct sup_state_table *table) {
    sup_names_release(ctx, &table->ids);
    sup_names_release(ctx, &table->names);
    sup_free(ctx, table->owners.items);
    sup_free(ctx, table->states.items);
    *table = (struct sup_state_table){0};
}
