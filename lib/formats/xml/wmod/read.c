/* The stages of reading a module, and their memory and errors. */
#include <inttypes.h>

#include "formats/xml/wmod/wmod.h"

static int begin(struct wmod *wmod, const struct sup_xml *xml, struct wmod_site *root) {
    static const uint32_t plain_clause = 0;
    uint32_t id;
    SUP_TRY(sup_lists_intern(wmod->ctx, &wmod->lists, (struct sup_list){&plain_clause, 1}, &id));
    SUP_TRY(sup_lists_intern(wmod->ctx, &wmod->lists, (struct sup_list){&plain_clause, 0}, &id));
    SUP_TRY(sup_wmod_declare_built_ins(wmod));
    SUP_TRY(sup_wmod_adopt_file(wmod, xml));
    return sup_wmod_add_instance(wmod, sup_span_of(""), (struct wmod_instance){.file = wmod->file},
                                 root);
}

/* So that a mistake shows even where nothing uses them. */
static int check_bindings(struct wmod *wmod) {
    for (uint32_t i = 0; i < wmod->constants.count; i++) {
        struct wmod_value value;
        if (wmod->constants.items[i].is_bound)
            SUP_TRY(sup_wmod_constant(wmod, i, &value));
    }
    return sup_wmod_check_aliases(wmod);
}

static int read_module(struct wmod *wmod, const struct sup_xml *xml) {
    struct wmod_site root;
    SUP_TRY(begin(wmod, xml, &root));
    SUP_TRY(sup_wmod_visit(wmod, root, sup_wmod_declare_module, NULL));
    SUP_TRY(check_bindings(wmod));
    wmod->reader->next_progress = 0;
    for (size_t i = 0; i < wmod->components.count; i++) {
        const struct wmod_component component = wmod->components.items[i];
        const struct sup_element *element = component.site.element;
        sup_wmod_enter(wmod, component.site);
        SUP_TRY(component.is_variable ? sup_wmod_read_variable(wmod, element, component.number)
                                      : sup_wmod_read_automaton(wmod, element, component.number));
    }
    if (wmod->has_data) {
        wmod->des->traits.stated |= SUP_TRAIT_MEASURED;
        SUP_TRY(sup_wmod_find_choices(wmod));
    }
    return sup_wmod_add_commands(wmod);
}

/* One text stands for all its copies, so the message says which it was. */
static void name_the_copy(struct wmod *wmod) {
    sup_buffer_t *text = &wmod->reader->scratch;
    const struct wmod_scope *scope = &wmod->scopes.items[wmod->scope];
    sup_buffer_clear(text);
    for (; scope->index; scope = &wmod->scopes.items[scope->outer]) {
        sup_buffer_printf(text, "%s%s = ", text->bytes.count ? ", " : "where ", scope->index);
        sup_wmod_print_constant(wmod, scope->value, text);
    }
    const struct wmod_site site = wmod->instances.items[scope->instance].site;
    if (site.element) {
        const char *prefix = sup_names_get(&wmod->instance_names, scope->instance);
        sup_wmod_enter(wmod, site);
        const struct sup_place *place = sup_reader_place(wmod->reader, site.element->at);
        sup_buffer_printf(text, "%sin the instance \"%.*s\", made at %s:%" PRIu32 ":%" PRIu32,
                          text->bytes.count ? ", " : "", (int)strlen(prefix) - 1, prefix,
                          place->source, place->line, place->column);
    }
    if (text->bytes.count && !text->error)
        sup_set_message(wmod->ctx, NULL, "%s (%s)", sup_ctx_error(wmod->ctx),
                        sup_buffer_data(text));
}

/* The text of an instance's file does not outlast this reader, so the place is worked out now. */
static void place_error(struct wmod *wmod, int error) {
    struct sup_reader *reader = wmod->reader;
    if (wmod->file)
        sup_wmod_use_file(wmod, wmod->file);
    reader->whole_file.source = reader->source;
    reader->whole_file = *sup_reader_place(reader, reader->at);
    if (wmod->scopes.count && error == SUP_ERR_INPUT)
        name_the_copy(wmod);
}

static void release(struct wmod *wmod) {
    sup_ctx_t *ctx = wmod->ctx;
    for (size_t i = 0; i < wmod->files.count; i++)
        sup_wmod_free_file(ctx, wmod->files.items[i]);
    struct sup_names *const tables[] = {&wmod->file_names, &wmod->instance_names,
                                        &wmod->constant_names, &wmod->event_names, &wmod->atoms};
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++)
        sup_names_release(ctx, tables[i]);
    void *const blocks[] = {
        wmod->files.items,     wmod->instances.items,      wmod->scopes.items,
        wmod->constants.items, wmod->events.items,         wmod->edges.items,
        wmod->scratch.items,   wmod->spelling.bytes.items, wmod->components.items};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        sup_free(ctx, blocks[i]);
    sup_lists_release(ctx, &wmod->lists);
}

int sup_read_wmod(struct sup_xml *xml, const struct sup_element *root) {
    (void)root;
    struct sup_reader *reader = xml->reader;
    const struct sup_reader before = *reader;
    struct wmod wmod = {.ctx = reader->ctx,
                        .des = reader->des,
                        .reader = reader,
                        .is_plain = true,
                        .spelling = {.ctx = reader->ctx}};
    reader->stated = SUP_EVENT_UNCONTROLLABLE; /* few modules say anything of observation */
    const int error = read_module(&wmod, xml);
    if (error)
        place_error(&wmod, error);
    reader->at = reader->known_at = NULL;
    reader->text = before.text;
    reader->size = before.size;
    reader->source = before.source;
    reader->source_id = before.source_id;
    release(&wmod);
    return error;
}
