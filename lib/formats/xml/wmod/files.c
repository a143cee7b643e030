/* The files of a module and its instances, each parsed once. */
#include "base/file.h"
#include "base/text.h"
#include "formats/common/markup.h"
#include "formats/xml/wmod/wmod.h"

static bool ends_with(struct sup_span name, const char *end) {
    return name.length >= strlen(end) &&
           sup_skip_prefix(name.text + name.length - strlen(end), end);
}

static enum wmod_tag tag_of(struct sup_span name) {
    static const char *const names[] = {
        [WMOD_EVENT_LIST] = "EventListExpression", [WMOD_NODE] = "SimpleNode",
        [WMOD_SIMPLE] = "SimpleIdentifier",        [WMOD_INDEXED] = "IndexedIdentifier",
        [WMOD_QUALIFIED] = "QualifiedIdentifier",  [WMOD_NUMBER] = "IntConstant",
        [WMOD_UNARY] = "UnaryExpression",          [WMOD_BINARY] = "BinaryExpression",
        [WMOD_SET] = "EnumSetExpression"};
    for (unsigned tag = WMOD_EVENT_LIST; tag <= WMOD_SET; tag++)
        if (sup_span_is(name, names[tag]))
            return (enum wmod_tag)tag;
    if (ends_with(name, "Geometry"))
        return WMOD_LAYOUT;
    if (ends_with(name, "List"))
        return WMOD_LIST;
    if (sup_skip_prefix(name.text, "Foreach"))
        return WMOD_LOOP;
    return sup_skip_prefix(name.text, "Conditional") ? WMOD_CONDITIONAL : WMOD_OTHER;
}

static bool is_extension(const struct wmod *wmod, const struct sup_element *element) {
    static const char *const unless_empty[] = {"Guards", "Actions", "RangeList", "EventAliasList"};
    const enum wmod_tag tag = sup_wmod_tag(wmod, element);
    if (tag > WMOD_LIST)
        return tag == WMOD_LOOP || tag == WMOD_CONDITIONAL;
    for (size_t i = 0; element->inside && i < sizeof unless_empty / sizeof *unless_empty; i++)
        if (sup_xml_is(wmod->xml, element, unless_empty[i]))
            return true;
    return sup_xml_is(wmod->xml, element, "VariableComponent") ||
           sup_xml_is(wmod->xml, element, "Instance");
}

static int add_atom(struct wmod *wmod, const struct sup_element *element) {
    const char *name = sup_xml_attribute(wmod->xml, element, "Name");
    uint32_t id;
    return name ? sup_names_intern(wmod->ctx, &wmod->atoms, sup_span_of(name), &id) : 0;
}

/* Values and states may be named before whatever has them. */
static int collect_atoms(struct wmod *wmod) {
    for (size_t i = 0; i < wmod->xml->elements.count; i++) {
        const struct sup_element *element = &wmod->xml->elements.items[i];
        const enum wmod_tag tag = sup_wmod_tag(wmod, element);
        if (tag == WMOD_NODE && !wmod->is_plain)
            SUP_TRY(add_atom(wmod, element));
        SUP_FOR_CHILDREN(value, tag == WMOD_SET ? element : NULL) {
            SUP_TRY(add_atom(wmod, value));
        }
    }
    return 0;
}

static int survey(struct wmod *wmod) {
    const struct sup_names *names = &wmod->xml->names;
    SUP_TRY(SUP_NEW(wmod->ctx, &wmod->file->tags, sup_names_count(names)));
    for (uint32_t i = 0; i < sup_names_count(names); i++)
        wmod->file->tags[i] =
            (uint8_t)tag_of(sup_markup_local_name(sup_span_of(sup_names_get(names, i))));
    for (size_t i = 0; wmod->is_plain && i < wmod->xml->elements.count; i++)
        wmod->is_plain = !is_extension(wmod, &wmod->xml->elements.items[i]);
    return collect_atoms(wmod);
}

void sup_wmod_use_file(struct wmod *wmod, struct wmod_file *file) {
    struct sup_reader *reader = wmod->reader;
    if (file != wmod->file)
        reader->at = reader->known_at = NULL;
    wmod->file = file;
    wmod->xml = &file->xml;
    reader->text = file->text.text;
    reader->size = file->text.length;
    reader->source_id = file->source;
    reader->source = sup_names_get(&wmod->des->source_names, file->source);
}

static int add_file(struct wmod *wmod, struct sup_span name, struct wmod_file **file) {
    uint32_t id;
    SUP_TRY(sup_names_intern(wmod->ctx, &wmod->file_names, name, &id));
    SUP_TRY(SUP_RESERVE(wmod->ctx, &wmod->files, 1));
    SUP_TRY(SUP_NEW(wmod->ctx, file, 1));
    wmod->files.items[wmod->files.count++] = *file;
    return 0;
}

int sup_wmod_adopt_file(struct wmod *wmod, const struct sup_xml *xml) {
    const struct sup_reader *reader = wmod->reader;
    struct wmod_file *file;
    SUP_TRY(add_file(wmod, sup_span_of(reader->source), &file));
    *file = (struct wmod_file){
        .xml = *xml, .text = {reader->text, reader->size}, .source = reader->source_id};
    sup_wmod_use_file(wmod, file);
    return survey(wmod);
}

static int parse(struct wmod *wmod, struct wmod_file *file, const char *path) {
    struct sup_reader *reader = wmod->reader;
    file->xml = (struct sup_xml){.reader = reader, .values = {.ctx = wmod->ctx}};
    SUP_TRY(sup_file_read(wmod->ctx, path, &file->content));
    SUP_TRY(sup_text_normalise(file->content, path, &reader->encoding_guessed));
    SUP_TRY(
        sup_names_intern(wmod->ctx, &wmod->des->source_names, sup_span_of(path), &file->source));
    file->text = sup_span_of_buffer(file->content);
    sup_wmod_use_file(wmod, file);

    const char *root;
    SUP_TRY(sup_markup_find_root(reader, &root));
    SUP_TRY(sup_xml_parse(wmod->xml, root));
    SUP_TRY(sup_xml_expect(wmod->xml, wmod->xml->elements.items, "Module"));
    return survey(wmod);
}

int sup_wmod_open_file(struct wmod *wmod, const struct sup_element *instance,
                       struct wmod_file **file) {
    struct sup_reader *reader = wmod->reader;
    struct sup_span name;
    SUP_TRY(sup_xml_require(wmod->xml, instance, "ModuleName", &name));
    SUP_TRY(sup_check_name(wmod->ctx, "module", name));
    if (strpbrk(name.text, "/\\"))
        return WMOD_FAIL(wmod, "the module \"%.*s\" must be in the same folder", SUP_SHOW(name));
    if (!reader->is_file)
        return SUP_FAIL(wmod->ctx, SUP_ERR_UNSUPPORTED,
                        "a module in memory cannot have instances; load it by its path");

    sup_buffer_clear(&reader->scratch);
    sup_buffer_append(&reader->scratch, reader->source, sup_path_folder_length(reader->source));
    sup_buffer_printf(&reader->scratch, "%s.wmod", name.text);
    SUP_TRY(reader->scratch.error);
    const struct sup_span path = sup_span_of_buffer(&reader->scratch);
    const uint32_t known = sup_names_find(&wmod->file_names, path);
    if (known != SUP_NONE) {
        *file = wmod->files.items[known];
        return 0;
    }
    struct sup_file_identity identity;
    if (!sup_file_identify(path.text, &identity))
        return WMOD_FAIL(wmod, "cannot make an instance of \"%.*s\": there is no file \"%s\"",
                         SUP_SHOW(name), path.text);
    SUP_TRY(add_file(wmod, path, file));
    SUP_TRY(parse(wmod, *file, path.text));
    sup_wmod_enter(wmod, sup_wmod_site(wmod, instance));
    return 0;
}

void sup_wmod_free_file(sup_ctx_t *ctx, struct wmod_file *file) {
    if (file->content)
        sup_xml_release(&file->xml);
    sup_buffer_free(file->content);
    sup_free(ctx, file->tags);
    sup_free(ctx, file);
}
