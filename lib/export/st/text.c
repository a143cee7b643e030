/* A project as Structured Text. */
#include <inttypes.h>

#include "export/st/project.h"

enum {
    WIDTH = 100,
    INDENT = 4,
    NUMBERS_IN_LINE = 16
};

static bool is_joint(const char *text) {
    return sup_starts_with(text, "AND ") || sup_starts_with(text, "OR ");
}

/* How good a place to break the line a space is, within so many parentheses. */
static int worth_of_break(const char *space, int depth) {
    if (is_joint(space + 1))
        return depth ? 2 : 3;
    return space[-1] == ',' || space[-1] == ';';
}

/* Returns the place of a space at which to break, or the length. */
static size_t find_break(const char *line, size_t length, size_t room) {
    size_t best = length;
    int best_worth = 0;
    int depth = 0;
    for (size_t i = 0; length > room && i < length && (i <= room || best == length); i++) {
        depth += (line[i] == '(') - (line[i] == ')');
        if (i == 0 || line[i] != ' ')
            continue;
        const int worth = i < room / 3 ? 0 : worth_of_break(line + i, depth);
        if (worth >= best_worth) {
            best = i;
            best_worth = worth;
        }
    }
    return best;
}

static bool has_label(const char *line) {
    const char *colon = line + strcspn(line, ":(\n");
    return colon[0] == ':' && colon[1] != '=';
}

static void print_wrapped(sup_buffer_t *text, int depth, int hang, const char *line,
                          size_t length) {
    for (int indent = depth * INDENT;; indent = (depth + hang) * INDENT) {
        const size_t room = indent < WIDTH / 2 ? (size_t)(WIDTH - indent) : WIDTH / 2;
        const size_t part = find_break(line, length, room);
        sup_buffer_printf(text, "%*s%.*s\n", length ? indent : 0, "", (int)part, line);
        if (part == length)
            return;
        line += part + 1;
        length -= part + 1;
    }
}

void sup_st_lay_out(const char *code, sup_buffer_t *text) {
    bool in_call = false;
    for (int depth = 1; *code;) {
        const char *line = code + strspn(code, " ");
        const size_t length = strcspn(line, "\n");
        const struct sup_span span = {line, length};
        code = line + length + (line[length] != '\0');

        const bool divides =
            sup_span_spells(span, "ELSE") || sup_starts_with(line, "ELSIF ") || has_label(line);
        const bool opens = sup_span_spells(span, "REPEAT") || sup_span_ends_with(span, " THEN") ||
                           sup_span_ends_with(span, " DO") || sup_span_ends_with(span, " OF");
        if (sup_starts_with(line, "END_") || sup_starts_with(line, "UNTIL "))
            depth--;
        const bool explains_joint = sup_starts_with(line, "(*") && is_joint(code);
        const bool continues = in_call || is_joint(line) || explains_joint;
        print_wrapped(text, depth - divides + continues, opens ? 2 : 1, line, length);
        in_call = sup_span_ends_with(span, "(") || sup_span_ends_with(span, ",");
        if (opens && !divides)
            depth++;
    }
}

static void write_comment(sup_buffer_t *text, const char *comment) {
    sup_buffer_print(text, "(*\n");
    while (*comment) {
        const size_t length = strcspn(comment, "\n");
        print_wrapped(text, 1, 0, comment, length);
        comment += length + (comment[length] != '\0');
    }
    sup_buffer_print(text, "*)\n");
}

static void write_type(const struct sup_st_project *project, const struct sup_st_type *type,
                       sup_buffer_t *text) {
    if (type->length) {
        sup_buffer_printf(text, "    %s : ARRAY [0..%zu] OF DINT;\n", type->name, type->length - 1);
        return;
    }
    size_t line_start = text->bytes.count;
    sup_buffer_printf(text, "    %s : (", type->name);
    for (size_t i = 0; i < type->value_count; i++) {
        const char *value = project->values.items[type->first_value + i];
        if (i && text->bytes.count - line_start + strlen(value) + strlen(" );") > WIDTH) {
            line_start = text->bytes.count + 1;
            sup_buffer_print(text, "\n       ");
        }
        sup_buffer_printf(text, "%s%s%s", i ? " " : "", value,
                          i + 1 < type->value_count ? "," : ");\n");
    }
}

static void write_variable(const struct sup_st_variable *variable, sup_buffer_t *text) {
    if (variable->values)
        sup_buffer_printf(text, "    (* %s *)\n", variable->comment);
    sup_buffer_printf(text, "    %s", variable->name);
    if (variable->address)
        sup_buffer_printf(text, " AT %s", variable->address);
    sup_buffer_print(text, " : ");
    if (variable->length)
        sup_buffer_printf(text, "ARRAY [0..%zu] OF ", variable->length - 1);
    sup_buffer_print(text, variable->type);
    if (variable->initial)
        sup_buffer_printf(text, " := %s", variable->initial);

    for (size_t i = 0; variable->values && i < variable->length; i++)
        sup_buffer_printf(text, "%s%s%" PRIu32, i ? "," : " := [",
                          i % NUMBERS_IN_LINE ? " " : "\n        ", variable->values[i]);
    if (variable->values)
        sup_buffer_print(text, "];\n");
    else if (variable->comment)
        sup_buffer_printf(text, "; (* %s *)\n", variable->comment);
    else
        sup_buffer_print(text, ";\n");
}

static void write_unit(const struct sup_st_project *project, const struct sup_st_unit *unit,
                       sup_buffer_t *text) {
    static const char *const kinds[] = {"FUNCTION", "FUNCTION_BLOCK", "PROGRAM"};
    static const char *const sections[] = {"VAR_INPUT", "VAR_OUTPUT", "VAR", "VAR", "VAR CONSTANT"};
    sup_buffer_print(text, "\n");
    write_comment(text, unit->comment);
    sup_buffer_printf(text, "%s %s%s%s\n", kinds[unit->kind], unit->name, unit->result ? " : " : "",
                      unit->result ? unit->result : "");

    for (enum sup_st_section section = 0; section < SUP_ST_SECTIONS; section++) {
        size_t count = 0;
        for (size_t i = 0; i < unit->variable_count; i++) {
            const struct sup_st_variable *variable =
                &project->variables.items[unit->first_variable + i];
            if (variable->section != section)
                continue;
            if (count++ == 0)
                sup_buffer_printf(text, "%s\n", sections[section]);
            write_variable(variable, text);
        }
        sup_buffer_print(text, count ? "END_VAR\n" : "");
    }
    sup_buffer_printf(text, "%sEND_%s\n", unit->body, kinds[unit->kind]);
}

void sup_st_write_text(const struct sup_st_project *project, sup_buffer_t *text) {
    write_comment(text, project->comment);
    sup_buffer_print(text, "\nTYPE\n");
    for (size_t i = 0; i < project->types.count; i++)
        write_type(project, &project->types.items[i], text);
    sup_buffer_print(text, "END_TYPE\n");
    for (size_t i = 0; i < project->units.count; i++)
        write_unit(project, &project->units.items[i], text);
    if (project->program)
        sup_buffer_printf(text,
                          "\nCONFIGURATION " SUP_ST_CONFIGURATION "\n"
                          "    RESOURCE " SUP_ST_RESOURCE " ON PLC\n"
                          "        TASK " SUP_ST_TASK "(INTERVAL := " SUP_ST_INTERVAL
                          ", PRIORITY := 0);\n"
                          "        PROGRAM " SUP_ST_INSTANCE " WITH " SUP_ST_TASK " : %s;\n"
                          "    END_RESOURCE\n"
                          "END_CONFIGURATION\n",
                          project->program);
}
