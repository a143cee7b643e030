/* The parts of XML's syntax that are needed without expat: to tell formats apart, and for .gen. */
#ifndef SUP_FORMATS_COMMON_MARKUP_H
#define SUP_FORMATS_COMMON_MARKUP_H

#include "formats/common/reader.h"

/* Moves *text past space, comments of both kinds, instructions and a document type. */
int sup_markup_skip(struct sup_reader *reader, const char **text);

/* Finds the "<" of the outermost element, and checks a declared encoding. */
int sup_markup_find_root(struct sup_reader *reader, const char **root);

/* Returns the name of an element or attribute that starts here. */
struct sup_span sup_markup_name(const char *text);

/* Drops a namespace prefix. */
struct sup_span sup_markup_local_name(struct sup_span name);

/* Reads text in quotes of any kind. Returns its end, or NULL if no quote opens and closes it. */
const char *sup_markup_quoted(const char *text, struct sup_span *content);

/* Reads NAME="VALUE". Returns its end, or NULL. */
const char *sup_markup_attribute(const char *text, struct sup_span *name, struct sup_span *value);

/* Finds an attribute among those that start at `text`. */
bool sup_markup_find_attribute(const char *text, const char *name, struct sup_span *value);

/* Replaces entities. If there are any, *text moves into the reader's scratch buffer. */
int sup_markup_decode(struct sup_reader *reader, struct sup_span *text);

/* Reads true, false, 1 or 0. */
int sup_markup_boolean(struct sup_reader *reader, struct sup_span text, bool *value);

#endif
