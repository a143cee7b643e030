/*
 * An IEC 61131-3 project, from which both Structured Text and PLCopen XML are written. The first
 * error sticks, and later calls then give empty strings. All strings last as the project does.
 */
#ifndef SUP_EXPORT_ST_PROJECT_H
#define SUP_EXPORT_ST_PROJECT_H

#include "base/buffer.h"
#include "base/lists.h"
#include "base/names.h"

/* In the order in which they are written. */
enum sup_st_section {
    SUP_ST_INPUT,
    SUP_ST_OUTPUT,
    SUP_ST_LOCATED,
    SUP_ST_LOCAL,
    SUP_ST_CONSTANT,
    SUP_ST_SECTIONS
};

/* All but the section, name and type may be left out. */
struct sup_st_variable {
    enum sup_st_section section;
    const char *name;
    const char *type;
    const char *initial;
    const char *comment;
    const char *address;
    size_t length;          /* of an array, which counts from 0 */
    const uint32_t *values; /* of an array of constants */
};

/* An enumeration, or with a length an array of DINT. */
struct sup_st_type {
    const char *name;
    size_t length;
    size_t first_value;
    size_t value_count;
};

enum sup_st_unit_kind {
    SUP_ST_FUNCTION,
    SUP_ST_BLOCK,
    SUP_ST_PROGRAM
};

struct sup_st_unit {
    enum sup_st_unit_kind kind;
    const char *name;
    const char *result; /* a function's type */
    const char *comment;
    const char *body;
    size_t first_variable;
    size_t variable_count;
};

/* Zeroed at first, but for the contexts. */
struct sup_st_project {
    sup_ctx_t *ctx;
    int error;
    const char *name;
    const char *comment;
    const char *program; /* if there is one, a configuration runs it */

    SUP_ARRAY(struct sup_st_type) types;
    SUP_ARRAY(const char *) values;
    SUP_ARRAY(struct sup_st_unit) units; /* each uses only earlier ones */
    SUP_ARRAY(struct sup_st_variable) variables;

    struct sup_names taken; /* a scope's letter, and an identifier in lower case */
    sup_buffer_t renamed;   /* a line for each identifier that hides what it was made from */
    sup_buffer_t code;      /* of the latest unit */
    sup_buffer_t scratch;
    SUP_ARRAY(void *) blocks;
};

/* The names that the OpenPLC runtime links against. */
#define SUP_ST_CONFIGURATION "Config0"
#define SUP_ST_RESOURCE "Res0"
#define SUP_ST_TASK "Task0"
#define SUP_ST_INSTANCE "Instance0"
#define SUP_ST_INTERVAL "T#10ms"

/* project.c */

void sup_st_project_init(struct sup_st_project *project, sup_ctx_t *ctx);
void sup_st_project_release(struct sup_st_project *project);

/* Makes an error stick, unless one does already. Returns whether none does. */
bool sup_st_check(struct sup_st_project *project, int error);

/* These allocate nothing after an error, and tell whether they have succeeded. */
#define SUP_ST_NEW(project, pointer, count)                                                        \
    (!(project)->error && sup_st_check(project, SUP_NEW((project)->ctx, pointer, count)))
#define SUP_ST_HAS_ROOM(project, array)                                                            \
    (!(project)->error && sup_st_check(project, SUP_RESERVE((project)->ctx, array, 1)))

/* Copies a buffer's text, and empties the buffer. */
const char *sup_st_take(struct sup_st_project *project, sup_buffer_t *text);

#define SUP_ST_TEXT(project, ...)                                                                  \
    (sup_buffer_printf(&(project)->scratch, __VA_ARGS__), sup_st_take(project, &(project)->scratch))

/* Values go to the latest type, and variables and code to the latest unit. */
void sup_st_add_type(struct sup_st_project *project, const char *name, size_t length);
void sup_st_add_value(struct sup_st_project *project, const char *name);
void sup_st_add_values(struct sup_st_project *project, const char *names); /* parted by spaces */
void sup_st_begin_unit(struct sup_st_project *project, struct sup_st_unit unit);
void sup_st_declare(struct sup_st_project *project, struct sup_st_variable variable);

#define SUP_ST_DECLARE(project, where, called, ...)                                                \
    sup_st_declare(project,                                                                        \
                   (struct sup_st_variable){.section = (where), .name = (called), __VA_ARGS__})

/* Declares local variables of one type. Spaces part their names. */
void sup_st_declare_locals(struct sup_st_project *project, const char *type, const char *names);

/* Declares a constant array of DINT, with a copy of the values. */
void sup_st_declare_table(struct sup_st_project *project, const char *name, struct sup_list values,
                          const char *comment);

/* Code is indented and wrapped when its unit ends. A line that opens a block ends with that. */
#define SUP_ST_CODE(project, ...) sup_buffer_printf(&(project)->code, __VA_ARGS__)
void sup_st_end_unit(struct sup_st_project *project);

/* names.c */

enum sup_st_scope {
    SUP_ST_GLOBAL = 'g',       /* differs from all that follows, but the stems */
    SUP_ST_WIRES = 'w',        /* the variables of the controller and the program */
    SUP_ST_STATE = 's',        /* the variables of the model */
    SUP_ST_PROJECT_STEM = 'P', /* a stem is only ever a part of an identifier */
    SUP_ST_EVENT_STEM = 'E',
    SUP_ST_TIMER_STEM = 'T'
};

/* Keeps users' names away from identifiers of the generated code. Spaces part them. */
void sup_st_reserve(struct sup_st_project *project, enum sup_st_scope scope, const char *names);

/* Makes a new identifier from any text, or with `second` from two. */
const char *sup_st_name(struct sup_st_project *project, enum sup_st_scope scope, const char *first,
                        const char *second);

/* Appends any text so that it stays inside a comment, in ST and in XML. */
void sup_st_print_remark(sup_buffer_t *text, const char *remark);

/* text.c and xml.c */

void sup_st_lay_out(const char *code, sup_buffer_t *text);
void sup_st_write_text(const struct sup_st_project *project, sup_buffer_t *text);
void sup_st_write_xml(const struct sup_st_project *project, sup_buffer_t *xml);

#endif
