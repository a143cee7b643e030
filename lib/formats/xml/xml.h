/* An XML document as a tree, for the readers that need expat. Names match in any case. */
#ifndef SUP_FORMATS_XML_XML_H
#define SUP_FORMATS_XML_XML_H

#include "formats/common/state_table.h"

/* Elements lie in the order of the text, so each is followed by those inside it. */
struct sup_element {
    const char *at;
    size_t inside;          /* elements, at any depth */
    size_t first_attribute; /* in `attributes` */
    size_t text;            /* in `values`; only an element without children has any */
    uint32_t attribute_count;
    uint32_t name;
};

struct sup_attribute {
    uint32_t name;
    size_t value; /* in `values` */
};

struct sup_xml {
    struct sup_reader *reader;
    SUP_ARRAY(struct sup_element) elements;
    SUP_ARRAY(struct sup_attribute) attributes;
    struct sup_names names;
    sup_buffer_t values; /* each followed by a 0 byte */

    /* Of the automaton that is being read, in the formats that have ids. */
    struct sup_state_table states;
    struct sup_names event_ids;
    sup_ids_t events;
};

typedef int (*sup_xml_read_fn)(struct sup_xml *xml, const struct sup_element *element);

/* Parses the document whose outermost element starts at `root`, and gives that to `read_root`. */
int sup_read_xml(struct sup_reader *reader, const char *root, sup_xml_read_fn read_root);

/* For a further document. Release it whether or not it parses. */
int sup_xml_parse(struct sup_xml *xml, const char *root);
void sup_xml_release(struct sup_xml *xml);

int sup_read_wmod(struct sup_xml *xml, const struct sup_element *root);
int sup_read_supremica(struct sup_xml *xml, const struct sup_element *root);
int sup_read_ides(struct sup_xml *xml, const struct sup_element *root);

/* Returns the child after `previous`, or for NULL the first. Returns NULL if there is none. */
const struct sup_element *sup_xml_next(const struct sup_element *parent,
                                       const struct sup_element *previous);

/* NOLINTBEGIN(bugprone-macro-parentheses): it declares `child` */
#define SUP_FOR_CHILDREN(child, parent)                                                            \
    for (const struct sup_element *child = sup_xml_next(parent, NULL); child;                      \
         child = sup_xml_next(parent, child))
/* NOLINTEND(bugprone-macro-parentheses) */

/* Returns the name without a namespace prefix. */
const char *sup_xml_name(const struct sup_xml *xml, const struct sup_element *element);
bool sup_xml_is(const struct sup_xml *xml, const struct sup_element *element, const char *name);

/* Finds the only child of that name, or stores NULL. `parent` may be NULL. */
int sup_xml_child(const struct sup_xml *xml, const struct sup_element *parent, const char *name,
                  const struct sup_element **child);

/* Returns NULL if there is no such attribute. */
const char *sup_xml_attribute(const struct sup_xml *xml, const struct sup_element *element,
                              const char *name);
int sup_xml_require(const struct sup_xml *xml, const struct sup_element *element, const char *name,
                    struct sup_span *value);

/* Adds `flag` to *flags if the attribute is there and has that value. */
int sup_xml_flag(const struct sup_xml *xml, const struct sup_element *element, const char *name,
                 bool value, unsigned flag, unsigned *flags);

struct sup_span sup_xml_text(const struct sup_xml *xml, const struct sup_element *element);

/* Reports progress, and refuses the element by its name unless it has the expected one. */
int sup_xml_expect(const struct sup_xml *xml, const struct sup_element *element, const char *name);

/* Starts an automaton, under the file's stem if `name` is NULL or empty. */
int sup_xml_add_automaton(struct sup_xml *xml, const char *name, const char *kind);

/* These three are for the formats in which transitions name states and events by id. */
int sup_xml_add_state(struct sup_xml *xml, const struct sup_element *element, struct sup_span name,
                      unsigned flags);
int sup_xml_add_event(struct sup_xml *xml, const struct sup_element *element, struct sup_span name,
                      unsigned flags);
int sup_xml_add_transition(struct sup_xml *xml, const struct sup_element *element,
                           const char *target_attribute);

#endif
