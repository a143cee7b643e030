/* Tells a plant's format from its content. */
#include <string.h>

#include "formats/common/markup.h"
#include "formats/foreign.h"
#include "formats/xml/xml.h"

static int read_other_markup(struct sup_reader *reader, const char *root, struct sup_span name) {
    const char *foreign = sup_foreign_markup(name, root);
    if (foreign)
        return SUP_REJECT(reader, NULL, "this is %s", foreign);
    if (sup_gen_find_generator(root))
        return sup_read_gen(reader);
    return SUP_REJECT(reader, root,
                      "<%.*s> starts no known format; expected <Generator>, <Module>, "
                      "<Automata> or <model>",
                      SUP_SHOW(name));
}

static int read_markup(struct sup_reader *reader) {
    const char *root;
    SUP_TRY(sup_markup_find_root(reader, &root));
    const struct sup_span name = sup_markup_local_name(sup_markup_name(root + 1));
    if (sup_span_is(name, "Generator"))
        return sup_read_gen(reader);
    if (sup_span_is(name, "cGenerator"))
        return SUP_REJECT(reader, root,
                          "<cGenerator> is an obsolete form of libFAUDES files, which is not read");

    const bool waters = sup_span_is(name, "Module");
    const bool supremica = sup_span_is(name, "Automata") || sup_span_is(name, "SupremicaProject");
    if (!waters && !supremica && !sup_span_is(name, "model"))
        return read_other_markup(reader, root, name);
#ifdef SUP_HAVE_XML
    if (waters)
        return sup_read_xml(reader, root, sup_read_wmod);
    return sup_read_xml(reader, root, supremica ? sup_read_supremica : sup_read_ides);
#else
    return SUP_FAIL(
        reader->ctx, SUP_ERR_UNSUPPORTED,
        "this is XML, and this libsup was built without it (-Dxml=enabled needs expat)");
#endif
}

static bool has_sup_heading(const char *text) {
    for (; *text; text = sup_skip_space(sup_line_end(text)))
        if (sup_skip_prefix(text, "automaton") || sup_skip_prefix(text, "requirement"))
            return true;
    return false;
}

static bool has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && sup_span_is(sup_span_of(dot), extension);
}

int sup_read_any(struct sup_reader *reader) {
    const char *start = sup_skip_space(reader->text);
    if (!*start)
        return SUP_REJECT(reader, NULL, "the file is empty");
    if (sup_looks_like_fsm(start))
        return sup_read_fsm(reader);
    if (sup_looks_like_ads(start))
        return sup_read_ads(reader);
    if (*start == '<' || *start == '%')
        return read_markup(reader);
    const char *foreign = sup_foreign_text(start);
    if (foreign)
        return SUP_REJECT(reader, NULL, "this is %s", foreign);
    if (sup_looks_like_cif(start, has_extension(reader->source, ".cif")))
        return sup_read_cif(reader);

    /* What fits no format is best explained by the reader that its extension asks for. */
    if (!has_sup_heading(start)) {
        if (has_extension(reader->source, ".fsm"))
            return sup_read_fsm(reader);
        if (has_extension(reader->source, ".ads"))
            return sup_read_ads(reader);
        if (has_extension(reader->source, ".cif"))
            return sup_read_cif(reader);
        if (has_extension(reader->source, ".gen") || has_extension(reader->source, ".wmod") ||
            has_extension(reader->source, ".xml") || has_extension(reader->source, ".xmd"))
            return read_markup(reader);
    }
    return sup_read_sup(reader);
}
