#include "formats/xml/wmod/wmod.h"

static bool is_identifier(const struct sup_xml *xml, const struct sup_element *element) {
    return sup_xml_is(xml, element, "SimpleIdentifier") ||
           sup_xml_is(xml, element, "IndexedIdentifier") ||
           sup_xml_is(xml, element, "QualifiedIdentifier");
}

const struct sup_element *sup_wmod_find_identifier(const struct sup_xml *xml,
                                                   const struct sup_element *parent) {
    SUP_FOR_CHILDREN(child, parent) {
        if (is_identifier(xml, child))
            return child;
    }
    return NULL;
}

/* An element is spelled as its head, and then each child between `open` and `close`. */
struct form {
    struct sup_span head;
    struct sup_span separator;
    const char *open;
    const char *close;
};

static int find_form(const struct sup_xml *xml, const struct sup_element *element,
                     struct form *form) {
    *form = (struct form){.open = "", .close = ""};
    if (sup_xml_is(xml, element, "QualifiedIdentifier")) {
        form->separator = sup_span_of(".");
        return 0;
    }
    if (is_identifier(xml, element)) {
        *form = (struct form){.open = "[", .close = "]"};
        return sup_xml_require(xml, element, "Name", &form->head);
    }
    if (sup_xml_is(xml, element, "IntConstant"))
        return sup_xml_require(xml, element, "Value", &form->head);
    if (sup_xml_is(xml, element, "UnaryExpression"))
        return sup_xml_require(xml, element, "Operator", &form->head);
    if (sup_xml_is(xml, element, "BinaryExpression"))
        return sup_xml_require(xml, element, "Operator", &form->separator);
    return SUP_REJECT(xml->reader, element->at, "<%s> is not supported in a name",
                      sup_xml_name(xml, element));
}

/* NOLINTNEXTLINE(misc-no-recursion): the limit on the nesting of XML bounds it */
static int print(const struct sup_xml *xml, const struct sup_element *element, sup_buffer_t *text) {
    struct form form;
    SUP_TRY(find_form(xml, element, &form));
    sup_buffer_append(text, form.head.text, form.head.length);
    SUP_FOR_CHILDREN(child, element) {
        const bool nested = !*form.open && sup_xml_is(xml, child, "BinaryExpression");
        if (child != element + 1)
            sup_buffer_append(text, form.separator.text, form.separator.length);
        sup_buffer_print(text, nested ? "(" : form.open);
        SUP_TRY(print(xml, child, text));
        sup_buffer_print(text, nested ? ")" : form.close);
    }
    return text->error;
}

int sup_wmod_spell(const struct sup_xml *xml, const struct sup_element *identifier,
                   struct sup_span *name) {
    sup_buffer_t *text = &xml->reader->scratch;
    if (!is_identifier(xml, identifier))
        return SUP_REJECT(xml->reader, identifier->at, "<%s> is not supported here, only a name",
                          sup_xml_name(xml, identifier));
    sup_buffer_clear(text);
    SUP_TRY(print(xml, identifier, text));
    *name = sup_span_of_buffer(text);
    return sup_reader_reach(xml->reader, identifier->at);
}
