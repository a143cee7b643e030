/* The names in a module, which are trees such as that of R[1].arm. */
#ifndef SUP_FORMATS_XML_WMOD_NAMES_H
#define SUP_FORMATS_XML_WMOD_NAMES_H

#include "formats/xml/xml.h"

/* Returns the child that names a component or an event, or NULL. */
const struct sup_element *sup_wmod_find_identifier(const struct sup_xml *xml,
                                                   const struct sup_element *parent);

/* Spells an identifier in the reader's scratch buffer. Its indices are not evaluated. */
int sup_wmod_spell(const struct sup_xml *xml, const struct sup_element *identifier,
                   struct sup_span *name);

#endif
